// PNG and WebP, whose metadata may lie before or after the picture; and GIF and BMP, which give only a size.
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {concatBytes, latin1, viewOf} from '../../../base/bytes.js';
import {sizeOf} from '../../../metadata/stated.js';
import type {ByteSource} from '../fileBytes.js';
import {bytesAt, exifAt, joined, MAX_SECTION_BYTES, type Sections, sourceOf, textAt} from './sections.js';
import type {Range} from './tiff.js';

const MAX_CHUNKS = 65_536;
const MAX_METADATA_CHUNKS = 8;
const INFLATED_BLOCK = 64 << 10;
const PNG_XMP = 'XML:com.adobe.xmp';
/** ImageMagick and Exiv2 write these as hexadecimal text. */
const PNG_PROFILE = /^Raw profile type (exif|APP1|iptc|8bim|xmp)$/;

/** Zeros past the end. */
const headOf = (source: ByteSource, offset: number, length: number) =>
    viewOf(concatBytes([source.read(offset, length), new Uint8Array(length)]));

export function* chunksIn(source: ByteSource, isRiff: boolean, most = MAX_CHUNKS): Generator<Range & {type: string}> {
    for (let at = isRiff ? 12 : 8, count = 0; count < most; count++) {
        const header = source.read(at, 8);
        if (header.length < 8)
            return;
        const length = viewOf(header).getUint32(isRiff ? 4 : 0, isRiff);
        yield {type: latin1(isRiff ? header.subarray(0, 4) : header.subarray(4)), offset: at + 8, length};
        at += 8 + length + (isRiff ? length % 2 : 4);
    }
}

/** Empty where it is damaged or too large. */
export function inflated(bytes: Uint8Array): Uint8Array {
    const stream = Gio.ConverterInputStream.new(
        Gio.MemoryInputStream.new_from_bytes(new GLib.Bytes(bytes)),
        Gio.ZlibDecompressor.new(Gio.ZlibCompressorFormat.ZLIB),
    );
    try {
        for (let parts = [], total = 0; total <= MAX_SECTION_BYTES; total += parts.at(-1)!.length) {
            parts.push(stream.read_bytes(INFLATED_BLOCK, null).toArray());
            if (parts.at(-1)!.length === 0)
                return concatBytes(parts);
        }
    } catch {
        // The other chunks may be sound.
    }
    return new Uint8Array();
}

/** `body` follows the keyword. */
function pngText(type: string, body: Uint8Array): Uint8Array {
    if (type !== 'iTXt')
        return type === 'zTXt' ? inflated(body.subarray(1)) : body;
    const text = body.subarray(body.indexOf(0, body.indexOf(0, 2) + 1) + 1);
    return body[0] ? inflated(text) : text;
}

function profileSections(kind: string, text: Uint8Array): Sections {
    const digits = new TextDecoder().decode(text).replace(/^\s*[^\n]+\n\s*\d+/, '').replace(/\s+/g, '');
    const bytes = new Uint8Array(digits.length >> 1).map((_byte, at) => parseInt(digits.slice(at * 2, at * 2 + 2), 16));
    if (kind === 'exif' || kind === 'APP1')
        return {exif: [exifAt(sourceOf(bytes), 0)]};
    return kind === 'xmp' ? {xmp: [bytes]} : {iptc: bytes[0] === 0x1c ? bytes : undefined, resources: bytes};
}

function pngChunkSections(source: ByteSource, chunk: Range & {type: string}): Sections | null {
    if (chunk.type === 'eXIf')
        return {exif: [exifAt(source, chunk.offset)]};
    const keyword = /^[tzi].Xt$/.test(chunk.type) ? textAt(source, chunk.offset, 32).split('\0')[0]! : '';
    const profile = PNG_PROFILE.exec(keyword)?.[1];
    if (keyword !== PNG_XMP && !profile)
        return null;
    const text = pngText(chunk.type, bytesAt(source, chunk).subarray(keyword.length + 1));
    return profile ? profileSections(profile, text) : {xmp: [text]};
}

export function pngSections(source: ByteSource): Sections {
    const header = headOf(source, 16, 8);
    const found: Sections[] = [{container: {size: sizeOf(header.getUint32(0), header.getUint32(4))}}];
    for (const chunk of chunksIn(source, false)) {
        const sections = pngChunkSections(source, chunk);
        if (chunk.type === 'IEND' || (sections && found.push(sections) > MAX_METADATA_CHUNKS))
            break;
    }
    return found.reduce(joined);
}

function webpSize(type: string, header: DataView) {
    if (type === 'VP8X')
        return sizeOf((header.getUint32(4, true) & 0xffffff) + 1, (header.getUint32(6, true) >>> 8) + 1);
    const packed = header.getUint32(1, true);
    return type === 'VP8L'
        ? sizeOf((packed & 0x3fff) + 1, (packed >> 14 & 0x3fff) + 1)
        : sizeOf(header.getUint16(6, true) & 0x3fff, header.getUint16(8, true) & 0x3fff);
}

export function webpSections(source: ByteSource): Sections {
    const sections: Sections = {};
    for (const chunk of chunksIn(source, true)) {
        if (chunk.type.startsWith('VP8'))
            sections.container ??= {size: webpSize(chunk.type, headOf(source, chunk.offset, 10))};
        else if (chunk.type === 'EXIF')
            sections.exif ??= [exifAt(source, chunk.offset)];
        else if (chunk.type === 'XMP ')
            sections.xmp ??= [bytesAt(source, chunk)];
    }
    return sections;
}

export function gifSections(source: ByteSource): Sections {
    const header = headOf(source, 6, 4);
    return {container: {size: sizeOf(header.getUint16(0, true), header.getUint16(2, true))}};
}

export function bmpSections(source: ByteSource): Sections {
    const header = headOf(source, 14, 12);
    const size = header.getUint32(0, true) === 12
        ? sizeOf(header.getUint16(4, true), header.getUint16(6, true))
        : sizeOf(header.getInt32(4, true), Math.abs(header.getInt32(8, true)));
    return {container: {size}};
}
