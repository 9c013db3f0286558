// The entries of one kind for one folder lie on one shelf, which is one file.
import GLib from 'gi://GLib';

import {forEachInSlices, mapLimited, Timer} from '../../base/async.js';
import {isLocal, queryInfo, resolveLinks} from '../../filedata/locations.js';
import {abilitiesAt, mountOf} from '../../filedata/places.js';
import {Storage} from './storage.js';

const SAVE_DELAY_MS = 3000;
/** A large shelf is saved less often, so that filling it takes time in line with its size. */
const SAVE_DELAY_MS_PER_ENTRY = 0.5;
const SHELVES_IN_MEMORY = 16;

export interface Shelf {
    name: string;
    /** By their files' inodes: the files' states, a tab, and the value as JSON. Text costs a collection little. */
    entries: Map<string, string>;
}

/**
 * Names a folder by its inode, which a rename keeps. Null where a file's change time cannot be trusted: servers
 * and Windows' file systems have none, or repeat the modification time.
 */
export async function folderKey(uri: string): Promise<string | null> {
    if (!isLocal(uri) || abilitiesAt(uri).isDistant)
        return null;
    const [real, info] = await Promise.all([resolveLinks(uri), queryInfo(uri, 'unix::inode').catch(() => null)]);
    const [{isDistant, windowsNames}, inode] = [abilitiesAt(real), info?.get_attribute_as_string('unix::inode')];
    return inode && !isDistant && !windowsNames
        ? GLib.compute_checksum_for_string(GLib.ChecksumType.MD5, JSON.stringify([mountOf(real).path, inode]), -1)
        : null;
}

export class Shelves {
    /** The least recently used first. */
    private readonly _open = new Map<string, Promise<Shelf>>();
    private readonly _unsaved = new Map<string, Shelf>();
    private readonly _timer = new Timer(() => void this.flush());
    private _saving = Promise.resolve();

    constructor(readonly storage = new Storage()) {}

    open(name: string): Promise<Shelf> {
        const shelf = this._open.get(name) ?? this._load(name);
        this._open.delete(name);
        this._open.set(name, shelf);
        if (this._open.size > SHELVES_IN_MEMORY)
            this._open.delete(this._open.keys().next().value!);
        return shelf;
    }

    noteChange(shelf: Shelf): void {
        if (this._unsaved.has(shelf.name))
            return;
        this._unsaved.set(shelf.name, shelf);
        this._timer.schedule(SAVE_DELAY_MS + shelf.entries.size * SAVE_DELAY_MS_PER_ENTRY);
    }

    /** Resolves once all that is known is on disk, as far as it can be. */
    flush(): Promise<void> {
        this._timer.cancel();
        return this._saving = this._saving.then(async () => {
            const shelves = [...this._unsaved.values()];
            await mapLimited(shelves, shelf => this._save(shelf));
            if (shelves.length > 0)
                await this.storage.trim();
        });
    }

    private async _load(name: string): Promise<Shelf> {
        const unsaved = this._unsaved.get(name);
        if (unsaved)
            return unsaved;
        const entries = new Map<string, string>();
        await forEachInSlices((await this.storage.read(name)).split('\n'), line => {
            const tab = line.indexOf('\t');
            if (tab > 0)
                entries.set(line.slice(0, tab), line.slice(tab + 1));
        });
        return {name, entries};
    }

    private async _save({name, entries}: Shelf): Promise<void> {
        this._unsaved.delete(name);
        const lines = [''];
        await forEachInSlices(entries, ([key, entry]) => lines.push(`${key}\t${entry}`));
        await this.storage.write(name, `${lines.join('\n')}\n`);
    }
}

let shared: Shelves | undefined;
/** Those of the user's cache folder. A process that ends by itself flushes them first. */
export const sharedShelves = () => shared ??= new Shelves();
