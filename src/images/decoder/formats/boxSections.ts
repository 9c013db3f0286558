// The still formats that are made of boxes: HEIF, AVIF and JPEG XL.
import {composed, Turn} from '../../../metadata/orientation.js';
import {sizeOf, type Stated} from '../../../metadata/stated.js';
import type {ByteSource} from '../fileBytes.js';
import {boxesIn, Cursor, cursorIn, past} from './boxes.js';
import {type Item, itemBytes, readHeif} from './heif.js';
import {bytesAt, exifAt, MAX_SECTION_BYTES, type Sections, sourceOf} from './sections.js';

/** By `irot`'s quarter turns to the left, and by `imir`'s axis. */
const [ROTATIONS, MIRRORS] = [[Turn.NONE, Turn.LEFT, Turn.HALF, Turn.RIGHT], [4, 2]];
const JXL_RATIOS = [[1, 1], [12, 10], [4, 3], [3, 2], [16, 9], [5, 4], [2, 1]] as const;
const JXL_WIDTHS = [9, 13, 18, 30];

/** It starts with the distance to its TIFF structure. */
const exifIn = (bytes: Uint8Array) => exifAt(sourceOf(bytes), 4 + new Cursor(bytes).number(4));

function pictureOf(source: ByteSource, {properties}: Item): Stated {
    const picture: Stated = {};
    for (const box of properties) {
        const cursor = cursorIn(source, box, 16);
        if (box.type === 'ispe') {
            cursor.bytes(4);
            picture.size ??= sizeOf(cursor.number(4), cursor.number(4));
        } else if (box.type === 'clap') {
            // Encoders pad a picture to an even size, and crop it again here.
            const side = () => Math.round(cursor.number(4) / cursor.number(4));
            picture.size = sizeOf(side(), side()) ?? picture.size;
        } else if (box.type === 'irot' || box.type === 'imir') {
            const turn = box.type === 'irot' ? ROTATIONS[cursor.number(1) & 3]! : MIRRORS[cursor.number(1) & 1]!;
            picture.orientation = composed(picture.orientation ?? Turn.NONE, turn);
        }
    }
    return picture;
}

/** Null where the file has no primary picture, as a video has not. */
export function heifSections(source: ByteSource): Sections | null {
    const heif = readHeif(source);
    if (!heif)
        return null;
    // A gain map or a depth map has XMP of its own.
    const own = [...heif.items.values()].filter(item => item.references.get('cdsc')?.includes(heif.primary.id) ?? true);
    const contents = (test: (item: Item) => boolean) =>
        own.filter(test).slice(0, 2).map(item => itemBytes(source, item, MAX_SECTION_BYTES));
    return {
        container: pictureOf(source, heif.primary),
        exif: contents(({type}) => type === 'Exif').map(exifIn),
        xmp: contents(({contentType}) => contentType === 'application/rdf+xml'),
    };
}

/** The size and the orientation open a codestream, packed in bits from the lowest up. */
export function jxlStreamSections(source: ByteSource, start = 0): Sections {
    const bytes = source.read(start + 2, 12);
    let at = 0;
    const bits = (count: number) => {
        let value = 0;
        for (let bit = 0; bit < count; bit++, at++)
            value += ((bytes[at >> 3] ?? 0) >> (at & 7) & 1) * 2 ** bit;
        return value;
    };
    const isSmall = bits(1) === 1;
    const side = () => isSmall ? (bits(5) + 1) * 8 : bits(JXL_WIDTHS[bits(2)]!) + 1;
    const [height, ratio] = [side(), JXL_RATIOS[bits(3) - 1]];
    const width = ratio ? Math.floor(height * ratio[0] / ratio[1]) : side();
    const orientation = bits(1) === 0 && bits(1) === 1 ? bits(3) + 1 : undefined;
    return at > bytes.length * 8 ? {} : {container: {size: sizeOf(width, height), orientation}};
}

/** Boxes that are packed with Brotli are passed over. */
export function jxlSections(source: ByteSource): Sections {
    const sections: Sections = {};
    for (const box of boxesIn(source)) {
        if (box.type === 'jxlc' || box.type === 'jxlp')
            sections.container ??= jxlStreamSections(source, past(box, box.type === 'jxlp' ? 4 : 0).offset).container;
        else if (box.type === 'Exif')
            sections.exif ??= [exifIn(bytesAt(source, box))];
        else if (box.type === 'xml ')
            sections.xmp ??= [bytesAt(source, box)];
    }
    return sections;
}
