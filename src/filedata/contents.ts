import type Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import '../base/promisify.js';
import {concatBytes} from '../base/bytes.js';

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
