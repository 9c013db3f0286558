import GLib from 'gi://GLib';

import {sizeOf} from '../base/bytes.js';
import {garbageCounter} from '../base/garbage.js';
import {fileFor} from '../filedata/locations.js';

const CHUNK_BYTES = 1 << 20;
const GARBAGE_LIMIT = 96 << 20;

/**
 * Reads a file through and returns its SHA-1, which finds accidents as surely as SHA-256 in half the
 * time. `onChunk` sees each part, and may throw to stop.
 */
export type Digester = (uri: string, onChunk: (chunk: GLib.Bytes) => void) => Promise<string>;

/** Use one for many files: it also sees to it that their chunks are freed. */
export function createDigester(): Digester {
    const countGarbage = garbageCounter(GARBAGE_LIMIT);
    return async (uri, onChunk) => {
        const checksum = new GLib.Checksum(GLib.ChecksumType.SHA1);
        const stream = await fileFor(uri).read_async(GLib.PRIORITY_DEFAULT, null);
        const read = () => stream.read_bytes_async(CHUNK_BYTES, GLib.PRIORITY_DEFAULT, null);
        try {
            for (let chunk = await read(); sizeOf(chunk) > 0;) {
                onChunk(chunk);
                // The next chunk is read while this one is summed.
                const next = read();
                checksum.update(chunk.toArray());
                countGarbage(sizeOf(chunk));
                chunk = await next;
            }
        } finally {
            await stream.close_async(GLib.PRIORITY_DEFAULT, null).catch(() => {});
        }
        return checksum.get_string();
    };
}
