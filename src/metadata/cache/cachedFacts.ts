// What each file states is cached by itself, and a shot's facts are put together anew. So names, grouping and the
// language are never in an entry, and a new rating costs only its sidecar's.
import type Gio from 'gi://Gio';

import {idle} from '../../base/async.js';
import {groupBy} from '../../base/collections.js';
import {type FileData, sameStamp, type Stamp} from '../../filedata/fileData.js';
import {isDistant} from '../../filedata/places.js';
import {NOTHING_EMBEDDED, type Statements} from '../cameraData.js';
import {factsFrom, type ShotFacts} from '../facts.js';
import {
    type FactsAccess, isXmpSidecar, loadCompanion, type LoadedCompanion, type Members, type Soon, withSources,
} from '../sources.js';
import {FileCache, type Lookup} from './fileCache.js';

/** Raise it when a parser comes to read a file differently. */
const VERSION = 1;
/** A decoder is asked for this many at once, and then turns to whatever is more urgent. */
const SHOTS_PER_BATCH = 100;
/** Enough to keep every decoder busy. */
const BATCHES_AHEAD = 10;
const SHOTS_UNDER_WAY = 192;
const SLICE_MS = 8;
const SMALL_SIDECAR_BYTES = 1 << 20;

/** An edit's date that states no offset is read in this computer's zone. */
const zoneName = () => [0, 6].map(month => new Date(2024, month).getTimezoneOffset()).join('_');

export type FactsReader = (shot: Members) => Soon<ShotFacts>;

/** By file, with the stamp that it had: a live folder's files change while they wait for their turn. */
type Fetched = Map<FileData, Stamp & {statements: Statements}>;

const isBatched = (file: FileData) =>
    file.role !== 'sidecar' || (isXmpSidecar(file) && file.size <= SMALL_SIDECAR_BYTES);

/** Has one decoder read whichever of these shots' files the cache does not know. */
async function fetchUnknown(
    shots: Members[], lookup: Lookup<Statements>, {readEmbedded}: FactsAccess,
): Promise<Fetched> {
    const fetched: Fetched = new Map();
    const files: FileData[] = [];
    shots.forEach(shot => shot.files.forEach(file => isBatched(file) && !lookup.has([file]) && files.push(file)));
    if (files.length === 0 || !readEmbedded.many || isDistant(shots[0]!.folder))
        return fetched;
    const stamps = files.map(({size, modified}) => ({size, modified}));
    (await readEmbedded.many(files)).forEach((statements, index) => {
        const {size, modified} = stamps[index]!;
        if (statements) {
            fetched.set(files[index]!, {size, modified, statements});
            lookup.set([files[index]!], statements);
        }
    });
    return fetched;
}

/** Like `readFacts()`, but it opens only the files that are not known yet. Never rejects. */
function readerOf(
    lookup: Lookup<Statements>, fetched: Fetched, {naming, readEmbedded: readAfresh}: FactsAccess,
): FactsReader {
    function known(file: FileData): Statements | undefined {
        const held = fetched.get(file);
        return held && sameStamp(held, file) ? held.statements : lookup.get([file]);
    }

    const readEmbedded = (file: FileData) => known(file)?.embedded ?? readAfresh(file).then(embedded => {
        if (embedded !== NOTHING_EMBEDDED)
            lookup.set([file], {embedded});
        return embedded;
    });

    function readCompanion(file: FileData): Soon<LoadedCompanion> {
        const parser = file.extension as 'xmp' | 'json';
        const stated = known(file)?.[parser];
        if (stated)
            return {uri: file.uri, contents: null, modified: file.modified, stated};
        return loadCompanion(file).then(loaded => {
            if (!loaded.problem && loaded.modified === file.modified)
                lookup.set([file], {[parser]: loaded.stated});
            return loaded;
        });
    }

    const readers = {readEmbedded, readCompanion};
    return shot => withSources(shot, naming, readers, factsFrom);
}

/** Each is set going as it is taken. */
async function* batchesOf<T extends Members>(
    shots: T[] | AsyncIterable<T[]>, access: FactsAccess,
): AsyncGenerator<{shots: T[]; reader: Promise<FactsReader>}> {
    const cache = new FileCache<Statements>(`facts${zoneName()}`, VERSION);
    for await (const group of Array.isArray(shots) ? groupBy(shots, shot => shot.folder).values() : shots) {
        const files: FileData[] = [];
        group.forEach(shot => files.push(...shot.files));
        const lookingUp = cache.lookUp(files);
        for (let start = 0; start < group.length; start += SHOTS_PER_BATCH) {
            const batch = group.slice(start, start + SHOTS_PER_BATCH);
            const reader = lookingUp
                .then(async lookup => readerOf(lookup, await fetchUnknown(batch, lookup, access), access));
            yield {shots: batch, reader};
        }
    }
}

/** The same items, each taken from `items` that many turns early. */
async function* ahead<T>(items: AsyncIterable<T>, count: number): AsyncGenerator<T> {
    const waiting: T[] = [];
    for await (const item of items) {
        if (waiting.push(item) > count)
            yield waiting.shift()!;
    }
    yield* waiting;
}

/** Visits many shots, or a stream of folders' shots, each with a reader that knows it. The main loop keeps turning. */
export async function readEach<T extends Members>(
    shots: T[] | AsyncIterable<T[]>, access: FactsAccess, visit: (shot: T, read: FactsReader) => Soon<void>,
    {lanes = SHOTS_UNDER_WAY, cancellable}: {lanes?: number; cancellable?: Gio.Cancellable} = {},
): Promise<void> {
    const underWay: Promise<void>[] = [];
    let deadline = Date.now() + SLICE_MS;
    for await (const batch of ahead(batchesOf(shots, access), BATCHES_AHEAD)) {
        const read = await batch.reader;
        for (const shot of batch.shots) {
            if (cancellable?.is_cancelled())
                return;
            const visiting = visit(shot, read);
            if (visiting)
                underWay.push(visiting);
            if (underWay.length >= lanes || Date.now() > deadline) {
                await (underWay.length >= lanes ? Promise.all(underWay.splice(0, Math.ceil(lanes / 4))) : idle());
                deadline = Date.now() + SLICE_MS;
            }
        }
    }
    await Promise.all(underWay);
}
