// A shot's marks, gathered from and written to all of its sidecars.
import {sameBytes} from '../base/bytes.js';
import {causeOf, UserError} from '../base/errors.js';
import {_} from '../base/i18n.js';
import {lastSegment, withoutExtension} from '../base/names.js';
import type {FileData} from '../filedata/fileData.js';
import {cannotRead, childUri, describeLocation} from '../filedata/locations.js';
import {matchInShot} from '../filedata/matching.js';
import type {Naming} from '../filedata/naming.js';
import type {Shot} from '../filedata/shot.js';
import type {EmbeddedReader} from './cameraData.js';
import {
    applyEdit, editBetween, firstHeld, isComplete, isEmptyEdit, type Marks, type MarksEdit, NO_MARKS,
} from './marks.js';
import {type Rewind, rewound} from './rewind.js';
import {makeNewerThan, readSidecar, replaceSidecar, type SidecarContents} from './sidecarFile.js';

const MAX_CLASHES = 10;

let xmpModule: Promise<typeof import('./xmp/xmpMarks.js')> | undefined;
/** The XML parser is a third of the time that Sheaf's own code takes to load, and the first frame does not need it. */
const xmp = () => xmpModule ??= import('./xmp/xmpMarks.js');

export interface MarksAccess {
    naming: Naming;
    readEmbedded: EmbeddedReader;
    /** Whether a new sidecar is `a.CR2.xmp` instead of `a.xmp`. */
    nameAfterFile?: boolean;
}

/** Why the file at a real location, without links, must be left alone for now; null if it is free. */
export type ClaimCheck = (uri: string) => string | null;

interface Sidecar {
    uri: string;
    /** Null for one that does not exist, or cannot be read. */
    contents: SidecarContents | null;
    marks: Partial<Marks>;
    isDuplicate: boolean;
    problem?: string;
}

/** The files of a shot that count: all of them, or those that a partial removal leaves. */
export type Members = Pick<Shot, 'folder' | 'stem' | 'files'>;

export interface SidecarEdit {
    uri: string;
    before: SidecarContents | null;
    after: Uint8Array;
}

async function loadSidecar(uri: string, isDuplicate: boolean): Promise<Sidecar> {
    try {
        const contents = await readSidecar(uri);
        return {uri, contents, isDuplicate, marks: contents ? (await xmp()).marksInXmp(contents.bytes) : {}};
    } catch (error) {
        return {uri, contents: null, isDuplicate, marks: {}, problem: causeOf(error)};
    }
}

const isXmp = (file: FileData) => file.extension === 'xmp' && !lastSegment(file.name).startsWith('.');

/** The newest first. darktable's duplicates describe other edits, so they come last. */
async function loadSidecars({files}: Members, naming: Naming): Promise<Sidecar[]> {
    const sidecars = await Promise.all(
        files.filter(isXmp).map(file =>
            loadSidecar(file.uri, Boolean(file.shot && matchInShot(naming, file.shot, file).claim.duplicate)),
        ),
    );
    return sidecars.sort((a, b) =>
        Number(a.isDuplicate) - Number(b.isDuplicate) ||
        (b.contents?.modified ?? 0) - (a.contents?.modified ?? 0),
    );
}

async function combine(sidecars: Sidecar[], {files}: Members, readEmbedded: EmbeddedReader): Promise<Marks> {
    let marks = firstHeld(sidecars.map(sidecar => sidecar.marks));
    for (const file of files) {
        if (!isComplete(marks) && (file.role === 'raw' || file.role === 'image'))
            marks = firstHeld([marks, (await readEmbedded(file)).marks]);
    }
    return {...NO_MARKS, ...marks};
}

/** `problems` names each sidecar that could not be read, and why. */
export async function readMarks(shot: Members, access: MarksAccess): Promise<{marks: Marks; problems: string[]}> {
    const sidecars = await loadSidecars(shot, access.naming);
    return {
        marks: await combine(sidecars, shot, access.readEmbedded),
        problems: sidecars.flatMap(({uri, problem}) => problem ? cannotRead(uri, problem) : []),
    };
}

function newSidecarUri(shot: Members, {naming, nameAfterFile}: MarksAccess): string {
    const {name} = shot.files[0]!;
    const short = `${withoutExtension(name)}.xmp`;
    // The short name may be another shot's: a part of a split one, or `a.CR2` beside its export `a.CR2.jpg`.
    const isAmbiguous = naming.keepsApart(shot.folder, shot.stem) ||
        naming.claimsOf(short).some(claim => claim.extension);
    return childUri(shot.folder, nameAfterFile || isAmbiguous ? `${name}.xmp` : short);
}

const refusal = (uri: string, cause: string) =>
    new UserError(_('“%s” was left unchanged: %s', describeLocation(uri), cause));

/**
 * Works out every sidecar's new bytes, oldest first, and writes nothing. One sidecar that cannot
 * take the edit refuses it for all, so that they do not come to disagree.
 */
export async function prepareEdit(
    shot: Members, edit: MarksEdit, access: MarksAccess, rewinds: Rewind[] = [],
): Promise<{before: Marks; after: Marks; edits: SidecarEdit[]}> {
    const sidecars = await loadSidecars(shot, access.naming);
    const needsNew = sidecars.every(sidecar => sidecar.isDuplicate);
    if (needsNew)
        sidecars.unshift(await loadSidecar(newSidecarUri(shot, access), false));
    const before = await combine(sidecars, shot, access.readEmbedded);
    const after = applyEdit(before, edit);
    const {editXmp} = await xmp();

    const edits = sidecars.filter(sidecar => !sidecar.isDuplicate).reverse().flatMap(({uri, contents, problem}) => {
        if (problem)
            throw refusal(uri, problem);
        if (!contents && isEmptyEdit(editBetween(before, after)))
            return [];
        try {
            const held = contents?.bytes ?? new Uint8Array();
            const bytes = rewound(uri, held, rewinds) ?? editXmp(held, edit, before.keywords);
            if (contents && !contents.writable && !sameBytes(bytes, contents.bytes))
                throw new UserError(_('it is read-only'));
            return {uri, before: contents, after: bytes};
        } catch (error) {
            throw refusal(uri, causeOf(error));
        }
    });
    return {before, after, edits};
}

export const changesBytes = ({before, after}: SidecarEdit) => !before || !sameBytes(before.bytes, after);

/** False on a clash. The newest sidecar wins when they disagree, so their order in time is kept. */
async function commit(edits: SidecarEdit[]): Promise<boolean> {
    let newest = 0;
    for (const edit of edits) {
        try {
            if (changesBytes(edit) && !await replaceSidecar(edit.uri, edit.before, edit.after))
                return false;
            if (edits.length > 1)
                newest = await makeNewerThan(edit.uri, newest);
        } catch (error) {
            throw refusal(edit.uri, causeOf(error));
        }
    }
    return true;
}

/** Makes the edit on disk. `written` lists the sidecars that changed. */
export async function writeMarks(
    shot: Members, edit: MarksEdit, access: MarksAccess, rewinds: Rewind[] = [],
): Promise<{before: Marks; after: Marks; written: SidecarEdit[]}> {
    for (let clashes = 0; ; clashes++) {
        const {before, after, edits} = await prepareEdit(shot, edit, access, rewinds);
        if (await commit(edits))
            return {before, after, written: edits.filter(changesBytes)};
        if (clashes === MAX_CLASHES)
            throw refusal(edits[0]!.uri, _('another program keeps changing it'));
    }
}
