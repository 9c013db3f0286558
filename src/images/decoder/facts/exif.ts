import {clamp} from '../../../base/collections.js';
import {composedWords, REJECTED} from '../../../metadata/marks.js';
import {parseMoment, parseOffset, parseSubsecond} from '../../../metadata/moment.js';
import {isOrientation} from '../../../metadata/orientation.js';
import {
    cleaned, lensName, placeAt, positive, realCaption, starsOfPercent, type Stated,
} from '../../../metadata/stated.js';
import {bytesAt, type ExifSection} from '../formats/sections.js';
import type {Directory} from '../formats/tiff.js';
import {textOf} from './text.js';

const MAX_TEXT_BYTES = 64 << 10;

export const ExifTag = {
    DESCRIPTION: 0x10e,
    MAKE: 0x10f,
    MODEL: 0x110,
    ORIENTATION: 0x112,
    ARTIST: 0x13b,
    RATING: 0x4746,
    RATING_PERCENT: 0x4749,
    COPYRIGHT: 0x8298,
    EXPOSURE_TIME: 0x829a,
    F_NUMBER: 0x829d,
    ISO: 0x8827,
    EXPOSURE_BIAS: 0x9204,
    FOCAL_LENGTH: 0x920a,
    WINDOWS_TITLE: 0x9c9b,
    WINDOWS_KEYWORDS: 0x9c9e,
    SERIAL: 0xa431,
    LENS: 0xa434,
    DNG_SERIAL: 0xc62f,
};
/** The tags of a time, its fraction and its offset. */
const [ORIGINAL, CREATED] = [[0x9003, 0x9291, 0x9011], [0x9004, 0x9292, 0x9012]];
const Gps = {LATITUDE: 2, LONGITUDE: 4};

function degreesIn({source, gps}: ExifSection, tag: number): number {
    const parts = gps?.get(tag) ?? [];
    const degrees = [0, 1, 2].reduce((sum, at) => sum + (parts[at * 2]! / parts[at * 2 + 1]! || 0) / 60 ** at, 0);
    if (!parts[1])
        return NaN;
    // The tag before says which side.
    return /^[SW]/i.test(textOf(bytesAt(source, gps?.range(tag - 1), 8)) ?? '') ? -degrees : degrees;
}

export function statedInExif(section: ExifSection): Stated {
    const {source, image, photo} = section;
    // Older RAWs keep the exposure in the first directory.
    const holder = (tag: number): Directory | undefined => photo?.has(tag) ? photo : image;
    const bytes = (tag: number) => bytesAt(source, holder(tag)?.range(tag), MAX_TEXT_BYTES);
    const text = (tag: number) => holder(tag)?.has(tag) ? textOf(bytes(tag)) : undefined;
    const wideText = (tag: number) => holder(tag)?.has(tag)
        ? cleaned(new TextDecoder('utf-16le' as 'utf-8').decode(bytes(tag).slice()))
        : undefined;
    const numbers = (tag: number) => holder(tag)?.get(tag) ?? [];
    const fraction = (tag: number, isSigned = false) => {
        const [above = NaN, below = 1] = numbers(tag).map(part => isSigned ? part | 0 : part);
        return Number.isFinite(above / below) ? above / below || 0 : undefined;
    };
    const moment = ([time, subsecond, offset]: number[]) => {
        const whole = parseMoment(text(time!));
        return whole && {
            ...whole,
            subsecond: parseSubsecond(text(subsecond!)) ?? whole.subsecond,
            utcOffset: parseOffset(text(offset!)) ?? whole.utcOffset,
        };
    };
    const [[stars], [percent]] = [numbers(ExifTag.RATING), numbers(ExifTag.RATING_PERCENT)];
    const [orientation] = image?.get(ExifTag.ORIENTATION) ?? [];
    const keywords = wideText(ExifTag.WINDOWS_KEYWORDS)?.split(/[;\t\n\r]/);
    return {
        rating: stars === undefined ? percent && starsOfPercent(percent) : clamp(stars << 16 >> 16, REJECTED, 5),
        keywords: composedWords(keywords?.flatMap(word => word.trim() || [])),
        title: wideText(ExifTag.WINDOWS_TITLE),
        caption: realCaption(text(ExifTag.DESCRIPTION)),
        creator: text(ExifTag.ARTIST),
        copyright: text(ExifTag.COPYRIGHT),
        make: text(ExifTag.MAKE),
        model: text(ExifTag.MODEL),
        serial: text(ExifTag.SERIAL) ?? text(ExifTag.DNG_SERIAL),
        lens: lensName(text(ExifTag.LENS)),
        exposureTime: positive(fraction(ExifTag.EXPOSURE_TIME)),
        fNumber: positive(fraction(ExifTag.F_NUMBER)),
        iso: positive(numbers(ExifTag.ISO)[0]),
        focalLength: positive(fraction(ExifTag.FOCAL_LENGTH)),
        exposureBias: fraction(ExifTag.EXPOSURE_BIAS, true),
        original: moment(ORIGINAL),
        created: moment(CREATED),
        orientation: isOrientation(orientation) ? orientation : undefined,
        place: placeAt(degreesIn(section, Gps.LATITUDE), degreesIn(section, Gps.LONGITUDE)),
    };
}
