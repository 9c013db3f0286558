// What the headers of PNG, WebP, GIF and BMP files say: the size, the profile, and whether the file is all there.
import {concatBytes, latin1, viewOf} from '../../../base/bytes.js';
import {MAX_PROFILE_BYTES} from '../colour/icc.js';
import type {ByteSource} from '../fileBytes.js';
import {bmpSections, chunksIn, gifSections, inflated, pngSections, webpSections} from './chunkSections.js';
import type {Sections} from './sections.js';

const HEADER_BYTES = 12;
const TAIL_BYTES = 4096;
const GIF_TRAILER = /\0;\0*$/;

export interface ChunkedFile {
    format: 'png' | 'webp' | 'gif' | 'bmp';
    sections(source: ByteSource): Sections;
    profile(): Uint8Array | null;
    isCutShort(): boolean;
}

function pngProfile(source: ByteSource): Uint8Array | null {
    for (const {type, offset, length} of chunksIn(source, false)) {
        if (type === 'IDAT')
            break;
        if (type === 'iCCP') {
            const chunk = source.read(offset, Math.min(length, MAX_PROFILE_BYTES));
            const profile = inflated(chunk.subarray(chunk.indexOf(0) + 2));
            return profile.length > 0 ? profile : null;
        }
    }
    return null;
}

function hasPngEnd(source: ByteSource): boolean {
    for (const {type} of chunksIn(source, false, Infinity)) {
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
