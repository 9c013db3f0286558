// Just enough TIFF to find pictures inside Exif blocks, MPF blocks and RAW files without reading them whole.
import {latin1, viewOf} from '../../../base/bytes.js';
import type {ByteSource} from '../fileBytes.js';

export const Tag = {
    COMPRESSION: 0x103,
    STRIP_OFFSETS: 0x111,
    ORIENTATION: 0x112,
    STRIP_LENGTHS: 0x117,
    SUB_DIRECTORIES: 0x14a,
    JPEG_OFFSET: 0x201,
    JPEG_LENGTH: 0x202,
    MP_ENTRIES: 0xb002,
};

const MAX_DIRECTORIES = 16;
const MAX_VALUES = 64;
const ENTRY_SIZE = 12;
const SHORT = 3;
const UNDEFINED = 7;
const JPEG_COMPRESSIONS = [6, 7];

export interface Range {
    offset: number;
    length: number;
}

/** The values of the tags in `Tag`. Opaque data comes as 32-bit words. */
export type Directory = Map<number, number[]>;

/** The directories of the TIFF structure that starts at `base`; none where there is no such thing. */
export function readDirectories(source: ByteSource, base: number): Directory[] {
    const order = latin1(source.read(base, 2));
    if (order !== 'II' && order !== 'MM')
        return [];
    const numbers = (at: number, width: number, count: number) => {
        const view = viewOf(source.read(base + at, width * count));
        return Array.from(
            {length: Math.floor(view.byteLength / width)},
            (_value, index) => view[width === 2 ? 'getUint16' : 'getUint32'](index * width, order === 'II'),
        );
    };

    const wanted = Object.values(Tag);
    const directories: Directory[] = [];
    const pending = numbers(4, 4, 1);
    for (let at = pending.shift(); at && directories.length < MAX_DIRECTORIES; at = pending.shift()) {
        const directory: Directory = new Map();
        const [count = 0] = numbers(at, 2, 1);
        for (let index = 0; index < Math.min(count, 512); index++) {
            const entry = at + 2 + index * ENTRY_SIZE;
            const [tag = 0, type] = numbers(entry, 2, 2);
            if (!wanted.includes(tag))
                continue;
            const [length = 0, pointer = 0] = numbers(entry + 4, 4, 2);
            const width = type === SHORT ? 2 : 4;
            const values = Math.min(type === UNDEFINED ? length >>> 2 : length, MAX_VALUES);
            directory.set(tag, numbers(values * width > 4 ? pointer : entry + 8, width, values));
        }
        directories.push(directory);
        const next = numbers(at + 2 + count * ENTRY_SIZE, 4, 1);
        pending.push(...[...directory.get(Tag.SUB_DIRECTORIES) ?? [], ...next].filter(Boolean));
    }
    return directories;
}

export function orientationIn(directories: Directory[]): number {
    const [orientation = 1] = directories[0]?.get(Tag.ORIENTATION) ?? [];
    return orientation >= 1 && orientation <= 8 ? orientation : 1;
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
