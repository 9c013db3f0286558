// The freedesktop.org thumbnail cache, which Files and other programs share.
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {latin1, viewOf} from '../base/bytes.js';
import {VERSION} from '../base/config.js';
import {readAtMost} from '../filedata/contents.js';
import type {Stamp} from '../filedata/fileData.js';
import {fileFor} from '../filedata/locations.js';

const FOLDERS = new Map([[128, 'normal'], [256, 'large'], [512, 'x-large'], [1024, 'xx-large']]);
const PNG_SIGNATURE_LENGTH = 8;
const CHUNK_OVERHEAD = 12;
/** Raise it when Sheaf would make another thumbnail of the same file, or succeed where it failed. */
const REVISION = '2';

export const MAX_ENTRY_BYTES = 8 << 20;
export const THUMBNAIL_SIZES = [...FOLDERS.keys()];
export type CacheSlot = number | 'fail';

/** The smallest stored size that covers `pixels`. */
export const thumbnailSizeFor = (pixels: number) =>
    THUMBNAIL_SIZES.find(size => size >= pixels) ?? THUMBNAIL_SIZES.at(-1)!;

export const cacheRoot = () => GLib.build_filenamev([GLib.get_user_cache_dir(), 'thumbnails']);

export function cachePath(uri: string, slot: CacheSlot): string {
    const hash = GLib.compute_checksum_for_string(GLib.ChecksumType.MD5, fileFor(uri).get_uri(), -1);
    return `${cacheRoot()}/${slot === 'fail' ? `fail/sheaf-${VERSION}` : FOLDERS.get(slot)}/${hash}.png`;
}

/** The PNG text that ties a thumbnail to one state of one file. */
export function cacheKeys(uri: string, {size, modified}: Stamp): Record<string, string> {
    return {
        'Thumb::URI': fileFor(uri).get_uri(),
        'Thumb::MTime': String(Math.floor(modified / 1e6)),
        'Thumb::Size': String(size),
        // The standard time counts whole seconds, and misses a rewrite of equal size within one.
        'Sheaf::MTime': String(modified),
    };
}

/** The PNG text that only Sheaf's own entries have. */
export const ownKeys = (isCutShort = false): Record<string, string> =>
    ({Software: 'Sheaf', 'Sheaf::Revision': REVISION, ...isCutShort && {'Sheaf::Warning': 'cut-short'}});

function textIn(png: Uint8Array): Map<string, string> {
    const text = new Map<string, string>();
    const view = viewOf(png);
    for (let at = PNG_SIGNATURE_LENGTH; at + CHUNK_OVERHEAD <= png.length; at += view.getUint32(at) + CHUNK_OVERHEAD) {
        const type = latin1(png.subarray(at + 4, at + 8));
        if (type === 'IEND')
            return text;
        if (type === 'tEXt') {
            const [key = '', value = ''] = latin1(png.subarray(at + 8, at + 8 + view.getUint32(at))).split('\0');
            text.set(key, value);
        }
    }
    return new Map();
}

export interface EntryNotes {
    /** Any other program may have ignored the file's colour profile, and that it is cut short. */
    isOwn: boolean;
    isCutShort: boolean;
}

/** Null unless the PNG is whole, and shows the file as it is now. */
export function notesIfCurrent(png: Uint8Array, uri: string, stamp: Stamp): EntryNotes | null {
    const text = textIn(png);
    const isCurrent = text.has('Thumb::URI') && text.has('Thumb::MTime') &&
        Object.entries(cacheKeys(uri, stamp)).every(([key, value]) => (text.get(key) ?? value) === value);
    return isCurrent ? {isOwn: text.get('Sheaf::Revision') === REVISION, isCutShort: text.has('Sheaf::Warning')} : null;
}

/** Whether this revision of Sheaf has made the entry. Only a decoder can tell whether another's will do. */
export async function isCached(file: Stamp & {uri: string}, slot: CacheSlot): Promise<boolean> {
    const png = await readAtMost(Gio.File.new_for_path(cachePath(file.uri, slot)), MAX_ENTRY_BYTES).catch(() => null);
    return png !== null && notesIfCurrent(png, file.uri, file)?.isOwn === true;
}
