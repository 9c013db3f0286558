import type Gio from 'gi://Gio';
import GLib from 'gi://GLib';

const PIPE_BYTES = 1 << 16;
const MAX_ARGUMENTS = 4096;

const strictUtf8 = new TextDecoder('utf-8', {fatal: true});

/**
 * GJS 1.74 never frees a `GLib.Bytes` once any of its own methods has been called. `toArray()` is
 * safe, and copies nothing.
 */
export const sizeOf = (bytes: GLib.Bytes) => bytes.toArray().length;

export function concatBytes(parts: Uint8Array[]): Uint8Array {
    const whole = new Uint8Array(parts.reduce((total, part) => total + part.length, 0));
    let at = 0;
    for (const part of parts) {
        whole.set(part, at);
        at += part.length;
    }
    return whole;
}

export const sameBytes = (a: Uint8Array, b: Uint8Array) =>
    a.length === b.length && a.every((byte, at) => byte === b[at]);

export function latin1(bytes: Uint8Array): string {
    let text = '';
    for (let at = 0; at < bytes.length; at += MAX_ARGUMENTS) {
        const part = bytes.length > MAX_ARGUMENTS ? bytes.subarray(at, at + MAX_ARGUMENTS) : bytes;
        text += String.fromCharCode.apply(null, part as unknown as number[]);
    }
    return text;
}

/**
 * Throws on invalid text. A leading byte-order mark stays: GJS 1.74 drops it whatever it is told,
 * hence the padding.
 */
export const decodeUtf8 = (bytes: Uint8Array) => strictUtf8.decode(concatBytes([Uint8Array.of(0x20), bytes])).slice(1);

export const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export async function writeAll(stream: Gio.OutputStream, data: Uint8Array): Promise<void> {
    for (let at = 0; at < data.length;)
        at += await stream.write_bytes_async(
            new GLib.Bytes(data.subarray(at, at + PIPE_BYTES)), GLib.PRIORITY_DEFAULT, null,
        );
}

/** Blocks until all of it is written. */
export function writeChunk(stream: Gio.OutputStream, chunk: GLib.Bytes): void {
    const written = stream.write_bytes(chunk, null);
    if (written < sizeOf(chunk))
        stream.write_all(chunk.toArray().subarray(written), null);
}
