import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import '../base/promisify.js';
import {concatBytes, writeAll} from '../base/bytes.js';
import {fileFor} from './locations.js';

const BLOCK = 256 * 1024;

/**
 * A file's contents; null if there is more than `limit`. GIO's own `load_contents_async()` has no limit,
 * and makes a round trip to a thread for every 8 KiB.
 */
export async function readAtMost(file: Gio.File, limit: number): Promise<Uint8Array | null> {
    const stream = await file.read_async(GLib.PRIORITY_DEFAULT, null);
    try {
        const parts = [];
        for (let total = 0; total <= limit;) {
            const part = (await stream.read_bytes_async(BLOCK, GLib.PRIORITY_DEFAULT, null)).toArray();
            parts.push(part);
            total += part.length;
            if (part.length === 0)
                return concatBytes(parts);
        }
        return null;
    } finally {
        // Nothing was written, so nothing depends on it.
        stream.close_async(GLib.PRIORITY_DEFAULT, null).catch(() => {});
    }
}

/**
 * Makes a new file, and on a local disk flushes it. GIO calls `fsync()` only when it replaces a file, and
 * does that in place, with no temporary file of its own, only through a link.
 */
export async function createDurably(uri: string, bytes: Uint8Array): Promise<void> {
    const file = fileFor(uri);
    const created = await file.create_async(Gio.FileCreateFlags.NONE, GLib.PRIORITY_DEFAULT, null);
    const streams = [created];
    try {
        if (file.is_native()) {
            const link = Gio.File.new_for_path(`/proc/self/fd/${(created as unknown as {get_fd(): number}).get_fd()}`);
            streams.unshift(
                await link.replace_async(null, false, Gio.FileCreateFlags.NONE, GLib.PRIORITY_DEFAULT, null),
            );
        }
        await writeAll(streams[0]!, bytes);
    } catch (error) {
        await Promise.allSettled(streams.map(stream => stream.close_async(GLib.PRIORITY_DEFAULT, null)));
        throw error;
    }
    await Promise.all(streams.map(stream => stream.close_async(GLib.PRIORITY_DEFAULT, null)));
}
