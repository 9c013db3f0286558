// MP4 and QuickTime, and CR3, which is one of them. No sample table and no picture data is read.
import {latin1, viewOf} from '../../../base/bytes.js';
import {clockOf, momentAt, offsetOf, parseMoment, parseOffset} from '../../../metadata/moment.js';
import {Turn} from '../../../metadata/orientation.js';
import {cleaned, placeAt, positive, sizeOf, type Stated} from '../../../metadata/stated.js';
import type {ByteSource} from '../fileBytes.js';
import {type Box, boxesIn, brandsOf, cursorIn, findBox, past} from './boxes.js';
import {jpegSections} from './jpegSections.js';
import {bytesAt, type ExifSection, joined, type Sections, textAt} from './sections.js';
import {type Range, readDirectories, Tag} from './tiff.js';

const XMP_BOX = 'be7acfcb97a942e89c71999491e3afac';
const CANON_BOX = '85c0b687820f11e08111f4ce462b6a48';
const MAX_TEXT_BYTES = 4096;
const MAX_XML_BYTES = 64 << 10;
const MAX_TRACKS = 16;
const SECONDS_1904_TO_1970 = 2_082_844_800;
const APPLE = 'com.apple.quicktime.';

type Texts = Map<string, string>;

const decoded = (bytes: Uint8Array) => cleaned(new TextDecoder().decode(bytes).split('\0')[0]!) ?? '';

/** MP4 puts a version before the children of `meta`, and QuickTime does not. */
const insideMeta = (source: ByteSource, meta: Range) =>
    past(meta, textAt(source, meta.offset + 4, 4) === 'hdlr' ? 0 : 4);

/** An item is known by its type, or by its number in a list of keys. */
function readItems(source: ByteSource, meta: Range, texts: Texts): void {
    const [keys, list] = ['keys', 'ilst'].map(type => findBox(source, type, insideMeta(source, meta)));
    const names = keys ? [...boxesIn(source, past(keys, 8))] : [];
    for (const item of list ? boxesIn(source, list) : []) {
        const key = names[cursorIn(source, {offset: item.offset - 4, length: 4}, 4).number(4) - 1];
        const data = cursorIn(source, item, MAX_TEXT_BYTES);
        const [length, header] = [data.number(4), data.bytes(12)];
        const name = key ? latin1(bytesAt(source, key, 256)) : item.type;
        if (latin1(header.subarray(0, 4)) === 'data')
            texts.set(name, decoded(data.bytes(Math.max(0, length - 16))));
    }
}

/** Later ones replace earlier ones of the same name. */
function readTexts(source: ByteSource, movie: Box, userData: Box[]): Texts {
    const texts: Texts = new Map();
    for (const box of userData.filter(({type}) => type.startsWith('©'))) {
        const cursor = cursorIn(source, box, MAX_TEXT_BYTES);
        const [length] = [cursor.number(2), cursor.number(2)];
        texts.set(box.type, decoded(cursor.bytes(length)));
    }
    texts.set('date', decoded(bytesAt(source, userData.find(({type}) => type === 'date'), MAX_TEXT_BYTES)));
    for (const meta of [userData.find(({type}) => type === 'meta'), findBox(source, 'meta', movie)]) {
        if (meta)
            readItems(source, meta, texts);
    }
    return texts;
}

/** ISO 6709: degrees, or degrees with minutes, or with seconds too. */
function placeIn(text = '') {
    const [latitude = NaN, longitude = NaN] = (text.match(/[+-][\d.]+/g) ?? []).map((part, index) => {
        const [, degrees, minutes = 0, seconds = 0] =
            new RegExp(`^.(\\d{${2 + index}})(\\d\\d(?:\\.\\d*)?)(\\d\\d(?:\\.\\d*)?)?$`).exec(part) ?? [];
        const value = degrees ? Number(degrees) + Number(minutes) / 60 + Number(seconds) / 3600 : Number(part.slice(1));
        return part[0] === '-' ? -value : value;
    });
    return placeAt(latitude, longitude);
}

/** The header's time should be UTC, but many cameras write their own clock, so it stays as it is written. */
function headerOf(source: ByteSource, movie: Box, utcOffset: string | null): Stated {
    const box = findBox(source, 'mvhd', movie);
    if (!box)
        return {};
    const cursor = cursorIn(source, box, 32);
    const width = cursor.number(4) >>> 24 ? 8 : 4;
    const [stated = 0, , scale = 0, length = 0] = [width, width, 4, width].map(size => cursor.number(size));
    // Some programs count from 1970.
    const seconds = stated >= SECONDS_1904_TO_1970 ? stated - SECONDS_1904_TO_1970 : stated;
    const created = seconds > 0 ? momentAt(seconds * 1000) : undefined;
    return {
        created: created && utcOffset ? momentAt(clockOf(created) + offsetOf(utcOffset), utcOffset) : created,
        duration: length < 2 ** (width * 8) - 1 ? positive(length / scale) : undefined,
    };
}

function pictureOf(source: ByteSource, movie: Box): Stated {
    for (const track of [...boxesIn(source, movie)].filter(({type}) => type === 'trak').slice(0, MAX_TRACKS)) {
        const [header, handler] = ['tkhd', 'mdia/hdlr'].map(path => findBox(source, path, track));
        const bytes = bytesAt(source, header, 128);
        const matrix = bytes[0] ? 52 : 40;
        if (!handler || textAt(source, handler.offset + 8, 4) !== 'vide' || bytes.length < matrix + 44)
            continue;
        const view = viewOf(bytes);
        const [cosine, sine] = [view.getInt32(matrix), view.getInt32(matrix + 4)];
        const quarters = (Math.round(Math.atan2(sine, cosine) / Math.PI * 2) + 4) % 4;
        return {
            size: sizeOf(view.getUint16(matrix + 36), view.getUint16(matrix + 40)),
            orientation: [undefined, Turn.RIGHT, Turn.HALF, Turn.LEFT][quarters],
        };
    }
    return {};
}

/** Canon keeps each Exif directory in a box of its own. */
function canonExif(source: ByteSource, movie: Box): ExifSection[] {
    const canon = findBox(source, CANON_BOX, movie);
    if (!canon)
        return [];
    const [image, photo, gps] = ['CMT1', 'CMT2', 'CMT4'].map(type => {
        const box = findBox(source, type, canon);
        return box ? readDirectories(source, box.offset)[0] : undefined;
    });
    return [{source, base: canon.offset, image, photo, gps}];
}

function statedByMovie(source: ByteSource, movie: Box, userData: Box[]): Stated {
    const texts = readTexts(source, movie, userData);
    const text = (...names: string[]) => names.map(name => texts.get(name)).find(Boolean);
    // Sony writes XML, of which three attributes are wanted.
    const meta = findBox(source, 'meta');
    const xml = latin1(bytesAt(source, meta && findBox(source, 'xml ', insideMeta(source, meta)), MAX_XML_BYTES));
    const attribute = (element: string, name: string) =>
        new RegExp(`<${element}\\s[^<>]*?\\b${name}="([^"<]+)"`).exec(xml)?.[1];
    const original = parseMoment(text(`${APPLE}creationdate`, 'date', '©day') ?? attribute('CreationDate', 'value'));
    return {
        ...headerOf(source, movie, parseOffset(text('com.samsung.android.utc_offset'))),
        ...pictureOf(source, movie),
        original,
        make: text(`${APPLE}make`, 'com.android.manufacturer', '©mak') ?? attribute('Device', 'manufacturer'),
        model: text(`${APPLE}model`, 'com.android.model', '©mod', '©mdl') ?? attribute('Device', 'modelName'),
        title: text(`${APPLE}title`, '©nam'),
        caption: text(`${APPLE}description`),
        place: placeIn(text(`${APPLE}location.ISO6709`, '©xyz')),
    };
}

export function movieSections(source: ByteSource): Sections {
    const movie = findBox(source, 'moov');
    if (!movie)
        return {};
    const [exif, xmp] = [canonExif(source, movie), [bytesAt(source, findBox(source, XMP_BOX))]];
    if (brandsOf(source)[0] === 'crx ') {
        const [width, height] = [Tag.WIDTH, Tag.HEIGHT].map(tag => exif[0]?.image?.get(tag)?.[0]);
        return {exif, xmp, container: {size: sizeOf(width, height)}};
    }
    const holder = findBox(source, 'udta', movie);
    const userData = holder ? [...boxesIn(source, holder)] : [];
    // Older Canons put their Exif in a thumbnail.
    const thumbnail = holder && findBox(source, 'CNTH/CNDA', holder);
    return joined({
        container: statedByMovie(source, movie, userData),
        exif,
        xmp: [...xmp, bytesAt(source, userData.find(({type}) => type === 'XMP_'))],
    }, {exif: thumbnail ? jpegSections(source, thumbnail.offset).exif : []});
}
