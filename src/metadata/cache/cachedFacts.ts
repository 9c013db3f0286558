// What each file states is cached by itself, and a shot's facts are put together anew. So names, grouping and the
// language are never in an entry, and a new rating costs only its sidecar's.
import type Gio from 'gi://Gio';

import {groupBy} from '../../base/collections.js';
import type {FileData} from '../../filedata/fileData.js';
import {type Embedded, NOTHING_EMBEDDED} from '../cameraData.js';
import {factsFrom, type ShotFacts} from '../facts.js';
import {type FactsAccess, loadCompanion, type LoadedCompanion, type Members, readSources} from '../sources.js';
import type {Stated} from '../stated.js';
import {FileCache} from './fileCache.js';

/** Raise it when a parser comes to read a file differently. */
const VERSION = 1;
/** Enough to give every decoder a batch, and have the next waiting. */
const SHOTS_UNDER_WAY = 128;

/** A file's extension decides its parser, and a rename may change that. */
interface Statements {
    embedded?: Embedded;
    xmp?: Stated;
    json?: Stated;
}

/** An edit's date that states no offset is read in this computer's zone. */
const zoneName = () => [0, 6].map(month => new Date(2024, month).getTimezoneOffset()).join('_');

export type FactsReader = (shot: Members) => Promise<ShotFacts>;

/** Like `readFacts()` for those shots, but it opens only the files that the cache does not know. Never rejects. */
export async function cachedFactsReader(
    shots: Members[], {naming, readEmbedded: readAfresh}: FactsAccess,
): Promise<FactsReader> {
    const lookup = await new FileCache<Statements>(`facts${zoneName()}`, VERSION).lookUp(shots.flatMap(shot => shot.files));

    async function readEmbedded(file: FileData): Promise<Embedded> {
        const known = lookup.get([file])?.embedded;
        if (known)
            return known;
        const embedded = await readAfresh(file);
        if (embedded !== NOTHING_EMBEDDED)
            lookup.set([file], {embedded});
        return embedded;
    }

    async function readCompanion(file: FileData): Promise<LoadedCompanion> {
        const parser = file.extension as 'xmp' | 'json';
        const stated = lookup.get([file])?.[parser];
        if (stated)
            return {uri: file.uri, contents: null, modified: file.modified, stated};
        const loaded = await loadCompanion(file);
        if (!loaded.problem && loaded.modified === file.modified)
            lookup.set([file], {[parser]: loaded.stated});
        return loaded;
    }

    const access = {naming, readEmbedded};
    return shot => readSources(shot, access, readCompanion).then(factsFrom);
}

/** Visits many shots, several at a time and folder by folder, each with a reader that knows it. */
export async function readEach<T extends Members>(
    shots: T[], access: FactsAccess, visit: (shot: T, read: FactsReader) => Promise<void>,
    {lanes = SHOTS_UNDER_WAY, cancellable}: {lanes?: number; cancellable?: Gio.Cancellable} = {},
): Promise<void> {
    function* tasks(): Generator<[T, Promise<FactsReader>]> {
        for (const group of groupBy(shots, shot => shot.folder).values()) {
            const reader = cachedFactsReader(group, access);
            for (const shot of group) {
                if (cancellable?.is_cancelled())
                    return;
                yield [shot, reader];
            }
        }
    }
    const shared = tasks();
    await Promise.all(Array.from({length: Math.min(lanes, shots.length)}, async () => {
        for (const [shot, reader] of shared)
            await visit(shot, await reader);
    }));
}
