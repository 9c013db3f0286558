// Reads a JPEG's header for its size, its orientation and the smaller pictures that it carries.
import {latin1, viewOf} from '../../../base/bytes.js';
import type {Size} from '../../protocol.js';
import type {ByteSource} from '../fileBytes.js';
import {jpegRanges, orientationIn, type Range, readDirectories, Tag} from './tiff.js';

const Marker = {APP1: 0xe1, APP2: 0xe2, SCAN: 0xda};
/** Baseline, extended and progressive. A RAW's lossless sensor data is none of these. */
const FRAME_MARKERS = [0xc0, 0xc1, 0xc2];
const MAX_SEGMENTS = 1000;
/** MPF's "large thumbnail" class. Gain maps and depth maps have other types. */
const MPF_PREVIEW = 0x01;

export interface JpegHeader extends Size {
    orientation: number;
    /** Up to the start of the scan. */
    length: number;
    exifThumbnails: Range[];
    mpfPreviews: Range[];
}

function mpfPreviews(source: ByteSource, base: number): Range[] {
    const words = readDirectories(source, base)[0]?.get(Tag.MP_ENTRIES) ?? [];
    const ranges = [];
    for (let at = 0; at + 2 < words.length; at += 4) {
        if ((words[at]! >>> 16 & 0xff) === MPF_PREVIEW)
            ranges.push({offset: base + words[at + 2]!, length: words[at + 1]!});
    }
    return ranges;
}

/** Null where no JPEG that can be shown starts at `start`. */
export function readJpegHeader(source: ByteSource, start = 0): JpegHeader | null {
    if (latin1(source.read(start, 2)) !== '\xff\xd8')
        return null;
    const header: JpegHeader = {width: 0, height: 0, orientation: 1, length: 0, exifThumbnails: [], mpfPreviews: []};
    let hasExif = false;
    for (let at = start + 2, count = 0; count < MAX_SEGMENTS; count++) {
        const segment = source.read(at, 10);
        if (segment.length < 10 || segment[0] !== 0xff)
            return null;
        const [marker, view, name] = [segment[1]!, viewOf(segment), latin1(segment.subarray(4, 8))];
        if (marker === Marker.SCAN)
            return header.width > 0 && header.height > 0 ? {...header, length: at - start} : null;
        if (FRAME_MARKERS.includes(marker)) {
            header.height = view.getUint16(5);
            header.width = view.getUint16(7);
        } else if (marker === Marker.APP1 && name === 'Exif' && !hasExif) {
            hasExif = true;
            const directories = readDirectories(source, at + 10);
            header.orientation = orientationIn(directories);
            header.exifThumbnails = jpegRanges(directories, at + 10);
        } else if (marker === Marker.APP2 && name === 'MPF\0') {
            header.mpfPreviews = mpfPreviews(source, at + 8);
        }
        // A marker may be padded with further 0xff bytes.
        at += marker === 0xff ? 1 : 2 + view.getUint16(2);
    }
    return null;
}
