// Small files in the formats that hold metadata, with no pictures in them.
import {concatBytes} from '../../src/base/bytes.js';
import {jpeg, picture} from '../support/fixtures.js';

const SECONDS_1904_TO_1970 = 2_082_844_800;

/** Text stands for its code units as bytes. */
export const bytesOf = (...parts) => concatBytes(parts.map(part =>
    typeof part === 'string' ? Uint8Array.from(part, character => character.charCodeAt(0)) : part));

const numbers = (width, values) =>
    Uint8Array.from(values.flatMap(value => [24, 16, 8, 0].slice(-width).map(shift => value >>> shift & 255)));
const words = (...values) => numbers(4, values);
const halves = (...values) => numbers(2, values);
const little = value => words(value).reverse();
const zeros = count => new Uint8Array(count);
const utf8 = text => new TextEncoder().encode(text);

export const box = (type, ...parts) => bytesOf(words(bytesOf(...parts).length + 8), type, ...parts);

const small = camera => jpeg(camera, picture(48, 32));

/** The TIFF structure out of a JPEG. */
function exifOf(camera) {
    const bytes = small(camera);
    return bytes.subarray(12, 4 + (bytes[4] << 8 | bytes[5]));
}

/** `created` is the header's time, and `keys` are Apple's or Android's. It lasts 2.5 seconds, at 1920 × 1080. */
export function movie({created, keys = {}, userData = [], isTurned = false, padding = 0} = {}) {
    const time = created ? Date.parse(`${created}Z`) / 1000 + SECONDS_1904_TO_1970 : 0;
    const one = 0x10000;
    const matrix = words(...isTurned ? [0, one, 0, -one, 0] : [one, 0, 0, 0, one], 0, 0, 0, 0x40000000);
    const track = (kind, width, height) => box(
        'trak',
        box('tkhd', zeros(40), matrix, words(width * one, height * one)),
        box('mdia', box('hdlr', zeros(8), kind, zeros(13))),
    );
    const items = Object.values(keys).map((value, index) => box(words(index + 1), box('data', words(1, 0), utf8(value))));
    return bytesOf(box('ftyp', 'qt  ', zeros(4), 'qt  '), box('mdat', zeros(padding)), box(
        'moov',
        box('mvhd', words(0, time, time, 600, 1500), zeros(80)),
        track('soun', 0, 0),
        track('vide', 1920, 1080),
        box('udta', ...userData),
        box(
            'meta',
            box('hdlr', zeros(8), 'mdta', zeros(13)),
            box('keys', words(0, items.length), ...Object.keys(keys).map(key => box('mdta', key))),
            box('ilst', ...items),
        ),
    ));
}

export const userText = (type, text) => box(type, halves(text.length, 0), text);

/** 300 × 200, with its Exif and XMP in the header. */
export function heif(camera) {
    const [exif, xmp] = [bytesOf(words(6), 'Exif\0\0', exifOf(camera)), utf8(camera.xmp)];
    const entry = (id, text) => box('infe', words(2 << 24), halves(id, 0), text);
    const location = (id, offset, {length}) => bytesOf(halves(id, 1, 0, 1), words(offset, length));
    return bytesOf(box('ftyp', 'heic', zeros(4), 'mif1heic'), box(
        'meta',
        zeros(4),
        box('hdlr', zeros(8), 'pict', zeros(13)),
        box('pitm', zeros(4), halves(1)),
        box('iinf', zeros(4), halves(3), entry(1, 'hvc1\0'), entry(2, 'Exif\0'), entry(3, 'mime\0application/rdf+xml\0')),
        box('iloc', words(1 << 24), halves(0x4400, 2), location(2, 0, exif), location(3, exif.length, xmp)),
        box('iprp', box('ipco', box('ispe', words(0, 300, 200))), box('ipma', words(0, 1), halves(1, 0x101))),
        box('idat', exif, xmp),
    ));
}

export function raf(camera) {
    const [preview, records] = [small(camera), bytesOf(words(1), halves(0x111, 4, 200, 300))];
    const pointers = words(108, preview.length, 108 + preview.length, records.length, 0, 0);
    return bytesOf('FUJIFILMCCD-RAW '.padEnd(84, '\0'), pointers, preview, records);
}

export function rw2(camera) {
    const preview = small(camera);
    const entry = (tag, type, count, value) => bytesOf(little(tag | type << 16), little(count), little(value));
    const borders = [4, 8, 204, 308].map((value, index) => entry(4 + index, 3, 1, value));
    return bytesOf('IIU\0', little(8), '\x05\0', ...borders, entry(0x2e, 7, preview.length, 74), zeros(4), preview);
}

export function x3f(camera) {
    const body = bytesOf('FOVb', little(0x20003), zeros(20), little(300), little(200), zeros(28), small(camera));
    return bytesOf(body, 'SECd', little(0), little(1), little(36), little(0), 'IMA2', little(body.length));
}

export function webp(camera) {
    const chunk = (type, bytes) => bytesOf(type, little(bytes.length), bytes, zeros(bytes.length % 2));
    const size = bytesOf(zeros(4), little(299).subarray(0, 3), little(199).subarray(0, 3));
    const body = bytesOf('WEBP', chunk('VP8X', size), chunk('EXIF', exifOf(camera)), chunk('XMP ', utf8(camera.xmp)));
    return bytesOf('RIFF', little(body.length), body);
}

/** Its metadata follows the picture data. */
export function png(camera) {
    const chunk = (type, bytes) => bytesOf(words(bytes.length), type, bytes, zeros(4));
    return bytesOf(
        '\x89PNG\r\n\x1a\n',
        chunk('IHDR', bytesOf(words(300, 200), zeros(5))),
        chunk('IDAT', zeros(100)),
        chunk('eXIf', exifOf(camera)),
        chunk('iTXt', bytesOf('XML:com.adobe.xmp\0\0\0\0\0', utf8(camera.xmp))),
        chunk('IEND', zeros(0)),
    );
}

/** The stream's header says 200 high, and three to two. */
export const jxl = camera => bytesOf(
    box('JXL ', '\r\n\x87\n'),
    box('Exif', zeros(4), exifOf(camera)),
    box('xml ', utf8(camera.xmp)),
    box('jxlc', '\xff\n', little(199 << 3 | 4 << 12 | 1 << 15)),
);

export const STILLS = {heic: heif, raf, rw2, x3f, webp, png, jxl};
