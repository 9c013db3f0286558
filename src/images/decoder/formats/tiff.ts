// Just enough TIFF to find tags and pictures inside Exif blocks, MPF blocks and RAW files without reading them whole.
import {latin1, viewOf} from '../../../base/bytes.js';
import type {ByteSource} from '../fileBytes.js';

export const Tag = {
    WIDTH: 0x100,
    HEIGHT: 0x101,
    COMPRESSION: 0x103,
    PHOTOMETRIC: 0x106,
    STRIP_OFFSETS: 0x111,
    ORIENTATION: 0x112,
    STRIP_LENGTHS: 0x117,
    TILE_OFFSETS: 0x144,
    TILE_LENGTHS: 0x145,
    SUB_DIRECTORIES: 0x14a,
    JPEG_OFFSET: 0x201,
    JPEG_LENGTH: 0x202,
    EXIF: 0x8769,
    PROFILE: 0x8773,
    MAKER_NOTE: 0x927c,
    COLOUR_SPACE: 0xa001,
    EXIF_WIDTH: 0xa002,
    EXIF_HEIGHT: 0xa003,
    INTEROPERABILITY: 0xa005,
    MP_ENTRIES: 0xb002,
};

const MAX_DIRECTORIES = 16;
const MAX_ENTRIES = 512;
const MAX_VALUES = 64;
const BIG_TIFF = 43;
const UNDEFINED = 7;
/** In bytes, by type. */
const TYPE_SIZES = [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8];
const FIRST_BIG_TYPE = 16;
const INTEROPERABILITY_INDEX = 1;
const ColourSpace = {SRGB: 1, ADOBE_RGB: 2};
const JPEG_COMPRESSIONS = [6, 7];
const DATA_TAGS = [
    [Tag.STRIP_OFFSETS, Tag.STRIP_LENGTHS], [Tag.TILE_OFFSETS, Tag.TILE_LENGTHS], [Tag.JPEG_OFFSET, Tag.JPEG_LENGTH],
] as const;

export interface Range {
    offset: number;
    length: number;
}

function numberAt(view: DataView, at: number, width: number, littleEndian: boolean): number {
    if (width === 8)
        return Number(view.getBigUint64(at, littleEndian));
    if (width === 1)
        return view.getUint8(at);
    return width === 2 ? view.getUint16(at, littleEndian) : view.getUint32(at, littleEndian);
}

/** One directory of tags. A value is read only when it is asked for. */
export class Directory {
    private readonly _entries = new Map<number, Range & {type: number}>();
    private readonly _end: number;
    /** The width of an offset. */
    private readonly _word: number;

    /** `at` counts from `_base`, where the TIFF structure starts. */
    constructor(
        private readonly _source: ByteSource,
        private readonly _base: number,
        private readonly _littleEndian: boolean,
        at: number,
        isBig = false,
    ) {
        const word = this._word = isBig ? 8 : 4;
        const countWidth = isBig ? 8 : 2;
        const entrySize = 4 + 2 * word;
        const count = this._read(_base + at, countWidth, 1)[0] ?? 0;
        const start = _base + at + countWidth;
        const view = viewOf(_source.read(start, Math.min(count, MAX_ENTRIES) * entrySize));
        for (let entry = 0; entry + entrySize <= view.byteLength; entry += entrySize) {
            const type = view.getUint16(entry + 2, _littleEndian);
            const value = entry + 4 + word;
            const length = numberAt(view, entry + 4, word, _littleEndian) * (TYPE_SIZES[type] ?? 0);
            const offset = length > word ? _base + numberAt(view, value, word, _littleEndian) : start + value;
            this._entries.set(view.getUint16(entry, _littleEndian), {type, offset, length});
        }
        this._end = start + count * entrySize;
    }

    /** The directory after this one, and its sub-directories. */
    get links(): number[] {
        return [...this.get(Tag.SUB_DIRECTORIES) ?? [], ...this._read(this._end, this._word, 1)].filter(Boolean);
    }

    /** Where the directory or its picture data ends, whichever is later, counted from the start of the structure. */
    get end(): number {
        return Math.max(this._end - this._base, ...DATA_TAGS.map(([offsets, lengths]) =>
            this._last(lengths) > 0 ? this._last(offsets) + this._last(lengths) : 0));
    }

    has(tag: number): boolean {
        return this._entries.has(tag);
    }

    /** Where a tag's value lies in the source. */
    range(tag: number): Range | undefined {
        return this._entries.get(tag);
    }

    /** Unsigned whole numbers. Opaque data comes as 32-bit words, and a fraction as its two parts. */
    get(tag: number): number[] | undefined {
        const entry = this._entries.get(tag);
        const type = entry?.type ?? 0;
        const width = type === UNDEFINED ? 4 : Math.min(type >= FIRST_BIG_TYPE ? 8 : 4, TYPE_SIZES[type] || 4);
        return entry && this._read(entry.offset, width, Math.min(Math.floor(entry.length / width), MAX_VALUES));
    }

    /** The directory that a tag points to. */
    child(tag: number): Directory | undefined {
        const [at] = this.get(tag) ?? [];
        return at ? new Directory(this._source, this._base, this._littleEndian, at, this._word === 8) : undefined;
    }

    /** Infinite where the list itself is cut off. */
    private _last(tag: number): number {
        const entry = this._entries.get(tag);
        const width = TYPE_SIZES[entry?.type ?? 0];
        return entry?.length && width ? this._read(entry.offset + entry.length - width, width, 1)[0] ?? Infinity : 0;
    }

    private _read(offset: number, width: number, count: number): number[] {
        const view = viewOf(this._source.read(offset, width * count));
        const numbers = [];
        for (let at = 0; at + width <= view.byteLength; at += width)
            numbers.push(numberAt(view, at, width, this._littleEndian));
        return numbers;
    }
}

/** The directories of the TIFF structure that starts at `base`; none where there is no such thing. */
export function readDirectories(source: ByteSource, base: number, limit = MAX_DIRECTORIES): Directory[] {
    const header = source.read(base, 16);
    const order = latin1(header.subarray(0, 2));
    if (header.length < 8 || (order !== 'II' && order !== 'MM'))
        return [];
    const directories: Directory[] = [];
    const isBig = header.length === 16 && viewOf(header).getUint16(2, order === 'II') === BIG_TIFF;
    const pending = [numberAt(viewOf(header), isBig ? 8 : 4, isBig ? 8 : 4, order === 'II')];
    for (let at = pending.shift(); at; at = pending.shift()) {
        if (directories.push(new Directory(source, base, order === 'II', at, isBig)) === limit)
            break;
        pending.push(...directories.at(-1)!.links);
    }
    return directories;
}

export function orientationIn(directories: Directory[]): number {
    const [orientation = 1] = directories[0]?.get(Tag.ORIENTATION) ?? [];
    return orientation >= 1 && orientation <= 8 ? orientation : 1;
}

export const isTiffCutShort = (directories: Directory[], length: number) => directories.some(({end}) => end > length);

/** Cameras embed no profile, and say so in their Exif directory instead. */
export function isAdobeRgbIn(exif: Directory | undefined): boolean {
    const [space] = exif?.get(Tag.COLOUR_SPACE) ?? [];
    if (space === ColourSpace.SRGB || space === ColourSpace.ADOBE_RGB)
        return space === ColourSpace.ADOBE_RGB;
    const index = exif?.child(Tag.INTEROPERABILITY)?.get(INTEROPERABILITY_INDEX) ?? [];
    return String.fromCharCode(...index).startsWith('R03');
}

/** Where the directories say that JPEG data lies. */
export function jpegRanges(directories: Directory[], base: number): Range[] {
    return directories.flatMap(directory => {
        const isStrip = JPEG_COMPRESSIONS.includes(directory.get(Tag.COMPRESSION)?.[0] ?? 0) &&
            !directory.has(Tag.JPEG_OFFSET);
        const offsets = directory.get(isStrip ? Tag.STRIP_OFFSETS : Tag.JPEG_OFFSET);
        const [length] = directory.get(isStrip ? Tag.STRIP_LENGTHS : Tag.JPEG_LENGTH) ?? [];
        return offsets?.length === 1 && length ? {offset: base + offsets[0]!, length} : [];
    });
}
