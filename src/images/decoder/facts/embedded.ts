import type GExiv2 from 'gi://GExiv2';

import {concatBytes} from '../../../base/bytes.js';
import type {CameraData, Embedded} from '../../../metadata/cameraData.js';
import type {Marks} from '../../../metadata/marks.js';
import {marksInText} from '../../../metadata/xmp/xmpMarks.js';
import {firstTag, fromBuffer, openMetadata, orientationOf, textTag} from '../exiv.js';
import type {FileBytes} from '../fileBytes.js';
import {readJpegHeader} from '../formats/jpeg.js';

/** Cameras put their metadata at the start of the file. */
const HEAD_BYTES = 256 * 1024;
const END_OF_IMAGE = Uint8Array.of(0xff, 0xd9);
const LENS_TAGS = [
    'Exif.Photo.LensModel', 'Xmp.aux.Lens', 'Exif.CanonCs.LensType', 'Exif.NikonLd3.LensIDNumber',
    'Exif.Pentax.LensType', 'Exif.PentaxDng.LensType', 'Exif.OlympusEq.LensModel', 'Exif.Panasonic.LensType',
    'Exif.Nikon3.Lens',
];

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

const exifTag = (metadata: GExiv2.Metadata, name: string) =>
    textTag(metadata, `Exif.Photo.${name}`, `Exif.Image.${name}`);

function positiveNumber(text: string | null): number | null {
    const [numerator = 0, denominator = 1] = (text ?? '').split('/').map(part => parseFloat(part));
    const value = numerator / denominator;
    return Number.isFinite(value) && value > 0 ? value : null;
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
