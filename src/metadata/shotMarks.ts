// Makes an edit in all of a shot's sidecars.
import {sameBytes} from '../base/bytes.js';
import {causeOf, unlessMissing, UserError} from '../base/errors.js';
import {_} from '../base/i18n.js';
import {STAMP_ATTRIBUTES, stampOf} from '../filedata/fileData.js';
import {describeLocation, queryInfo} from '../filedata/locations.js';
import {editedLater, factsFrom, ownOrientation, readFacts, type ShotFacts} from './facts.js';
import {applyEdit, editBetween, isEmptyEdit, type MarksEdit, REJECTED, TEXT_FIELDS} from './marks.js';
import {shifted} from './moment.js';
import {composed, Turn} from './orientation.js';
import {type Rewind, rewound} from './rewind.js';
import {makeNewerThan, replaceSidecar, type SidecarContents} from './sidecarFile.js';
import {darktableSidecars, firstSidecar, type SidecarName} from './sidecarNames.js';
import {
    type FactsAccess, loadSidecar, loadXmp, type Members, readSources, type Sidecar, type Sources,
} from './sources.js';
import type {XmpEdit} from './xmp/xmp.js';

/** Each clash with another Sheaf means that its edit got in, so this many can work at once. */
const MAX_CLASHES = 50;

export interface MarksAccess extends FactsAccess {
    /** Whether a new sidecar is `a.CR2.xmp` instead of `a.xmp`. Without a preference, that depends on the shot. */
    nameAfterFile?: boolean;
}

/** Why the file at a real location, without links, must be left alone for now; null if it is free. */
export type ClaimCheck = (uri: string) => string | null;

export interface SidecarEdit {
    uri: string;
    before: SidecarContents | null;
    after: Uint8Array;
}

/** `problems` names each sidecar that could not be read, and why. */
export async function readMarks(shot: Members, access: FactsAccess): Promise<{marks: ShotFacts; problems: string[]}> {
    const marks = await readFacts(shot, access);
    return {marks, problems: marks.problems};
}

const refusal = (uri: string, cause: string) =>
    new UserError(_('“%s” was left unchanged: %s', describeLocation(uri), cause));

const duplicatesIn = ({sidecars}: Sources) => sidecars.filter(sidecar => sidecar.isDuplicate);

/** The same edit with its outcome in place of a turn or a shift, so that making it twice does no harm. */
function settled({turnBy, shiftBy, ...edit}: MarksEdit, facts: ShotFacts, {files}: Members): MarksEdit {
    if (turnBy)
        edit.turn = composed(edit.turn ?? facts.turn, turnBy);
    if (shiftBy !== undefined) {
        if (facts.taken === null)
            throw refusal(files[0]!.uri, _('it has no capture time to shift'));
        const correctedTime = shifted({...facts, taken: facts.taken}, shiftBy);
        if (!correctedTime)
            throw refusal(files[0]!.uri, _('its time would be before the year 1800, or after 9999'));
        if (shiftBy !== 0)
            edit.correctedTime = correctedTime;
    }
    return edit;
}

/** A sidecar that is about to outrank a photo again must not bring back what the photo overruled. */
function catchingUp({stated}: Sidecar, facts: ShotFacts): MarksEdit {
    const held = (['rating', 'label', 'keywords', ...TEXT_FIELDS] as const).filter(field => field in stated);
    return editBetween({...facts, ...Object.fromEntries(held.map(field => [field, stated[field]]))}, facts);
}

/** A removed text stays as an empty one only where it must hide another, such as the photo's. */
function withRemovals(edit: MarksEdit, sources: Sources): MarksEdit {
    const removed = TEXT_FIELDS.filter(field => edit[field] !== undefined && !edit[field]?.trim());
    if (removed.length === 0)
        return edit;
    const beneath = factsFrom({...sources, sidecars: duplicatesIn(sources)});
    return {...edit, ...Object.fromEntries(removed.map(field => [field, beneath[field] === null ? null : '']))};
}

/** The edits that one sidecar takes, in turn. */
function editsFor(sidecar: Sidecar, edit: MarksEdit, sources: Sources, facts: ShotFacts): XmpEdit[] {
    const [latest] = editedLater(sources);
    const edited = Math.max(Date.now(), (latest?.embedded.stated.xmp?.edited ?? 0) + 1000);
    const orientation = edit.turn && composed(ownOrientation(sidecar.medium) ?? Turn.NONE, edit.turn);
    return [
        ...latest && sidecar.contents ? [catchingUp(sidecar, facts)] : [],
        {...withRemovals(edit, sources), orientation, ...(latest || !sidecar.contents) && {edited}},
    ];
}

interface PreparedEdit {
    before: ShotFacts;
    after: ShotFacts;
    edits: SidecarEdit[];
    repeatable: MarksEdit;
}

/**
 * Works out every sidecar's new bytes, oldest first, and writes nothing. One sidecar that cannot
 * take the edit refuses it for all, so that they do not come to disagree.
 */
export async function prepareEdit(
    shot: Members, asked: MarksEdit, access: MarksAccess, rewinds: Rewind[] = [],
): Promise<PreparedEdit> {
    const [sources, xmp] = await Promise.all([readSources(shot, access), loadXmp()]);
    // It may have come since the folder was listed.
    const open = async (name: SidecarName) => ({...name, isDuplicate: false, ...await loadSidecar(name.uri)});
    if (sources.sidecars.every(sidecar => sidecar.isDuplicate))
        sources.sidecars.unshift(await open(firstSidecar(shot, sources, access.naming, access.nameAfterFile)));
    const before = factsFrom(sources);
    const edit = settled(asked, before, shot);
    const wanted = applyEdit({...before, ...'correctedTime' in edit && {correctedTime: edit.correctedTime}}, edit);
    const changesFacts = !isEmptyEdit(editBetween(before, wanted));

    const edited = (sidecar: Sidecar, template: Uint8Array = new Uint8Array(), change = edit) => {
        const {uri, contents, problem} = sidecar;
        if (problem)
            throw refusal(uri, problem);
        try {
            const held = contents?.bytes ?? template;
            const after = rewound(uri, held, rewinds) ?? editsFor(sidecar, change, sources, before)
                .reduce((bytes, step) => xmp.editXmp(bytes, step, before.keywords, before.hierarchies), held);
            if (contents && !contents.writable && !sameBytes(after, contents.bytes))
                throw new UserError(_('it is read-only'));
            return {sidecar: {...sidecar, stated: xmp.statedInXmp(after)}, uri, before: contents, after};
        } catch (error) {
            throw refusal(uri, causeOf(error));
        }
    };
    const edits = sources.sidecars
        .filter(({isDuplicate, contents, problem}) => !isDuplicate && (contents || problem || changesFacts))
        .reverse().map(sidecar => edited(sidecar));
    const short = edit.rating === REJECTED && access.nameAfterFile === undefined &&
        edits.find(({sidecar, after}) => sidecar.isShort && xmp.wasMadeBySheaf(after));
    if (short) {
        // darktable reads these instead of the short one, so they start as copies of it.
        const copying = {...edit, ...wanted.turn !== Turn.NONE && {turn: wanted.turn}};
        const added = await Promise.all(darktableSidecars(sources).map(open));
        edits.unshift(...added.map(sidecar => edited(sidecar, short.after, copying)));
    }
    const sidecars = [...edits.map(({sidecar}) => sidecar).reverse(), ...duplicatesIn(sources)];
    return {before, after: factsFrom({...sources, sidecars}), edits, repeatable: edit};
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

const fingerprintOf = (uri: string) => queryInfo(uri, `id::file,${STAMP_ATTRIBUTES}`).then(
    info => JSON.stringify([info.get_attribute_string('id::file'), stampOf(info)]),
    error => Promise.reject(refusal(uri, causeOf(error))),
);

const stranded = (photo: string, sidecar: string) => new UserError(
    _('“%s” was moved while it was being marked, so the marks stayed behind in “%s”', ...[photo, sidecar].map(describeLocation)),
);

/** Makes the edit on disk. `written` lists the sidecars that changed. */
export async function writeMarks(
    shot: Members, edit: MarksEdit, access: MarksAccess, rewinds: Rewind[] = [],
): Promise<{before: ShotFacts; after: ShotFacts; written: SidecarEdit[]}> {
    const photo = shot.files[0]!.uri;
    const identity = await fingerprintOf(photo);
    for (let clashes = 0; ; clashes++) {
        const {before, after, edits, repeatable} = await prepareEdit(shot, edit, access, rewinds);
        if (await commit(edits)) {
            const written = edits.filter(changesBytes);
            if (written.length > 0 && !await unlessMissing(queryInfo(photo, 'standard::type')))
                throw stranded(photo, written[0]!.uri);
            return {before, after, written};
        }
        if (clashes === MAX_CLASHES)
            throw refusal(edits[0]!.uri, _('another program keeps changing it'));
        // The clash may have been a move, or another card in the slot: the edit is for that photo alone.
        if (await fingerprintOf(photo) !== identity)
            throw refusal(photo, _('another file has taken its place'));
        // Of several sidecars, some may have been turned or shifted already.
        if (edits.length > 1)
            edit = repeatable;
    }
}
