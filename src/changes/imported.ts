// What has ever been imported, by contents. There is one file an import, and unlike the history's it is kept for good.
import GLib from 'gi://GLib';

import {getOrCreate} from '../base/collections.js';
import {unlessMissing} from '../base/errors.js';
import {saveState} from '../base/state.js';
import {listNames} from '../filedata/listing.js';
import {childUri, fileFor, uriOfPath} from '../filedata/locations.js';
import {History} from './history.js';
import type {ShotChange} from './plan.js';

export const IMPORTED_VERSION = 1;

/** Its size and its SHA-1. */
type Known = [number, string];

interface ImportRecord {
    version: number;
    files: Known[];
}

const folderIn = (stateFolder: string) => `${stateFolder}/imported`;

const knownIn = (shots: ShotChange[]) =>
    shots.flatMap(({files}) =>
        files.flatMap(({copy, isBackup}): Known[] => copy && !isBackup ? [[copy.size, copy.digest]] : []));

/** Makes `shots` the whole record of that import. Blocks until it is on disk. */
export function saveImported(stateFolder: string, id: string, shots: ShotChange[]): void {
    const [path, files] = [`${folderIn(stateFolder)}/${id}.json`, knownIn(shots)];
    if (files.length > 0)
        saveState(path, {version: IMPORTED_VERSION, files} satisfies ImportRecord);
    else
        GLib.unlink(path);
}

async function readRecord(uri: string): Promise<Known[]> {
    try {
        const record = JSON.parse(
            new TextDecoder().decode((await fileFor(uri).load_contents_async(null))[0]),
        ) as ImportRecord;
        return record.version === IMPORTED_VERSION ? record.files.filter(Array.isArray) as Known[] : [];
    } catch {
        // A photo that is forgotten is only imported again.
        return [];
    }
}

/** The digests, by size. Imports from before there was such a record count while the history holds them. */
export async function readImported(stateFolder: string): Promise<Map<number, Set<string>>> {
    const [folder, bySize] = [uriOfPath(folderIn(stateFolder)), new Map<number, Set<string>>()];
    const add = (files: Known[]) =>
        files.forEach(([size, digest]) => getOrCreate(bySize, size, () => new Set()).add(digest));
    for (const name of (await unlessMissing(listNames(folder)) ?? []).filter(each => each.endsWith('.json')))
        add(await readRecord(childUri(folder, name)));
    for await (const {kind, shots} of new History(stateFolder).entries())
        add(kind === 'import' ? knownIn(shots) : []);
    return bySize;
}
