// The tags of an export. Only those listed here are copied, so that no location can come along unseen.
import type GExiv2 from 'gi://GExiv2';

import {isColour} from '../../../metadata/marks.js';
import type {ShotValues} from '../../protocol.js';
import {fromPath, textTag} from '../exiv.js';

type Tags = Record<string, string | string[] | null | undefined>;

interface WritableMetadata extends GExiv2.Metadata {
    try_set_tag_string(tag: string, value: string): boolean;
    try_set_tag_multiple(tag: string, values: string[]): boolean;
    save_file(path: string): boolean;
}

const named = (group: string, names: string) => names.split(/\s+/).map(name => `${group}.${name}`);

const CAMERA_TAGS = [
    ...named('Exif.Image', 'Make Model'),
    ...named('Exif.Photo', `ExposureTime FNumber ExposureProgram ISOSpeedRatings SensitivityType RecommendedExposureIndex
        ShutterSpeedValue ApertureValue BrightnessValue ExposureBiasValue MaxApertureValue SubjectDistance MeteringMode
        LightSource Flash FocalLength FocalLengthIn35mmFilm ExposureMode WhiteBalance DigitalZoomRatio SceneCaptureType
        LensSpecification LensMake LensModel`),
];
const CLOCK_TAGS = named('Exif.Photo', 'DateTimeOriginal SubSecTimeOriginal OffsetTimeOriginal');
const POSITION_TAGS = named('Exif.GPSInfo', `GPSVersionID GPSLatitudeRef GPSLatitude GPSLongitudeRef GPSLongitude
    GPSAltitudeRef GPSAltitude GPSTimeStamp GPSDateStamp GPSImgDirectionRef GPSImgDirection GPSMapDatum`);
/** Each as XMP has it, and as IPTC does. */
const PLACE_NAMES = [
    ['Xmp.iptc.Location', 'SubLocation'],
    ['Xmp.photoshop.City', 'City'],
    ['Xmp.photoshop.State', 'ProvinceState'],
    ['Xmp.photoshop.Country', 'CountryName'],
    ['Xmp.iptc.CountryCode', 'CountryCode'],
] as const;

/** What Exif demands of every JPEG. Versions are spelled as the codes of their digits. */
const formatTags = (target: GExiv2.Metadata): Tags => ({
    'Exif.Image.XResolution': '72/1',
    'Exif.Image.YResolution': '72/1',
    'Exif.Image.ResolutionUnit': '2',
    'Exif.Image.YCbCrPositioning': '1',
    'Exif.Photo.ExifVersion': '48 50 51 50',
    'Exif.Photo.FlashpixVersion': '48 49 48 48',
    'Exif.Photo.ComponentsConfiguration': '1 2 3 0',
    'Exif.Photo.ColorSpace': '1',
    'Exif.Photo.PixelXDimension': String(target.get_pixel_width()),
    'Exif.Photo.PixelYDimension': String(target.get_pixel_height()),
});

const fraction = (value?: number | null) => value ? `${Math.round(value * 1000)}/1000` : null;

/** XML cannot hold the other control characters. */
const printable = (text: string) => text.replace(/[^\P{Cc}\t\n]|[\p{Cs}\ufffe\uffff]/gu, '');

/** Exiv2 takes a leading `lang=` or `type=` for an instruction, unless one comes before it. */
const inAnyLanguage = (text?: string | null) => text && `lang="x-default" ${text}`;

/** What the facts say of the camera, for a file whose Exif is elsewhere or that Exiv2 cannot read. */
function cameraTags({make, model, lens, exposureTime, fNumber, iso, focalLength}: ShotValues): Tags {
    const isBrief = exposureTime && exposureTime < 0.25;
    return {
        'Exif.Image.Make': make,
        'Exif.Image.Model': model,
        'Exif.Photo.LensModel': lens,
        'Exif.Photo.ExposureTime': isBrief ? `1/${Math.round(1 / exposureTime)}` : fraction(exposureTime),
        'Exif.Photo.FNumber': fraction(fNumber),
        'Exif.Photo.ISOSpeedRatings': iso ? String(Math.min(Math.round(iso), 0xffff)) : null,
        'Exif.Photo.FocalLength': fraction(focalLength),
    };
}

function clockTags(taken: string, {subsecond, utcOffset}: ShotValues): Tags {
    const clock = taken.replaceAll('-', ':').replace('T', ' ');
    const digits = subsecond ? Math.min(subsecond, 0.999999).toFixed(6).slice(2).replace(/0+$/, '') : null;
    return Object.fromEntries(['Original', 'Digitized'].flatMap(kind => [
        [`Exif.Photo.DateTime${kind}`, clock],
        [`Exif.Photo.SubSecTime${kind}`, digits],
        [`Exif.Photo.OffsetTime${kind}`, utcOffset],
    ]));
}

function positionTags({latitude, longitude}: ShotValues): Tags {
    if (typeof latitude !== 'number' || typeof longitude !== 'number')
        return {};
    const angle = (degrees: number) => {
        const parts = Math.round(Math.abs(degrees) * 3600e4);
        return `${Math.floor(parts / 3600e4)}/1 ${Math.floor(parts / 60e4) % 60}/1 ${parts % 60e4}/10000`;
    };
    return {
        'Exif.GPSInfo.GPSVersionID': '2 3 0 0',
        'Exif.GPSInfo.GPSLatitudeRef': latitude < 0 ? 'S' : 'N',
        'Exif.GPSInfo.GPSLatitude': angle(latitude),
        'Exif.GPSInfo.GPSLongitudeRef': longitude < 0 ? 'W' : 'E',
        'Exif.GPSInfo.GPSLongitude': angle(longitude),
    };
}

function descriptionTags({rating, label, keywords, title, caption, creator, copyright}: ShotValues): Tags {
    return {
        'Xmp.xmp.Rating': rating ? String(rating) : null,
        'Xmp.xmp.Label': label && isColour(label) ? label[0]!.toUpperCase() + label.slice(1) : label,
        'Xmp.dc.subject': keywords,
        'Xmp.dc.title': inAnyLanguage(title),
        'Xmp.dc.description': inAnyLanguage(caption),
        'Xmp.dc.creator': creator && [creator],
        'Xmp.dc.rights': inAnyLanguage(copyright),
        'Exif.Image.ImageDescription': caption,
        'Exif.Image.Artist': creator,
        'Exif.Image.Copyright': copyright,
    };
}

export function writeTags(
    path: string, source: GExiv2.Metadata | null, values: ShotValues, keepsLocation: boolean,
): void {
    const held = (...tags: string[]) => source && textTag(source, ...tags);
    // A RAW may keep among its picture's tags what a JPEG keeps with the exposure's.
    const copied = (tags: string[]) =>
        Object.fromEntries(tags.map(tag => [tag, held(tag, tag.replace('.Photo.', '.Image.'))]));
    const target = fromPath(path) as WritableMetadata;
    const layers: Tags[] = [
        formatTags(target),
        cameraTags(values),
        copied(CAMERA_TAGS),
        values.taken ? clockTags(values.taken, values) : copied(CLOCK_TAGS),
        descriptionTags(values),
    ];
    if (keepsLocation) {
        const names = Object.fromEntries(PLACE_NAMES.map(([tag, iptc]) => [tag, held(tag, `Iptc.Application2.${iptc}`)]));
        layers.push(copied(POSITION_TAGS), positionTags(values), names);
    }
    for (const [tag, value] of layers.flatMap(layer => Object.entries(layer))) {
        if (value?.length && Array.isArray(value))
            target.try_set_tag_multiple(tag, value.map(printable));
        else if (value && typeof value === 'string')
            target.try_set_tag_string(tag, printable(value));
    }
    target.save_file(path);
}
