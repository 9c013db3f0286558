// Sheaf's processes talk in lines of JSON over their standard streams.
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {guardHeap} from './heapGuard.js';

const encoder = new TextEncoder();

export const jsonLine = (value: unknown) => encoder.encode(`${JSON.stringify(value)}\n`);

export function lineReader(stream: Gio.InputStream): Gio.DataInputStream {
    return new Gio.DataInputStream({base_stream: stream, buffer_size: 1 << 16});
}

/** The next message, or null at the end of the stream. */
export function readMessage<T>(stream: Gio.DataInputStream): Promise<T | null> {
    guardHeap();
    return new Promise<string | null>((resolve, reject) => {
        stream.read_line_async(GLib.PRIORITY_DEFAULT, null, (_stream, result) => {
            try {
                resolve(stream.read_line_finish_utf8(result)[0]);
            } catch (error) {
                reject(error);
            }
        });
    }).then(line => line === null ? null : JSON.parse(line) as T);
}
