import Gio from 'gi://Gio';
import GLib from 'gi://GLib';
import System from 'system';

import '../base/promisify.js';
import {idle} from '../base/async.js';
import {nameFromAttribute} from '../base/names.js';
import {type Stamp, STAMP_ATTRIBUTES, stampOf} from './fileData.js';
import {fileFor} from './locations.js';
import {type Abilities, abilitiesAt} from './places.js';

const OWNER_WRITE = 0o200;
const BATCH = 250;
const URGENT_BATCHES = 4;
/** Entries past these many batches are held back until the listing ends. */
const DIRECT_BATCHES = 20;
const FIRST_COLLECTION = 10_000;
const MIN_COLLECTION = 5000;
/** Waiting costs as much as collecting after this many entries, times the root of a collection's milliseconds. */
const COLLECTION_FACTOR = 1500;

// The heap is the process's, so this count is too.
let untilCollection = FIRST_COLLECTION;

/** GJS takes longer over each new GObject the more are waiting to be collected. */
function countWrappers(count: number): void {
    untilCollection -= count;
    if (untilCollection > 0)
        return;
    const start = Date.now();
    System.gc();
    untilCollection = Math.max(MIN_COLLECTION, COLLECTION_FACTOR * Math.sqrt(Math.max(0, Date.now() - start)));
}

export interface Entry extends Stamp {
    name: string;
    /** Of what a link points to; `SYMBOLIC_LINK` only for a broken one. */
    type: Gio.FileType;
    isLink: boolean;
    isProtected: boolean;
}

export const entryAttributes = ({protection}: Abilities) =>
    ['standard::name,standard::type,standard::is-symlink', STAMP_ATTRIBUTES, protection].filter(Boolean).join();

function showsProtection(info: Gio.FileInfo, {protection}: Abilities): boolean {
    if (protection !== 'unix::mode')
        return protection !== null && info.has_attribute(protection) && !info.get_attribute_boolean(protection);
    const mode = info.get_attribute_uint32(protection);
    return mode !== 0 && (mode & OWNER_WRITE) === 0;
}

export function entryOf(info: Gio.FileInfo, name: string, place: Abilities): Entry {
    const {size, modified} = stampOf(info);
    return {
        name,
        type: info.get_file_type(),
        isLink: info.get_attribute_boolean('standard::is-symlink'),
        isProtected: showsProtection(info, place),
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
            countWrappers(batch.length);
        }
    } finally {
        // Not awaited: a dead server would never answer. A failure to close loses nothing.
        const close = () => enumerator.close_async(GLib.PRIORITY_DEFAULT, null).catch(() => {});
        void next.then(close, close);
    }
}

const pack = ({name, type, isLink, isProtected, size, modified}: Entry) =>
    [name, type, isLink, isProtected, size, modified] as const;

/**
 * A folder's entries in batches, with `prefix` before each name. A collection takes longer the more has been
 * built, so the bulk of a huge folder waits as text, which costs it nothing, and time stays in line with its size.
 */
export async function* listEntries(
    uri: string, prefix: string, cancellable: Gio.Cancellable | null,
): AsyncGenerator<Entry[]> {
    const [place, held] = [abilitiesAt(uri), [] as string[]];
    let count = 0;
    for await (const batch of listFolder(uri, entryAttributes(place), cancellable)) {
        const entries = batch.map(info => entryOf(info, prefix + nameIn(info), place));
        if (++count <= DIRECT_BATCHES)
            yield entries;
        else
            held.push(JSON.stringify(entries.map(pack)));
    }
    for (let text = held.pop(); text; text = held.pop()) {
        await idle();
        cancellable?.set_error_if_cancelled();
        const packed = JSON.parse(text) as ReturnType<typeof pack>[];
        yield packed.map(([name, type, isLink, isProtected, size, modified]) =>
            ({name, type, isLink, isProtected, size, modified}));
    }
}

export async function listNames(uri: string, cancellable: Gio.Cancellable | null = null): Promise<string[]> {
    const names = [];
    for await (const batch of listFolder(uri, 'standard::name', cancellable))
        names.push(...batch.map(nameIn));
    return names;
}
