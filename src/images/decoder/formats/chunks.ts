// What the headers of PNG, WebP, GIF and BMP files say: the size, the profile, and whether the file is all there.
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {concatBytes, latin1, viewOf} from '../../../base/bytes.js';
import {MAX_PROFILE_BYTES} from '../colour/icc.js';
import type {ByteSource} from '../fileBytes.js';
import {bmpSections, gifSections, pngSections, webpSections} from './chunkSections.js';
import type {Sections} from './sections.js';

const HEADER_BYTES = 12;
const MAX_CHUNKS = 1000;
const TAIL_BYTES = 4096;
const GIF_TRAILER = /\0;\0*$/;

export interface ChunkedFile {
    format: 'png' | 'webp' | 'gif' | 'bmp';
    sections(source: ByteSource): Sections;
    profile(): Uint8Array | null;
    isCutShort(): boolean;
}

function inflated(data: Uint8Array): Uint8Array | null {
    const stream = Gio.ConverterInputStream.new(
        Gio.MemoryInputStream.new_from_bytes(new GLib.Bytes(data)),
        Gio.ZlibDecompressor.new(Gio.ZlibCompressorFormat.ZLIB),
    );
    const parts = [];
    try {
        for (let total = 0; total < MAX_PROFILE_BYTES && parts.at(-1)?.length !== 0; total += parts.at(-1)!.length)
            parts.push(stream.read_bytes(1 << 16, null).toArray());
        return concatBytes(parts);
    } catch {
        return null;
    }
}

function* pngChunks(source: ByteSource): Generator<{type: string; offset: number; length: number}> {
    for (let at = 8, header = source.read(at, 8); header.length === 8; header = source.read(at, 8)) {
        const length = viewOf(header).getUint32(0);
        yield {type: latin1(header.subarray(4)), offset: at + 8, length};
        at += length + 12;
    }
}

function pngProfile(source: ByteSource): Uint8Array | null {
    let count = 0;
    for (const {type, offset, length} of pngChunks(source)) {
        if (type === 'IDAT' || ++count > MAX_CHUNKS)
            break;
        if (type === 'iCCP') {
            const chunk = source.read(offset, Math.min(length, MAX_PROFILE_BYTES));
            return inflated(chunk.subarray(chunk.indexOf(0) + 2));
        }
    }
    return null;
}

function hasPngEnd(source: ByteSource): boolean {
    for (const {type} of pngChunks(source)) {
        if (type === 'IEND')
            return true;
    }
    return false;
}

/** It is the first chunk after the extended header. */
function webpProfile(source: ByteSource): Uint8Array | null {
    const header = source.read(30, 8);
    return header.length === 8 && latin1(header).startsWith('ICCP')
        ? source.read(38, Math.min(viewOf(header).getUint32(4, true), MAX_PROFILE_BYTES))
        : null;
}

/** Null for any other format. */
export function readChunkedFile(source: ByteSource, length: number): ChunkedFile | null {
    const header = concatBytes([source.read(0, HEADER_BYTES), new Uint8Array(HEADER_BYTES)]);
    const [start, view] = [latin1(header), viewOf(header)];
    const tail = () => latin1(source.read(Math.max(0, length - TAIL_BYTES), TAIL_BYTES));
    if (start.startsWith('\x89PNG')) {
        return {
            format: 'png',
            sections: pngSections,
            profile: () => pngProfile(source),
            isCutShort: () => !tail().includes('\0\0\0\0IEND') && !hasPngEnd(source),
        };
    }
    if (start.startsWith('RIFF') && start.startsWith('WEBP', 8)) {
        return {
            format: 'webp',
            sections: webpSections,
            profile: () => webpProfile(source),
            isCutShort: () => view.getUint32(4, true) + 8 > length,
        };
    }
    if (start.startsWith('GIF8'))
        return {format: 'gif', sections: gifSections, profile: () => null, isCutShort: () => !GIF_TRAILER.test(tail())};
    return start.startsWith('BM')
        ? {format: 'bmp', sections: bmpSections, profile: () => null, isCutShort: () => view.getUint32(2, true) > length}
        : null;
}
