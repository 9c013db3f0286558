// What has been done, one JSON file a change, so that it can be undone after a restart.
import GLib from 'gi://GLib';

import {unlessMissing} from '../base/errors.js';
import {saveState} from '../base/state.js';
import {listNames} from '../filedata/listing.js';
import {fileFor, uriOfPath} from '../filedata/locations.js';
import type {ChangeKind, ShotChange} from './plan.js';

export {defaultStateFolder} from '../base/state.js';

/** Version 2 added kinds and fields, and changed the meaning of none, so version 1 is read as it is. */
export const HISTORY_VERSION = 2;
const READABLE_VERSIONS = [1, HISTORY_VERSION];
export const HISTORY_LIMIT = 50;

export interface HistoryEntry {
    version: number;
    /** Sorts by time. */
    id: string;
    kind: Exclude<ChangeKind, 'undo'>;
    /** ISO 8601. */
    time: string;
    roots: string[];
    /** Those that were done, less those undone since. */
    shots: ShotChange[];
}

/** A permanent delete is listed, and nothing more. */
export const isUndoable = ({kind}: {kind: ChangeKind}) => kind !== 'delete' && kind !== 'undo';

export class History {
    readonly folder: string;

    /** The `undone` one holds what can be redone, under the ids of the undos. */
    constructor(stateFolder: string, which: 'history' | 'undone' = 'history') {
        this.folder = `${stateFolder}/${which}`;
    }

    /** The newest first. Damaged entries, and those of a later version, are passed over. */
    async* entries(): AsyncGenerator<HistoryEntry> {
        for (const id of await this._ids()) {
            const entry = await this.find(id);
            if (entry)
                yield entry;
        }
    }

    async newestUndoable(): Promise<HistoryEntry | null> {
        for await (const entry of this.entries()) {
            if (isUndoable(entry))
                return entry;
        }
        return null;
    }

    async find(id: string): Promise<HistoryEntry | null> {
        const entry = await this._read(id);
        return entry && READABLE_VERSIONS.includes(entry.version) && entry.shots?.length > 0 ? entry : null;
    }

    /** Blocks until it is on disk. An entry with no shots is removed. */
    async save(entry: HistoryEntry): Promise<void> {
        if (entry.shots.length === 0) {
            await this.forget(entry.id);
            return;
        }
        saveState(this._path(entry.id), {...entry, version: HISTORY_VERSION});
        for (const id of (await this._ids()).slice(HISTORY_LIMIT)) {
            // What is sound, and not understood, may be a later version's.
            if (await this.find(id) || !await this._read(id))
                await this.forget(id);
        }
    }

    async forget(id: string): Promise<void> {
        await unlessMissing(fileFor(uriOfPath(this._path(id))).delete_async(GLib.PRIORITY_DEFAULT, null));
    }

    /** Takes shots out of an entry. `beforeSaving` gets an entry of just those, and the rest. */
    async strike(
        id: string,
        ids: ReadonlySet<number>,
        beforeSaving: (entry: HistoryEntry, rest: ShotChange[]) => Promise<void> | void = () => {},
    ): Promise<void> {
        const entry = await this.find(id);
        if (!entry)
            return;
        const rest = entry.shots.filter(shot => !ids.has(shot.id));
        await beforeSaving({...entry, shots: entry.shots.filter(shot => ids.has(shot.id))}, rest);
        await this.save({...entry, shots: rest});
    }

    async clear(): Promise<void> {
        for await (const {id} of this.entries())
            await this.forget(id);
    }

    private _path(id: string): string {
        return `${this.folder}/${id}.json`;
    }

    private async _read(id: string): Promise<HistoryEntry | null> {
        try {
            const [bytes] = await fileFor(uriOfPath(this._path(id))).load_contents_async(null);
            return JSON.parse(new TextDecoder().decode(bytes)) as HistoryEntry;
        } catch {
            return null;
        }
    }

    private async _ids(): Promise<string[]> {
        const names = await unlessMissing(listNames(uriOfPath(this.folder))) ?? [];
        return names.filter(name => name.endsWith('.json')).map(name => name.slice(0, -'.json'.length)).sort()
            .reverse();
    }
}
