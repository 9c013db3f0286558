// Reads a JPEG's header for its size, its orientation, its colours and the smaller pictures that it carries.
import {latin1, viewOf} from '../../../base/bytes.js';
import type {Size} from '../../protocol.js';
import type {ByteSource} from '../fileBytes.js';
import {isAdobeRgbIn, jpegRanges, orientationIn, type Range, readDirectories, Tag} from './tiff.js';

const Marker = {APP1: 0xe1, APP2: 0xe2, SCAN: 0xda};
/** Baseline, extended and progressive, by either coding. A RAW's lossless sensor data is none of these. */
const FRAME_MARKERS = [0xc0, 0xc1, 0xc2, 0xc9, 0xca];
const MAX_SEGMENTS = 1000;
/** MPF's "large thumbnail" class. Gain maps and depth maps have other types. */
const MPF_PREVIEW = 0x01;
const SEARCH_BYTES = 32 * 1024;

/** In a profile's segment, before its number, the count of segments and its share of the profile. */
export const PROFILE_PREFIX = 16;

export interface JpegHeader extends Size {
    orientation: number;
    /** Up to the start of the scan. */
    length: number;
    exifThumbnails: Range[];
    mpfPreviews: Range[];
    /** Previews, gain maps and all else that MPF says follows the picture. */
    followers: Range[];
    components: number;
    /** The segments that hold its ICC profile, markers included. */
    profile: Range[];
    isAdobeRgb: boolean;
}

function mpfFollowers(source: ByteSource, base: number): (Range & {type: number})[] {
    const words = readDirectories(source, base)[0]?.get(Tag.MP_ENTRIES) ?? [];
    const ranges = [];
    for (let at = 0; at + 2 < words.length; at += 4) {
        // The picture itself has no offset.
        if (words[at + 2]! > 0)
            ranges.push({type: words[at]! >>> 16 & 0xff, offset: base + words[at + 2]!, length: words[at + 1]!});
    }
    return ranges;
}

/** Null where no JPEG that can be shown starts at `start`. */
export function readJpegHeader(source: ByteSource, start = 0): JpegHeader | null {
    if (latin1(source.read(start, 2)) !== '\xff\xd8')
        return null;
    const header: JpegHeader = {
        width: 0, height: 0, orientation: 1, length: 0, exifThumbnails: [], mpfPreviews: [], followers: [],
        components: 0, profile: [], isAdobeRgb: false,
    };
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
            header.components = segment[9]!;
        } else if (marker === Marker.APP1 && name === 'Exif' && !hasExif) {
            hasExif = true;
            const directories = readDirectories(source, at + 10);
            header.orientation = orientationIn(directories);
            header.isAdobeRgb = isAdobeRgbIn(directories[0]?.child(Tag.EXIF));
            header.exifThumbnails = jpegRanges(directories, at + 10);
        } else if (marker === Marker.APP2 && name === 'MPF\0') {
            const followers = mpfFollowers(source, at + 8);
            header.followers = followers;
            header.mpfPreviews = followers.filter(({type}) => type === MPF_PREVIEW);
        } else if (marker === Marker.APP2 && name === 'ICC_' && view.getUint16(2) > PROFILE_PREFIX) {
            header.profile.push({offset: at, length: 2 + view.getUint16(2)});
        }
        // A marker may be padded with further 0xff bytes.
        at += marker === 0xff ? 1 : 2 + view.getUint16(2);
    }
    return null;
}

/** Compressed data never holds the marker that ends it. Phones append more after that, so it is searched for. */
export function isJpegCutShort(source: ByteSource, size: number, header?: JpegHeader): boolean {
    const {length = 0, followers = []} = header ?? {};
    // An editor may have dropped the followers and kept their list.
    const present = followers.filter(({offset}) => latin1(source.read(offset, 2)) === '\xff\xd8');
    if (present.length > 0)
        return present.some(range => range.offset + range.length > size);
    for (let end = size; end > length; end -= SEARCH_BYTES) {
        const start = Math.max(length, end - SEARCH_BYTES - 1);
        const block = source.read(start, end - start);
        for (let at = block.length - 1; at > 0; at--) {
            if (block[at] === 0xd9 && block[at - 1] === 0xff)
                return false;
        }
    }
    return true;
}
