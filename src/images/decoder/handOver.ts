// Where a decoder's results go: pixels to the process that asked, thumbnails to the shared cache.
import GdkPixbuf from 'gi://GdkPixbuf';
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {writeChunk} from '../../base/bytes.js';
import type {Stamp} from '../../filedata/fileData.js';
import {uriOfPath} from '../../filedata/locations.js';
import {pixelFolder, type Pixels} from '../protocol.js';
import {cacheKeys, cachePath, cacheRoot, type CacheSlot} from '../thumbnailCache.js';
import type {Decoded} from './pixbufs.js';

const PRIVATE_FOLDER = 0o700;

export function scratchPath(): string {
    GLib.mkdir_with_parents(pixelFolder(), PRIVATE_FOLDER);
    return `${pixelFolder()}/${GLib.uuid_string_random()}`;
}

function writePrivately(path: string, contents: GLib.Bytes): void {
    const stream = Gio.File.new_for_path(path).create(Gio.FileCreateFlags.PRIVATE, null);
    try {
        writeChunk(stream, contents);
    } catch (error) {
        GLib.unlink(path);
        throw error;
    } finally {
        stream.close(null);
    }
}

export function handOver({pixbuf, full}: Decoded): Pixels {
    const path = scratchPath();
    writePrivately(path, pixbuf.read_pixel_bytes());
    return {
        path, width: pixbuf.width, height: pixbuf.height, stride: pixbuf.rowstride, hasAlpha: pixbuf.has_alpha,
        full: {width: full.width, height: full.height},
    };
}

export function storeThumbnail(uri: string, stamp: Stamp, slot: CacheSlot, pixbuf: GdkPixbuf.Pixbuf): void {
    if (uri.startsWith(`${uriOfPath(cacheRoot())}/`))
        return;
    const text = Object.entries({...cacheKeys(uri, stamp), Software: 'Sheaf'});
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
    storeThumbnail(uri, stamp, 'fail', blank);
}
