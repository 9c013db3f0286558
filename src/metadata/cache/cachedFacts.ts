// What each file states is cached by itself, and a shot's facts are put together anew. So names, grouping and the
// language are never in an entry, and a new rating costs only its sidecar's.
import type Gio from 'gi://Gio';

import {idle} from '../../base/async.js';
import {groupBy} from '../../base/collections.js';
import type {FileData} from '../../filedata/fileData.js';
import {type Embedded, NOTHING_EMBEDDED} from '../cameraData.js';
import {factsFrom, type ShotFacts} from '../facts.js';
import {
    type FactsAccess, loadCompanion, type LoadedCompanion, loadXmp, type Members, type Soon, withSources,
} from '../sources.js';
import type {Stated} from '../stated.js';
import {FileCache} from './fileCache.js';

/** Raise it when a parser comes to read a file differently. */
const VERSION = 1;
/** Enough to give every decoder a batch, and have the next waiting. */
const SHOTS_UNDER_WAY = 192;
const SLICE_MS = 8;
const SMALL_SIDECAR_BYTES = 64 << 10;

/** A file's extension decides its parser, and a rename may change that. */
interface Statements {
    embedded?: Embedded;
    xmp?: Stated;
    json?: Stated;
}

/** An edit's date that states no offset is read in this computer's zone. */
const zoneName = () => [0, 6].map(month => new Date(2024, month).getTimezoneOffset()).join('_');

export type FactsReader = (shot: Members) => Soon<ShotFacts>;

/** In one call where `loadCompanion()` makes five, for a file that has just been seen to be small. */
async function loadSmallSidecar(file: FileData): Promise<LoadedCompanion> {
    try {
        const [bytes] = await file.file.load_contents_async(null);
        return {uri: file.uri, contents: null, modified: file.modified, stated: (await loadXmp()).statedInXmp(bytes)};
    } catch {
        return loadCompanion(file);
    }
}

/** Like `readFacts()` for those shots, but it opens only the files that the cache does not know. Never rejects. */
async function cachedFactsReader(
    shots: Members[], {naming, readEmbedded: readAfresh}: FactsAccess,
): Promise<FactsReader> {
    const lookup = await new FileCache<Statements>(`facts${zoneName()}`, VERSION).lookUp(shots.flatMap(shot => shot.files));

    const readEmbedded = (file: FileData) => lookup.get([file])?.embedded ?? readAfresh(file).then(embedded => {
        if (embedded !== NOTHING_EMBEDDED)
            lookup.set([file], {embedded});
        return embedded;
    });

    function readCompanion(file: FileData): Soon<LoadedCompanion> {
        const parser = file.extension as 'xmp' | 'json';
        const stated = lookup.get([file])?.[parser];
        if (stated)
            return {uri: file.uri, contents: null, modified: file.modified, stated};
        const isSmall = parser === 'xmp' && file.size <= SMALL_SIDECAR_BYTES && lookup.isAsListed(file);
        return (isSmall ? loadSmallSidecar(file) : loadCompanion(file)).then(loaded => {
            if (!loaded.problem && loaded.modified === file.modified)
                lookup.set([file], {[parser]: loaded.stated});
            return loaded;
        });
    }

    const readers = {readEmbedded, readCompanion};
    return shot => withSources(shot, naming, readers, factsFrom);
}

/** Visits many shots, each with a reader that knows it, without holding up the main loop. */
export async function readEach<T extends Members>(
    shots: T[], access: FactsAccess, visit: (shot: T, read: FactsReader) => Soon<void>,
    {lanes = SHOTS_UNDER_WAY, cancellable}: {lanes?: number; cancellable?: Gio.Cancellable} = {},
): Promise<void> {
    const groups = [...groupBy(shots, shot => shot.folder).values()];
    const underWay: Promise<void>[] = [];
    let next = groups[0] && cachedFactsReader(groups[0], access);
    for (const [index, group] of groups.entries()) {
        const read = await next!;
        next = groups[index + 1] && cachedFactsReader(groups[index + 1]!, access);
        let deadline = Date.now() + SLICE_MS;
        for (const shot of group) {
            if (cancellable?.is_cancelled())
                return;
            const visiting = visit(shot, read);
            if (visiting)
                underWay.push(visiting);
            if (underWay.length >= lanes || Date.now() > deadline) {
                // Many at a time, so that the next ones go to the decoders together.
                await (underWay.length >= lanes ? Promise.all(underWay.splice(0, Math.ceil(lanes / 4))) : idle());
                deadline = Date.now() + SLICE_MS;
            }
        }
    }
    await Promise.all(underWay);
}
