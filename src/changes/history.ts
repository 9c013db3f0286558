// What has been done, one JSON file a change, so that it can be undone after a restart.
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {unlessMissing} from '../base/errors.js';
import {listNames} from '../filedata/listing.js';
import {fileFor, uriOfPath} from '../filedata/locations.js';
import type {ChangeKind, ShotChange} from './plan.js';

export {defaultStateFolder} from '../base/state.js';

export const HISTORY_VERSION = 1;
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

    constructor(stateFolder: string) {
        this.folder = `${stateFolder}/history`;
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
        return entry?.version === HISTORY_VERSION && entry.shots?.length > 0 ? entry : null;
    }

    /** Blocks until it is on disk. An entry with no shots is removed. */
    async save(entry: HistoryEntry): Promise<void> {
        if (entry.shots.length === 0) {
            await this.forget(entry.id);
            return;
        }
        GLib.mkdir_with_parents(this.folder, 0o700);
        // Under a fixed temporary name, so that a recovery which saves it again leaves nothing behind.
        const temporary = `${this._path(entry.id)}.new`;
        GLib.file_set_contents_full(
            temporary, new TextEncoder().encode(JSON.stringify(entry)), GLib.FileSetContentsFlags.DURABLE, 0o600,
        );
        Gio.File.new_for_path(temporary).move(
            Gio.File.new_for_path(this._path(entry.id)), Gio.FileCopyFlags.OVERWRITE, null, null,
        );
        for (const id of (await this._ids()).slice(HISTORY_LIMIT)) {
            if (((await this._read(id))?.version ?? 0) <= HISTORY_VERSION)
                await this.forget(id);
        }
    }

    async forget(id: string): Promise<void> {
        await unlessMissing(fileFor(uriOfPath(this._path(id))).delete_async(GLib.PRIORITY_DEFAULT, null));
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
