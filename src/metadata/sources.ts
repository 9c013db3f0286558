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

/** A promise costs GJS more than a cached fact does, so what is known already comes without one. */
export type Soon<T> = T | Promise<T>;

export const whenKnown = <T, R>(value: Soon<T>, use: (value: T) => R): Soon<R> =>
    value instanceof Promise ? value.then(use) : use(value);

export interface Readers {
    readEmbedded(file: FileData): Soon<Embedded>;
    readCompanion(file: FileData): Soon<LoadedCompanion>;
}

const isCompanion = (file: FileData, extension: string) =>
    file.role === 'sidecar' && file.extension === extension && !lastSegment(file.name).startsWith('.');

export const isXmpSidecar = (file: FileData) => isCompanion(file, 'xmp');

/** Gives `use` the sources, at once where no reader has to wait. */
export function withSources<R>(
    {files}: Members, naming: Naming, readers: Readers, use: (sources: Sources) => R,
): Soon<R> {
    const mediaFiles = files.filter(file => file.role !== 'sidecar');
    const xmpFiles = files.filter(isXmpSidecar);
    // Before any wait, during which the shot may lose members.
    const matches = xmpFiles.map(file => file.shot ? matchInShot(naming, file.shot, file) : null);
    const reads: Soon<Embedded | LoadedCompanion>[] = mediaFiles.map(readers.readEmbedded);
    xmpFiles.forEach(file => reads.push(readers.readCompanion(file)));
    files.forEach(file => isCompanion(file, 'json') && reads.push(readers.readCompanion(file)));

    const assemble = (results: unknown[]) => {
        const media = mediaFiles.map((file, index) => ({file, embedded: results[index] as Embedded}));
        const loaded = results.slice(media.length) as LoadedCompanion[];
        const sidecars = matches.map((match, index): Sidecar => {
            const {uri, contents, modified, stated, problem} = loaded[index]!;
            const named = match?.claim.extension ? media.find(({file}) => file === match.member) : undefined;
            const [isShort, isDuplicate] = [!match?.claim.extension, Boolean(match?.claim.duplicate)];
            return {uri, contents, modified, stated, problem, medium: named ?? media[0], isShort, isDuplicate};
        }).sort((a, b) => b.modified - a.modified);
        const problems = loaded.filter(({problem}) => problem).map(({uri, problem}) => cannotRead(uri, problem));
        return use({
            media,
            sidecars,
            takeouts: loaded.slice(sidecars.length).map(({stated}) => stated),
            problems,
            isWhole: problems.length === 0 && media.every(({embedded}) => embedded !== NOTHING_EMBEDDED),
        });
    };
    return reads.some(read => read instanceof Promise) ? Promise.all(reads).then(assemble) : assemble(reads);
}

export const readSources = async (shot: Members, {naming, readEmbedded}: FactsAccess) =>
    await withSources(
        shot, naming, {readEmbedded: file => readEmbedded(file), readCompanion: loadCompanion}, sources => sources,
    );
