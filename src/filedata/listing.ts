import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import '../base/promisify.js';
import {nameFromAttribute} from '../base/names.js';
import {type Stamp, STAMP_ATTRIBUTES, stampOf} from './fileData.js';
import {fileFor} from './locations.js';

export const ENTRY_ATTRIBUTES = `standard::name,standard::type,standard::is-symlink,${STAMP_ATTRIBUTES}`;

const BATCH = 250;
const URGENT_BATCHES = 4;

export interface Entry extends Stamp {
    name: string;
    /** Of what a link points to; `SYMBOLIC_LINK` only for a broken one. */
    type: Gio.FileType;
    isLink: boolean;
}

export function entryOf(info: Gio.FileInfo, name: string): Entry {
    const {size, modified} = stampOf(info);
    return {
        name,
        type: info.get_file_type(),
        isLink: info.get_attribute_boolean('standard::is-symlink'),
        size,
        modified,
    };
}

export const nameIn = (info: Gio.FileInfo) => nameFromAttribute(info.get_attribute_as_string('standard::name')!);

/** Lists a folder in batches, the next being read while the caller handles the last. */
export async function* listFolder(
    uri: string, attributes: string, cancellable: Gio.Cancellable | null,
): AsyncGenerator<Gio.FileInfo[]> {
    const enumerator = await fileFor(uri)
        .enumerate_children_async(attributes, Gio.FileQueryInfoFlags.NONE, GLib.PRIORITY_DEFAULT, cancellable);
    let next = enumerator.next_files_async(BATCH, GLib.PRIORITY_DEFAULT, cancellable);
    try {
        for (let count = 1, batch = await next; batch.length > 0; count++, batch = await next) {
            // A small folder is read before anything is drawn; a large one then gives way to drawing.
            const priority = count < URGENT_BATCHES ? GLib.PRIORITY_DEFAULT : GLib.PRIORITY_DEFAULT_IDLE;
            next = enumerator.next_files_async(BATCH, priority, cancellable);
            yield batch;
        }
    } finally {
        // Not awaited: a dead server would never answer. A failure to close loses nothing.
        const close = () => enumerator.close_async(GLib.PRIORITY_DEFAULT, null).catch(() => {});
        void next.then(close, close);
    }
}

export async function listNames(uri: string, cancellable: Gio.Cancellable | null = null): Promise<string[]> {
    const names = [];
    for await (const batch of listFolder(uri, 'standard::name', cancellable))
        names.push(...batch.map(nameIn));
    return names;
}
