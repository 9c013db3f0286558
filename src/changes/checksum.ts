import type Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {sizeOf} from '../base/bytes.js';
import {garbageCounter} from '../base/garbage.js';
import {STAMP_ATTRIBUTES} from '../filedata/fileData.js';
import {fileFor} from '../filedata/locations.js';

const CHUNK_BYTES = 1 << 20;
const GARBAGE_LIMIT = 96 << 20;

/**
 * Reads a file through and returns its SHA-1, which finds accidents as surely as SHA-256 in half the
 * time. `onChunk` sees each part, and may throw to stop. With `limit`, only the file's start is read.
 */
export type Digester = (uri: string, onChunk: (chunk: GLib.Bytes) => void, limit?: number) => Promise<string>;

/** Use one for many files: it also sees to it that their chunks are freed. */
export function createDigester(): Digester {
    const countGarbage = garbageCounter(GARBAGE_LIMIT);
    return async (uri, onChunk, limit = Infinity) => {
        const checksum = new GLib.Checksum(GLib.ChecksumType.SHA1);
        const stream = await fileFor(uri).read_async(GLib.PRIORITY_DEFAULT, null);
        let left = limit;
        const read = () => stream.read_bytes_async(Math.min(CHUNK_BYTES, left), GLib.PRIORITY_DEFAULT, null);
        try {
            for (let chunk = await read(); sizeOf(chunk) > 0;) {
                onChunk(chunk);
                left -= sizeOf(chunk);
                // The next chunk is read while this one is summed.
                const next = left > 0 ? read() : new GLib.Bytes(new Uint8Array());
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

export const IDENTITY_ATTRIBUTES = `${STAMP_ATTRIBUTES},time::changed,time::changed-usec,unix::device,unix::inode`;

/** Differs once a file has been written or replaced, even by one of the same size and time. Not so on a server. */
export const identityOf = (info: Gio.FileInfo) =>
    IDENTITY_ATTRIBUTES.split(',').map(name => info.get_attribute_as_string(name)).join();

export const digestOfBytes = (bytes: Uint8Array) => GLib.compute_checksum_for_data(GLib.ChecksumType.SHA1, bytes)!;
