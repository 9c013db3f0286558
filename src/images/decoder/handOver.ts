// Passes pixels to the process that asked for them.
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {writeChunk} from '../../base/bytes.js';
import type {Pixels} from '../protocol.js';
import type {Decoded} from './pixbufs.js';
import {scratchPath} from './scratchFile.js';

export function writePrivately(path: string, contents: GLib.Bytes): void {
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

export function handOver({pixbuf, full, part, raw, isCutShort}: Decoded): Pixels {
    const path = scratchPath();
    writePrivately(path, pixbuf.read_pixel_bytes());
    return {
        path, width: pixbuf.width, height: pixbuf.height, stride: pixbuf.rowstride, hasAlpha: pixbuf.has_alpha,
        full: {width: full.width, height: full.height}, part, raw, isCutShort,
    };
}
