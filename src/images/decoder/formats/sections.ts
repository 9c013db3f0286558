// Finds the parts of a file that hold metadata, reading only headers on the way.
import {latin1} from '../../../base/bytes.js';
import type {Stated} from '../../../metadata/stated.js';
import type {ByteSource} from '../fileBytes.js';
import {type Directory, type Range, readDirectories, Tag} from './tiff.js';

/** For one packet of XMP, or one block of Exif or IPTC. */
export const MAX_SECTION_BYTES = 8 << 20;
export const NO_BYTES = new Uint8Array();
const GPS = 0x8825;
const [XMP, IPTC, PHOTOSHOP] = [0x2bc, 0x83bb, 0x8649];

export interface ExifSection {
    source: ByteSource;
    /** Where its TIFF structure starts. */
    base: number;
    image?: Directory;
    photo?: Directory;
    gps?: Directory;
}

export interface Sections {
    /** What the format's own header says. */
    container?: Stated;
    /** Where several hold a tag, the first counts. */
    exif?: ExifSection[];
    xmp?: Uint8Array[];
    iptc?: Uint8Array;
    /** Photoshop's resources, among which IPTC may lie. */
    resources?: Uint8Array;
}

export const sourceOf = (bytes: Uint8Array): ByteSource =>
    ({read: (offset, length) => bytes.subarray(offset, offset + length)});

/** Empty where it is absent or too large. */
export const bytesAt = (source: ByteSource, range: Range | null | undefined, limit = MAX_SECTION_BYTES) =>
    range && range.length <= limit ? source.read(range.offset, range.length) : NO_BYTES;

export const textAt = (source: ByteSource, offset: number, length: number) => latin1(source.read(offset, length));

export function exifAt(source: ByteSource, start: number): ExifSection {
    const base = start + (textAt(source, start, 4) === 'Exif' ? 6 : 0);
    const image = readDirectories(source, base, 1)[0];
    return {source, base, image, photo: image?.child(Tag.EXIF), gps: image?.child(GPS)};
}

/** A TIFF structure may hold all the other kinds too. */
export function sectionsInTiff(exif: ExifSection): Sections {
    const bytesOf = (tag: number) => bytesAt(exif.source, exif.image?.range(tag));
    return {exif: [exif], xmp: [bytesOf(XMP)], iptc: bytesOf(IPTC), resources: bytesOf(PHOTOSHOP)};
}

/** Both, with `first` ahead. */
export const joined = (first: Sections, second: Sections): Sections => ({
    container: {...second.container, ...first.container, size: first.container?.size ?? second.container?.size},
    exif: (first.exif ?? []).concat(second.exif ?? []),
    xmp: (first.xmp ?? []).concat(second.xmp ?? []),
    iptc: first.iptc?.length ? first.iptc : second.iptc,
    resources: first.resources?.length ? first.resources : second.resources,
});
