// Where a RAW keeps its JPEGs, found from its headers alone, so that a server sends only the one that is shown.
import {latin1, viewOf} from '../../../base/bytes.js';
import type {Size} from '../../protocol.js';
import type {ByteSource} from '../fileBytes.js';
import {areBoxesCutShort, type Box, brandsOf, cursorIn, findBox, past} from './boxes.js';
import {readJpegHeader} from './jpeg.js';
import {
    type Directory, isAdobeRgbIn, isTiffCutShort, jpegRanges, orientationIn, type Range, readDirectories, Tag,
} from './tiff.js';

const CANON_HEADER = '85c0b687820f11e08111f4ce462b6a48';
const CANON_PREVIEW = 'eaf42b5e1c984b88b9fbb7dc406e4d16';
/** Before the JPEG in a `THMB` or `PRVW` box. */
const CANON_PREFIX = 16;
const RAF_POINTERS = {offset: 84, length: 24};
const RAF_CROPPED_SIZE = 0x111;
const Panasonic = {WIDTH: 0x02, HEIGHT: 0x03, JPEG: 0x2e, DATA: 0x118};
const Dng = {VERSION: 0xc612, PREVIEW_COLOUR_SPACE: 0xc71a, ADOBE_RGB: 3};
/** In their maker notes. Both have 2 for Adobe RGB. */
const ColourSpaceTag = {CANON: 0xb4, NIKON: 0x1e};
const CRW_ENTRY_BYTES = 10;
const NIKON_PREFIX = 10;
const X3F_IMAGE_PREFIX = 28;
const MAX_X3F_SECTIONS = 32;

export interface RawLayout {
    jpegs: Range[];
    /** Null where the headers that are read here do not say. */
    orientation: number | null;
    sensor: Size | null;
    /** Of the JPEGs that do not say. */
    isAdobeRgb?: boolean;
    isCutShort(size: number): boolean;
}

/** For a file that starts as no known RAW does. */
export const NOT_A_RAW: RawLayout = {jpegs: [], orientation: null, sensor: null, isCutShort: () => false};

const endOf = (ranges: Range[]) => Math.max(0, ...ranges.map(({offset, length}) => offset + length));

function sizeIn(directory: Directory | undefined, widthTag: number, heightTag: number): Size {
    return {width: directory?.get(widthTag)?.[0] ?? 0, height: directory?.get(heightTag)?.[0] ?? 0};
}

function largestOf(sizes: Size[]): Size | null {
    return sizes.filter(({width, height}) => width * height > 0)
        .sort((a, b) => b.width * b.height - a.width * a.height)[0] ?? null;
}

const saysAdobeRgb = (source: ByteSource, base: number, tag: number) =>
    readDirectories(source, base)[0]?.get(tag)?.[0] === 2;

function firstSampleOf(source: ByteSource, track: Box): Range[] {
    const [sizes, offsets] = ['stsz', 'co64'].map(type => findBox(source, `mdia/minf/stbl/${type}`, track));
    if (!sizes || !offsets)
        return [];
    const cursor = cursorIn(source, past(sizes, 4), 12);
    const [commonLength, , firstLength] = [cursor.number(4), cursor.number(4), cursor.number(4)];
    return [{offset: cursorIn(source, past(offsets, 8), 8).number(8), length: commonLength || firstLength}];
}

function cr3Layout(source: ByteSource): RawLayout {
    const [thumbnail, tiff, note] =
        ['THMB', 'CMT1', 'CMT3'].map(type => findBox(source, `moov/${CANON_HEADER}/${type}`));
    const wrapper = findBox(source, CANON_PREVIEW);
    const preview = wrapper && findBox(source, 'PRVW', past(wrapper, 8));
    const track = findBox(source, 'moov/trak');
    const directories = tiff ? readDirectories(source, tiff.offset) : [];
    const jpegs = [
        ...[thumbnail, preview].flatMap(box => box ? past(box, CANON_PREFIX) : []),
        ...track ? firstSampleOf(source, track) : [],
    ];
    return {
        jpegs,
        orientation: orientationIn(directories),
        sensor: largestOf([sizeIn(directories[0], Tag.WIDTH, Tag.HEIGHT)]),
        isAdobeRgb: note ? saysAdobeRgb(source, note.offset, ColourSpaceTag.CANON) : false,
        isCutShort: size => endOf(jpegs) > size || areBoxesCutShort(source, size),
    };
}

function rafSensor(source: ByteSource, records: Range): Size | null {
    const cursor = cursorIn(source, records, 4096);
    for (let left = cursor.number(4); left > 0 && !cursor.isAtEnd; left--) {
        const [tag, length] = [cursor.number(2), cursor.number(2)];
        if (tag === RAF_CROPPED_SIZE)
            return largestOf([{height: cursor.number(2), width: cursor.number(2)}]);
        cursor.bytes(length);
    }
    return null;
}

function rafLayout(source: ByteSource): RawLayout {
    const cursor = cursorIn(source, RAF_POINTERS, RAF_POINTERS.length);
    const next = () => ({offset: cursor.number(4), length: cursor.number(4)});
    const [jpeg, records, data] = [next(), next(), next()];
    return {
        jpegs: [jpeg],
        orientation: readJpegHeader(source, jpeg.offset)?.orientation ?? null,
        sensor: rafSensor(source, records),
        isCutShort: size => endOf([jpeg, data]) > size,
    };
}

/** Its directory is the last thing in the file. */
function x3fLayout(source: ByteSource, size: number): RawLayout {
    const start = viewOf(source.read(size - 4, 4)).getUint32(0, true);
    const table = source.read(start, 12 * (1 + MAX_X3F_SECTIONS));
    const jpegs = [];
    for (let at = 12; at + 12 <= table.length; at += 12) {
        const [offset = 0, length = 0] = [0, 4].map(field => viewOf(table).getUint32(at + field, true));
        if (latin1(table.subarray(at + 8, at + 11)) === 'IMA')
            jpegs.push(past({offset, length}, X3F_IMAGE_PREFIX));
    }
    return {jpegs, orientation: null, sensor: null, isCutShort: () => latin1(table.subarray(0, 4)) !== 'SECd'};
}

/** A CRW's last word points to its directory, which comes just before. */
function hasCrwDirectory(source: ByteSource, size: number): boolean {
    const wordAt = (offset: number) => viewOf(source.read(offset, 4)).getUint32(0, true);
    const start = wordAt(2) + wordAt(size - 4);
    return start + 6 <= size && start + 6 + CRW_ENTRY_BYTES * (wordAt(start) & 0xffff) <= size;
}

function arePreviewsAdobeRgb(source: ByteSource, first?: Directory, exif?: Directory): boolean {
    // A converter makes its own previews, and copies the camera's Exif.
    if (first?.has(Dng.VERSION))
        return first.get(Dng.PREVIEW_COLOUR_SPACE)?.[0] === Dng.ADOBE_RGB;
    const note = exif?.range(Tag.MAKER_NOTE);
    return note && latin1(source.read(note.offset, 6)) === 'Nikon\0'
        ? saysAdobeRgb(source, note.offset + NIKON_PREFIX, ColourSpaceTag.NIKON)
        : isAdobeRgbIn(exif);
}

function tiffLayout(source: ByteSource): RawLayout {
    const directories = readDirectories(source, 0);
    const [first] = directories;
    if (first?.has(Panasonic.JPEG)) {
        const jpegs = [first.range(Panasonic.JPEG)!];
        return {
            jpegs,
            orientation: orientationIn(directories),
            sensor: largestOf([sizeIn(first, Panasonic.WIDTH, Panasonic.HEIGHT)]),
            // Its strips' offsets and lengths are made up.
            isCutShort: size => endOf(jpegs) > size || (first.get(Panasonic.DATA)?.[0] ?? 0) >= size,
        };
    }
    const exif = first?.child(Tag.EXIF);
    return {
        jpegs: jpegRanges(directories, 0),
        orientation: first?.has(Tag.ORIENTATION) ? orientationIn(directories) : null,
        sensor: largestOf([
            ...directories.map(directory => sizeIn(directory, Tag.WIDTH, Tag.HEIGHT)),
            sizeIn(exif, Tag.EXIF_WIDTH, Tag.EXIF_HEIGHT),
        ]),
        isAdobeRgb: arePreviewsAdobeRgb(source, first, exif),
        isCutShort: size => isTiffCutShort(directories, size),
    };
}

/** Only an X3F needs the file's `size`. */
export function readRawLayout(source: ByteSource, size = 0): RawLayout {
    const start = latin1(source.read(0, 14));
    if (start.startsWith('FUJIFILM'))
        return rafLayout(source);
    if (start.startsWith('FOVb') && size >= 4)
        return x3fLayout(source, size);
    // A CRW starts as a TIFF does.
    if (start.endsWith('HEAPCCDR'))
        return {...NOT_A_RAW, isCutShort: length => !hasCrwDirectory(source, length)};
    if (readDirectories(source, 0).length > 0)
        return tiffLayout(source);
    return brandsOf(source)[0] === 'crx ' ? cr3Layout(source) : NOT_A_RAW;
}
