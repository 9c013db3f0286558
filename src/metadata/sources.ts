// Reads every file of a shot that may say something about it.
import {causeOf} from '../base/errors.js';
import {_} from '../base/i18n.js';
import {lastSegment} from '../base/names.js';
import type {FileData} from '../filedata/fileData.js';
import {cannotRead} from '../filedata/locations.js';
import {matchInShot} from '../filedata/matching.js';
import type {Naming} from '../filedata/naming.js';
import type {Shot} from '../filedata/shot.js';
import {type Embedded, type EmbeddedReader, NOTHING_EMBEDDED} from './cameraData.js';
import {readSidecar, type SidecarContents} from './sidecarFile.js';
import type {Stated} from './stated.js';
import {statedInTakeout} from './takeout.js';

let xmpModule: Promise<typeof import('./xmp/xmp.js')> | undefined;
/** The XML parser is a third of the time that Sheaf's own code takes to load, and the first frame does not need it. */
export const loadXmp = () => xmpModule ??= import('./xmp/xmp.js');

export interface FactsAccess {
    naming: Naming;
    readEmbedded: EmbeddedReader;
}

/** The files of a shot that count: all of them, or those that a partial removal leaves. */
export type Members = Pick<Shot, 'folder' | 'stem' | 'files'>;

export interface Medium {
    file: FileData;
    embedded: Embedded;
}

export interface Sidecar {
    uri: string;
    /** Null for one that does not exist, cannot be read, or is known from the cache. */
    contents: SidecarContents | null;
    /** Zero for one that does not exist, or cannot be read. */
    modified: number;
    stated: Stated;
    /** The member whose extension its name holds, or else the primary. */
    medium: Medium | undefined;
    /** `a.xmp`, as against `a.CR2.xmp`. */
    isShort: boolean;
    isDuplicate: boolean;
    problem?: string;
}

export interface Sources {
    media: Medium[];
    /** The newest first. */
    sidecars: Sidecar[];
    takeouts: Stated[];
    problems: string[];
    isWhole: boolean;
}

export type LoadedCompanion = Pick<Sidecar, 'uri' | 'contents' | 'modified' | 'stated' | 'problem'>;

export async function loadSidecar(uri: string): Promise<LoadedCompanion> {
    try {
        const contents = await readSidecar(uri);
        const stated = contents ? (await loadXmp()).statedInXmp(contents.bytes) : {};
        return {uri, contents, modified: contents?.modified ?? 0, stated};
    } catch (error) {
        return {uri, contents: null, modified: 0, stated: {}, problem: causeOf(error)};
    }
}

async function loadTakeout(uri: string): Promise<LoadedCompanion> {
    try {
        const contents = await readSidecar(uri);
        const stated = contents?.bytes.length ? statedInTakeout(contents.bytes) : {};
        return {uri, contents, modified: contents?.modified ?? 0, stated};
    } catch (error) {
        const problem = error instanceof SyntaxError ? _('it is not valid JSON') : causeOf(error);
        return {uri, contents: null, modified: 0, stated: {}, problem};
    }
}

export const loadCompanion = ({uri, extension}: FileData) => extension === 'xmp' ? loadSidecar(uri) : loadTakeout(uri);

export async function readSources(
    {files}: Members, {naming, readEmbedded}: FactsAccess, readCompanion = loadCompanion,
): Promise<Sources> {
    const companions = (extension: string) =>
        files.filter(file => file.extension === extension && !lastSegment(file.name).startsWith('.'));
    const xmpFiles = companions('xmp');
    // Before any wait, during which the shot may lose members.
    const matches = xmpFiles.map(file => file.shot ? matchInShot(naming, file.shot, file) : null);
    const [media, loaded, takeouts] = await Promise.all([
        Promise.all(
            files.filter(file => file.role !== 'sidecar').map(async file => ({file, embedded: await readEmbedded(file)})),
        ),
        Promise.all(xmpFiles.map(readCompanion)),
        Promise.all(companions('json').map(readCompanion)),
    ]);
    const sidecars = loaded.map((sidecar, index) => {
        const {claim, member} = matches[index] ?? {};
        const named = claim?.extension ? media.find(({file}) => file === member) : undefined;
        const [isShort, isDuplicate] = [!claim?.extension, Boolean(claim?.duplicate)];
        return {...sidecar, medium: named ?? media[0], isShort, isDuplicate};
    }).sort((a, b) => b.modified - a.modified);
    const problems = [...sidecars, ...takeouts].flatMap(({uri, problem}) => problem ? cannotRead(uri, problem) : []);
    return {
        media,
        sidecars,
        takeouts: takeouts.map(({stated}) => stated),
        problems,
        isWhole: problems.length === 0 && media.every(({embedded}) => embedded !== NOTHING_EMBEDDED),
    };
}
