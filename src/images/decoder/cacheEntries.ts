// Pictures into and out of the shared thumbnail cache.
import GdkPixbuf from 'gi://GdkPixbuf';
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import type {Stamp} from '../../filedata/fileData.js';
import {uriOfPath} from '../../filedata/locations.js';
import {
    cacheKeys, cachePath, cacheRoot, type CacheSlot, MAX_ENTRY_BYTES, notesIfCurrent, ownKeys, THUMBNAIL_SIZES,
} from '../thumbnailCache.js';
import {writePrivately} from './handOver.js';
import {decode, type Decoded} from './pixbufs.js';
import {PRIVATE_FOLDER} from './scratchFile.js';

function readEntry(path: string): GLib.Bytes {
    const stream = Gio.File.new_for_path(path).read(null);
    try {
        return stream.read_bytes(Math.min(stream.query_info('standard::size', null).get_size(), MAX_ENTRY_BYTES), null);
    } finally {
        stream.close(null);
    }
}

/** At `size`, or shrunk from the next larger one. */
export function loadThumbnail(
    uri: string, stamp: Stamp, size: number,
): (Decoded & {isOwn: boolean; slot: number}) | null {
    for (const slot of [size, size * 2].filter(each => THUMBNAIL_SIZES.includes(each))) {
        const path = cachePath(uri, slot);
        try {
            const png = GLib.file_test(path, GLib.FileTest.IS_REGULAR) ? readEntry(path) : null;
            const notes = png && notesIfCurrent(png.toArray(), uri, stamp);
            if (notes)
                return {...decode([png], {width: size, height: size}), ...notes, slot};
        } catch {
            // A damaged entry is made again.
        }
    }
    return null;
}

export function storeThumbnail(uri: string, stamp: Stamp, slot: CacheSlot, {pixbuf, isCutShort}: Decoded): void {
    if (uri.startsWith(`${uriOfPath(cacheRoot())}/`))
        return;
    const text = Object.entries({...cacheKeys(uri, stamp), ...ownKeys(isCutShort)});
    const [, png] = pixbuf.save_to_bufferv('png',
        ['compression', ...text.map(([key]) => `tEXt::${key}`)], ['1', ...text.map(([, value]) => value)]);
    const path = cachePath(uri, slot);
    const temporary = `${path}.${GLib.uuid_string_random()}`;
    GLib.mkdir_with_parents(GLib.path_get_dirname(path), PRIVATE_FOLDER);
    writePrivately(temporary, new GLib.Bytes(png));
    Gio.File.new_for_path(temporary).move(Gio.File.new_for_path(path), Gio.FileCopyFlags.OVERWRITE, null, null);
}

export function storeFailure(uri: string, stamp: Stamp): void {
    const blank = GdkPixbuf.Pixbuf.new(GdkPixbuf.Colorspace.RGB, true, 8, 1, 1);
    blank.fill(0);
    storeThumbnail(uri, stamp, 'fail', {pixbuf: blank, full: blank});
}
