import type Gio from 'gi://Gio';
import GLib from 'gi://GLib';

/** A part of `bytes` that shares its memory. Newer GLib has made this method a constructor. */
export function sliceBytes(bytes: GLib.Bytes, offset: number, length: number): GLib.Bytes {
    const constructors = GLib.Bytes as unknown as {new_from_bytes?: (of: GLib.Bytes, at: number, size: number) => GLib.Bytes};
    return constructors.new_from_bytes?.(bytes, offset, length) ?? bytes.new_from_bytes(offset, length);
}

export function concatBytes(parts: Uint8Array[]): Uint8Array {
    const whole = new Uint8Array(parts.reduce((total, part) => total + part.length, 0));
    let at = 0;
    for (const part of parts) {
        whole.set(part, at);
        at += part.length;
    }
    return whole;
}

export const sameBytes = (a: Uint8Array, b: Uint8Array) => a.length === b.length && a.every((byte, at) => byte === b[at]);

export const latin1 = (bytes: Uint8Array) => Array.from(bytes, byte => String.fromCharCode(byte)).join('');

/** Throws on invalid text. A leading byte-order mark stays: GJS 1.74 drops it whatever it is told, hence the padding. */
export const decodeUtf8 = (bytes: Uint8Array) =>
    new TextDecoder('utf-8', {fatal: true}).decode(concatBytes([Uint8Array.of(0x20), bytes])).slice(1);

export const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export async function writeAll(stream: Gio.OutputStream, data: Uint8Array): Promise<void> {
    const bytes = new GLib.Bytes(data);
    for (let at = 0; at < data.length;)
        at += await stream.write_bytes_async(sliceBytes(bytes, at, data.length - at), GLib.PRIORITY_DEFAULT, null);
}
