// The boxes that CR3, HEIF, AVIF, JPEG XL, MP4 and QuickTime files are made of. Only headers are read.
import {latin1, viewOf} from '../../../base/bytes.js';
import type {ByteSource} from '../fileBytes.js';
import type {Range} from './tiff.js';

/** In one parent. Depth is bounded by the paths that callers ask for: nothing here descends by itself. */
const MAX_BOXES = 4096;
const UUID_BYTES = 16;

/** The range is that of its contents. In a file that is cut short, it may reach past the end. */
export interface Box extends Range {
    /** Four characters or, for a `uuid` box, its 32 hexadecimal digits. */
    type: string;
}

export const WHOLE_FILE: Range = {offset: 0, length: Infinity};

/** The contents after a prefix, such as the four bytes of a box's version and flags. */
export const past = ({offset, length}: Range, prefix: number): Range =>
    ({offset: offset + prefix, length: Math.max(0, length - prefix)});

/** Reads big-endian values in turn. Past the end, they are zero. */
export class Cursor {
    private _at = 0;

    constructor(private readonly _bytes: Uint8Array) {}

    get isAtEnd(): boolean {
        return this._at >= this._bytes.length;
    }

    bytes(count: number): Uint8Array {
        return this._bytes.subarray(this._at, this._at += count);
    }

    /** Unsigned, of `width` bytes. */
    number(width: number): number {
        return this.bytes(width).reduce((value, byte) => value * 256 + byte, 0);
    }
}

export const cursorIn = (source: ByteSource, {offset, length}: Range, limit: number) =>
    new Cursor(source.read(offset, Math.min(length, limit)));

export function* boxesIn(source: ByteSource, parent = WHOLE_FILE): Generator<Box> {
    const end = parent.offset + parent.length;
    for (let at = parent.offset, count = 0; at + 8 <= end && count < MAX_BOXES; count++) {
        const header = source.read(at, 16);
        if (header.length < 8)
            return;
        const stated = viewOf(header).getUint32(0);
        const size = stated === 1 ? new Cursor(header.subarray(8)).number(8) : stated || end - at;
        let [type, offset] = [latin1(header.subarray(4, 8)), at + (stated === 1 ? 16 : 8)];
        if (type === 'uuid') {
            type = Array.from(source.read(offset, UUID_BYTES), byte => byte.toString(16).padStart(2, '0')).join('');
            offset += UUID_BYTES;
        }
        if (at + size < offset)
            return;
        yield {type, offset, length: Math.min(at + size, end) - offset};
        at += size;
        if (!Number.isSafeInteger(at))
            return;
    }
}

/** The first box at a path of types, such as `moov/trak`. */
export function findBox(source: ByteSource, path: string, parent = WHOLE_FILE): Box | null {
    const [first, ...rest] = path.split('/');
    for (const box of boxesIn(source, parent)) {
        if (box.type === first)
            return rest.length > 0 ? findBox(source, rest.join('/'), box) : box;
    }
    return null;
}

/** Only boxes that hold pictures count, since what a phone appends may look like a box of any length. */
export const areBoxesCutShort = (source: ByteSource, size: number) =>
    [...boxesIn(source)].some(({type, offset, length}) =>
        ['mdat', 'moov', 'meta', 'jxlc', 'jxlp'].includes(type) && Number.isFinite(length) && offset + length > size);

/** The major brand, then the compatible ones; none where the file does not start with `ftyp`. */
export function brandsOf(source: ByteSource): string[] {
    const [first] = boxesIn(source);
    const text = first?.type === 'ftyp' ? latin1(source.read(first.offset, Math.min(first.length, 256))) : '';
    return (text.slice(0, 4) + text.slice(8)).match(/.{4}/gs) ?? [];
}
