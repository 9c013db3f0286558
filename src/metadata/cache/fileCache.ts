// Remembers what was worked out from files' contents, for as long as those files are unchanged.
import {mapLimited} from '../../base/async.js';
import {groupBy} from '../../base/collections.js';
import {VERSION} from '../../base/config.js';
import {lastSegment} from '../../base/names.js';
import {type FileData, sameStamp} from '../../filedata/fileData.js';
import {childUri} from '../../filedata/locations.js';
import {identify, type Identity} from './identity.js';
import {folderKey, sharedShelves, type Shelf, type Shelves} from './shelves.js';

type Sighting = {identity: Identity; shelf: Shelf};

const parentOf = ({folder, name}: FileData) =>
    name.includes('/') ? childUri(folder, name.slice(0, name.lastIndexOf('/'))) : folder;

/** Some files as they were before any was read, so that a later write leaves a dead entry, not a wrong one. */
export class Lookup<T> {
    constructor(private readonly _seen: Map<FileData, Sighting>, private readonly _shelves: Shelves) {}

    has(files: FileData[]): boolean {
        const slot = this._slotOf(files);
        return slot?.shelf.entries.get(slot.key)?.startsWith(slot.state) ?? false;
    }

    get(files: FileData[]): T | undefined {
        const slot = this._slotOf(files);
        const entry = slot?.shelf.entries.get(slot.key);
        return entry?.startsWith(slot!.state) ? JSON.parse(entry.slice(slot!.state.length)) as T : undefined;
    }

    set(files: FileData[], value: T): void {
        const slot = this._slotOf(files);
        if (slot?.isAtRest) {
            slot.shelf.entries.set(slot.key, slot.state + JSON.stringify(value));
            this._shelves.noteChange(slot.shelf);
        }
    }

    private _slotOf(files: FileData[]): {shelf: Shelf; key: string; state: string; isAtRest: boolean} | null {
        let key = '';
        let state = '';
        let isAtRest = true;
        for (const file of files) {
            const identity = this._seen.get(file)?.identity;
            // A link may lead to a disk that keeps no change times.
            if (!identity || file.isLink || !sameStamp(identity, file))
                return null;
            key += key ? ` ${identity.inode}` : identity.inode;
            state += state ? ` ${identity.state}` : identity.state;
            isAtRest &&= identity.isAtRest;
        }
        return key ? {shelf: this._seen.get(files[0]!)!.shelf, key, state: `${state}\t`, isAtRest} : null;
    }
}

/**
 * A value must survive JSON, and depend on nothing but the files' bytes: not on their names, a setting or the
 * language. Raise `version` when its meaning changes; each release starts afresh anyway.
 */
export class FileCache<T> {
    private readonly _kind: string;

    constructor(name: string, version: number, private readonly _shelves = sharedShelves()) {
        this._kind = `${name}-${version}-${VERSION}`;
    }

    /** The value for the files, from `compute` if need be. Null stands for a failure, and is not kept. */
    async get(files: FileData[], compute: () => Promise<T | null>): Promise<T | null> {
        const lookup = await this.lookUp(files);
        const known = lookup.get(files);
        if (known !== undefined)
            return known;
        const value = await compute();
        if (value !== null)
            lookup.set(files, value);
        return value;
    }

    /** For many files at once, which is far quicker. Never rejects. */
    async lookUp(files: FileData[]): Promise<Lookup<T>> {
        const seen = new Map<FileData, Sighting>();
        await mapLimited([...groupBy(files, parentOf)], async ([folder, members]) => {
            const key = await folderKey(folder);
            if (key === null)
                return;
            const names = members.map(({name}) => lastSegment(name));
            const [shelf, {identities, isWhole}] =
                await Promise.all([this._shelves.open(`${key}.${this._kind}`), identify(folder, names)]);
            members.forEach((file, index) => {
                const identity = identities.get(names[index]!);
                if (identity?.inode)
                    seen.set(file, {identity, shelf});
            });
            if (isWhole)
                dropDeparted(shelf, identities);
        });
        return new Lookup(seen, this._shelves);
    }
}

/** In memory only, until the shelf is next saved. */
function dropDeparted({entries}: Shelf, identities: Map<string, Identity>): void {
    const present = new Set(Array.from(identities.values(), ({inode}) => inode));
    for (const key of entries.keys()) {
        if (!present.has(key) && !present.has(key.split(' ', 1)[0]!))
            entries.delete(key);
    }
}
