import {concatBytes, latin1, viewOf} from '../../../base/bytes.js';
import {sizeOf} from '../../../metadata/stated.js';
import type {ByteSource} from '../fileBytes.js';
import {past} from './boxes.js';
import {
    bytesAt, exifAt, joined, MAX_SECTION_BYTES, NO_BYTES, type Sections, sectionsInTiff, textAt,
} from './sections.js';
import type {Range} from './tiff.js';

const Marker = {APP1: 0xe1, APP13: 0xed, END: 0xd9, SCAN: 0xda, PADDING: 0xff};
const FRAME_MARKERS = [0xc0, 0xc1, 0xc2, 0xc3, 0xc5, 0xc6, 0xc7, 0xc9, 0xca, 0xcb, 0xcd, 0xce, 0xcf];
const MAX_SEGMENTS = 1000;
const XMP_NAME = 'http://ns.adobe.com/xap/1.0/\0';
const EXTENSION_NAME = 'http://ns.adobe.com/xmp/extension/\0';
/** A digest, the whole length, and this part's offset. */
const EXTENSION_HEADER = 40;
/** A larger continuation of the XMP is a phone's depth map or second picture. */
const MAX_EXTENSION_BYTES = 512 << 10;
const PHOTOSHOP_NAME = 'Photoshop 3.0\0';

function segmentsAt(source: ByteSource, start: number): (Range & {marker: number})[] {
    const segments = [];
    for (let at = start + 2, count = 0; count < MAX_SEGMENTS; count++) {
        const header = source.read(at, 4);
        const marker = header[1]!;
        if (header.length < 4 || marker === Marker.SCAN || marker === Marker.END)
            break;
        // Decoders pass over stray bytes between segments.
        if (header[0] !== 0xff || marker === Marker.PADDING) {
            at++;
            continue;
        }
        const length = header[2]! << 8 | header[3]!;
        segments.push({marker, offset: at + 4, length: Math.max(0, length - 2)});
        at += 2 + length;
    }
    return segments;
}

function wholeOf(source: ByteSource, parts: Range[], limit: number): Uint8Array {
    const fits = parts.reduce((total, {length}) => total + length, 0) <= limit;
    return fits && parts.length > 0 ? concatBytes(parts.map(part => bytesAt(source, part))) : NO_BYTES;
}

/** Nothing where no JPEG starts at `start`. */
export function jpegSections(source: ByteSource, start = 0): Sections {
    if (textAt(source, start, 2) !== '\xff\xd8')
        return {};
    const [xmp, extension, resources]: [Uint8Array[], Range[], Range[]] = [[], [], []];
    let [size, exif]: [ReturnType<typeof sizeOf>?, Sections?] = [];
    for (const segment of segmentsAt(source, start)) {
        const {marker, offset} = segment;
        if (marker !== Marker.APP1 && marker !== Marker.APP13 && !FRAME_MARKERS.includes(marker))
            continue;
        const head = source.read(offset, EXTENSION_NAME.length);
        const name = latin1(head);
        if (FRAME_MARKERS.includes(marker) && head.length >= 5)
            size ??= sizeOf(viewOf(head).getUint16(3), viewOf(head).getUint16(1));
        else if (name.startsWith('Exif\0'))
            exif ??= sectionsInTiff(exifAt(source, offset));
        else if (name.startsWith(XMP_NAME) && xmp.length < 2)
            xmp.push(bytesAt(source, past(segment, XMP_NAME.length)));
        else if (name === EXTENSION_NAME)
            extension.push(past(segment, EXTENSION_NAME.length + EXTENSION_HEADER));
        else if (name.startsWith(PHOTOSHOP_NAME))
            resources.push(past(segment, PHOTOSHOP_NAME.length));
    }
    return joined({
        container: {size},
        xmp: [...xmp, wholeOf(source, extension, MAX_EXTENSION_BYTES)],
        resources: wholeOf(source, resources, MAX_SECTION_BYTES),
    }, exif ?? {});
}
