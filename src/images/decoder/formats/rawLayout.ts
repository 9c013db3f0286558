// Where a RAW keeps its JPEGs, found from its headers alone, so that a server sends only the one that is shown.
import {latin1} from '../../../base/bytes.js';
import type {Size} from '../../protocol.js';
import type {ByteSource} from '../fileBytes.js';
import {type Box, boxesIn, brandsOf, cursorIn, findBox, past} from './boxes.js';
import {readJpegHeader} from './jpeg.js';
import {type Directory, jpegRanges, orientationIn, type Range, readDirectories, Tag} from './tiff.js';

const CANON_HEADER = '85c0b687820f11e08111f4ce462b6a48';
const CANON_PREVIEW = 'eaf42b5e1c984b88b9fbb7dc406e4d16';
/** Before the JPEG in a `THMB` or `PRVW` box. */
const CANON_PREFIX = 16;
const RAF_POINTERS = {offset: 84, length: 24};
const RAF_CROPPED_SIZE = 0x111;
const Panasonic = {WIDTH: 0x02, HEIGHT: 0x03, JPEG: 0x2e, DATA: 0x118};

export interface RawLayout {
    jpegs: Range[];
    /** Null where the headers that are read here do not say. */
    orientation: number | null;
    sensor: Size | null;
    /** The directory that says which colour space the JPEGs are in. */
    exif?: Directory;
    /** Where the last of the picture data ends. */
    end(): number;
}

const endOf = (ranges: Range[]) => Math.max(0, ...ranges.map(({offset, length}) => offset + length));

function sizeIn(directory: Directory | undefined, widthTag: number, heightTag: number): Size {
    return {width: directory?.get(widthTag)?.[0] ?? 0, height: directory?.get(heightTag)?.[0] ?? 0};
}

function largestOf(sizes: Size[]): Size | null {
    return sizes.filter(({width, height}) => width * height > 0)
        .sort((a, b) => b.width * b.height - a.width * a.height)[0] ?? null;
}

function firstSampleOf(source: ByteSource, track: Box): Range[] {
    const [sizes, offsets] = ['stsz', 'co64'].map(type => findBox(source, `mdia/minf/stbl/${type}`, track));
    if (!sizes || !offsets)
        return [];
    const cursor = cursorIn(source, past(sizes, 4), 12);
    const [commonLength, , firstLength] = [cursor.number(4), cursor.number(4), cursor.number(4)];
    return [{offset: cursorIn(source, past(offsets, 8), 8).number(8), length: commonLength || firstLength}];
}

function cr3Layout(source: ByteSource): RawLayout {
    const [thumbnail, tiff, exif] = ['THMB', 'CMT1', 'CMT2'].map(type => findBox(source, `moov/${CANON_HEADER}/${type}`));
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
        exif: exif ? readDirectories(source, exif.offset)[0] : undefined,
        end: () => endOf([...jpegs, ...[...boxesIn(source)].filter(({type}) => type === 'mdat')]),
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
        end: () => endOf([jpeg, data]),
    };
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
            end: () => Math.max(endOf(jpegs), (first.get(Panasonic.DATA)?.[0] ?? 0) + 1),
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
        exif,
        end: () => Math.max(0, ...directories.map(directory => directory.end)),
    };
}

export function readRawLayout(source: ByteSource): RawLayout {
    const start = latin1(source.read(0, 14));
    if (start.startsWith('FUJIFILM'))
        return rafLayout(source);
    // A CRW starts as a TIFF does.
    if (start.endsWith('HEAPCCDR'))
        return {jpegs: [], orientation: null, sensor: null, end: () => 0};
    return brandsOf(source)[0] === 'crx ' ? cr3Layout(source) : tiffLayout(source);
}
