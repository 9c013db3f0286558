import type GExiv2 from 'gi://GExiv2';

import {concatBytes} from '../../base/bytes.js';
import {MissingLibrary} from '../../base/errors.js';
import {GEXIV2_VERSIONS} from '../../base/versions.js';
import type {CameraData, Embedded} from '../../metadata/cameraData.js';
import type {Marks} from '../../metadata/marks.js';
import {marksInText} from '../../metadata/xmp/xmpMarks.js';
import type {FileBytes} from './fileBytes.js';
import {readJpegHeader} from './formats/jpeg.js';

/** Cameras put their metadata at the start of the file. */
const HEAD_BYTES = 256 * 1024;
const END_OF_IMAGE = Uint8Array.of(0xff, 0xd9);
const LENS_TAGS = [
    'Exif.Photo.LensModel', 'Xmp.aux.Lens', 'Exif.CanonCs.LensType', 'Exif.NikonLd3.LensIDNumber',
    'Exif.Pentax.LensType', 'Exif.PentaxDng.LensType', 'Exif.OlympusEq.LensModel', 'Exif.Panasonic.LensType',
    'Exif.Nikon3.Lens',
];

let library: typeof GExiv2 | undefined;

/** Loaded on first use: showing JPEGs does not need it. */
function exiv(): typeof GExiv2 {
    for (const version of GEXIV2_VERSIONS) {
        try {
            if (!library) {
                Object.assign(imports.gi.versions, {GExiv2: version});
                library = (imports.gi as unknown as {GExiv2: typeof GExiv2}).GExiv2;
                library.initialize();
                library.log_set_level(library.LogLevel.MUTE);
            }
        } catch {
            // The other name may be installed.
        }
    }
    if (!library)
        throw new MissingLibrary('GExiv2');
    return library;
}

function fromBuffer(data: Uint8Array): GExiv2.Metadata {
    const metadata = new (exiv().Metadata)();
    metadata.open_buf(data);
    return metadata;
}

/** Reads a remote file whole. `from_stream()` would too, and aborts the process on a CRW. */
export function openMetadata(bytes: FileBytes): GExiv2.Metadata {
    const path = bytes.localPath;
    if (path === null)
        return fromBuffer(concatBytes([...bytes.chunks()].map(chunk => chunk.toArray())));
    const metadata = new (exiv().Metadata)();
    metadata.open_path(path);
    return metadata;
}

/** Enough for tags, though not for previews. */
function openTags(bytes: FileBytes): GExiv2.Metadata {
    if (bytes.localPath === null) {
        const jpeg = readJpegHeader(bytes);
        try {
            return fromBuffer(
                jpeg ? concatBytes([bytes.read(0, jpeg.length), END_OF_IMAGE]) : bytes.read(0, HEAD_BYTES),
            );
        } catch {
            // This format keeps its tags further on.
        }
    }
    return openMetadata(bytes);
}

function firstTag(tags: string[], read: (tag: string) => string | null): string | null {
    for (const tag of tags) {
        try {
            const value = read(tag)?.trim();
            if (value)
                return value;
        } catch {
            // Unknown to this version of Exiv2, or not UTF-8.
        }
    }
    return null;
}

const textTag = (metadata: GExiv2.Metadata, ...tags: string[]) =>
    firstTag(tags, tag => metadata.try_get_tag_string(tag));

const exifTag = (metadata: GExiv2.Metadata, name: string) =>
    textTag(metadata, `Exif.Photo.${name}`, `Exif.Image.${name}`);

function positiveNumber(text: string | null): number | null {
    const [numerator = 0, denominator = 1] = (text ?? '').split('/').map(part => parseFloat(part));
    const value = numerator / denominator;
    return Number.isFinite(value) && value > 0 ? value : null;
}

export function orientationOf(metadata: GExiv2.Metadata): number | null {
    const orientation = Number(textTag(metadata, 'Exif.Image.Orientation'));
    return Number.isInteger(orientation) && orientation >= 1 && orientation <= 8 ? orientation : null;
}

function takenOf(metadata: GExiv2.Metadata): string | null {
    const text = exifTag(metadata, 'DateTimeOriginal') ?? textTag(metadata, 'Xmp.exif.DateTimeOriginal') ?? '';
    const match = /^(\d{4})[:-](\d\d)[:-](\d\d)[ T](\d\d:\d\d:\d\d)/.exec(text);
    const taken = match && `${match[1]}-${match[2]}-${match[3]}T${match[4]}`;
    return taken && Date.parse(taken) > Date.parse('1800-01-01') ? taken : null;
}

function cameraOf(metadata: GExiv2.Metadata): CameraData {
    const make = textTag(metadata, 'Exif.Image.Make');
    // In a file that is cut short, Exiv2 gives a tag's offset for its text.
    const isGarbled = /^\d+$/.test(make ?? '');
    return {
        make: isGarbled ? null : make,
        model: isGarbled ? null : textTag(metadata, 'Exif.Image.Model'),
        lens: firstTag(LENS_TAGS, tag => {
            const name = metadata.try_get_tag_interpreted_string(tag);
            // A lens that Exiv2 does not know comes as a bare number, or as dashes.
            return name && /\p{L}/u.test(name) && !/^(n\/a|unknown)/i.test(name) ? name : null;
        }),
        taken: takenOf(metadata),
        width: positiveNumber(String(metadata.get_pixel_width())),
        height: positiveNumber(String(metadata.get_pixel_height())),
        orientation: orientationOf(metadata),
        exposureTime: positiveNumber(exifTag(metadata, 'ExposureTime')),
        fNumber: positiveNumber(exifTag(metadata, 'FNumber')),
        iso: positiveNumber(exifTag(metadata, 'ISOSpeedRatings')),
        focalLength: positiveNumber(exifTag(metadata, 'FocalLength')),
    };
}

function marksOf(metadata: GExiv2.Metadata): Partial<Marks> {
    let marks: Partial<Marks> = {};
    try {
        marks = marksInText(metadata.try_get_xmp_packet() ?? '');
        const keywords = marks.keywords ?? metadata.try_get_tag_multiple('Iptc.Application2.Keywords');
        return keywords?.length ? {...marks, keywords} : marks;
    } catch {
        // A damaged packet inside a photo holds no marks, and the camera data still counts.
        return marks;
    }
}

export function readEmbedded(bytes: FileBytes): Embedded {
    const metadata = openTags(bytes);
    return {camera: cameraOf(metadata), marks: marksOf(metadata)};
}
