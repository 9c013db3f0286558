// Quick looks into folders that are not open.
import Gio from 'gi://Gio';

import {groupNames} from './grouper.js';
import {isHousekeepingFolder} from './housekeeping.js';
import {type Entry, listEntries} from './listing.js';
import {childUri} from './locations.js';
import type {Naming} from './naming.js';
import {isCompanionFolder} from './rules.js';
import type {Shot} from './shot.js';
import {byName, compareNaturally} from './sort.js';

/** A library's folder of years is two levels above its first photo. */
const MAX_COVER_FOLDERS = 5;

const isFolder = ({type}: Entry) => type === Gio.FileType.DIRECTORY;

/** Whether people would look for photos in a subfolder of that name. */
export const isBrowsable = (name: string) =>
    !name.startsWith('.') && !name.includes('/') && !isHousekeepingFolder(name) && !isCompanionFolder(name);

export async function subfolderNames(uri: string, cancellable: Gio.Cancellable | null = null): Promise<string[]> {
    const names = [];
    for await (const batch of listEntries(uri, '', cancellable))
        names.push(...batch.filter(isFolder).map(({name}) => name));
    return names.sort(compareNaturally);
}

/** The first shot in a folder or else below it, among the entries that a listing gives first. Never rejects. */
export async function coverOf(
    uri: string, naming: Naming, cancellable: Gio.Cancellable | null = null,
): Promise<Shot | null> {
    const pending = [uri];
    for (let count = 0; count < MAX_COVER_FOLDERS && pending.length > 0; count++) {
        const [folder, listing] = [pending[0]!, listEntries(pending.shift()!, '', cancellable)];
        const entries = await listing.next().then(({value}) => value as Entry[] | undefined ?? [], () => []);
        void listing.return(null);
        const files = entries.filter(({type}) => type === Gio.FileType.REGULAR);
        const [shot] = [...groupNames(files.map(({name}) => name), naming, folder).shots].sort(byName);
        if (shot) {
            for (const {name, size, modified} of files)
                Object.assign(shot.files.find(file => file.name === name) ?? {}, {size, modified});
            return shot;
        }
        const below = entries.filter(entry => isFolder(entry) && isBrowsable(entry.name)).map(({name}) => name);
        pending.unshift(...below.sort(compareNaturally).map(name => childUri(folder, name)));
    }
    return null;
}
