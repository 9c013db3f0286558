// What only Exiv2 can tell: the makers' own notes, and a few old formats.
import type GExiv2 from 'gi://GExiv2';

import {latin1, viewOf} from '../../../base/bytes.js';
import {MissingLibrary} from '../../../base/errors.js';
import type {StatedInFile} from '../../../metadata/cameraData.js';
import {parseMoment} from '../../../metadata/moment.js';
import {lensName, parseFraction, positive, sizeOf, type Stated} from '../../../metadata/stated.js';
import {firstTag, fromBuffer, openMetadata, orientationOf, textTag} from '../exiv.js';
import type {FileBytes} from '../fileBytes.js';
import {bytesAt, type ExifSection} from '../formats/sections.js';
import {Directory, Tag} from '../formats/tiff.js';
import {ExifTag} from './exif.js';

const [MAKER_NOTE, DNG_NOTE] = [0x927c, 0xc634];
const [ASCII, LONG, RATIONAL, UNDEFINED] = [2, 4, 5, 7];
/** The rest of a longer note is a preview. */
const MAX_NOTE_BYTES = 128 << 10;
const MAX_NOTE_OFFSET = 128 << 20;
/** Room for the directories and their values. */
const INDEX_BYTES = 512;

type NoteTags = Partial<Record<'lens' | 'serial' | 'iso', string[]>>;

/** The makers whose notes tell what their Exif may lack, with Exiv2's names for it. */
const NOTE_TAGS: [RegExp, NoteTags][] = [
    [/^canon/i, {lens: ['CanonCs.LensType'], serial: ['Canon.SerialNumber'], iso: ['CanonSi.ISOSpeed']}],
    [/^nikon/i, {
        lens: ['NikonLd3.LensIDNumber', 'Nikon3.Lens'],
        serial: ['Nikon3.SerialNumber', 'Nikon3.SerialNO'],
        iso: ['Nikon3.ISOSpeed', 'Nikon2.ISOSpeed', 'Nikon1.ISOSpeed'],
    }],
    [/^(pentax|ricoh|asahi|samsung techwin)/i, {
        lens: ['Pentax.LensType', 'PentaxDng.LensType'],
        serial: ['Pentax.SerialNumber', 'PentaxDng.SerialNumber'],
        iso: ['Pentax.ISO'],
    }],
    [/^(olympus|om digital)/i, {lens: ['OlympusEq.LensModel'], serial: ['OlympusEq.SerialNumber']}],
    [/^(panasonic|leica)/i, {lens: ['Panasonic.LensType'], serial: ['Panasonic.InternalSerialNumber']}],
    [/^sigma/i, {serial: ['Sigma.SerialNumber']}],
];

/** Exiv2 costs more than all the rest, so it is asked only for what is not `known`. */
function wantedTags(known: Stated): NoteTags {
    const tags = NOTE_TAGS.find(([maker]) => maker.test(known.make ?? ''))?.[1] ?? {};
    return Object.fromEntries(Object.entries(tags).filter(([fact]) => !(fact in known))
        .map(([fact, names]) => [fact, names.map(name => `Exif.${name}`)]));
}

/** Exiv2 refuses what is damaged, and the rest of the file still counts. */
function unlessRefused<T extends object>(read: () => T): Partial<T> {
    try {
        return read();
    } catch (error) {
        if (error instanceof MissingLibrary)
            throw error;
        return {};
    }
}

function noteIn(metadata: GExiv2.Metadata, {lens = [], serial = [], iso = []}: NoteTags): Stated {
    const interpreted = (tag: string) =>
        metadata.try_get_tag_string(tag) && metadata.try_get_tag_interpreted_string(tag);
    return {
        lens: firstTag(lens, tag => lensName(interpreted(tag)) ?? null) ?? undefined,
        serial: firstTag(serial, tag => {
            const text = metadata.try_get_tag_string(tag);
            // Panasonic's comes as character codes, and a CRW's with a second number after it.
            if (tag.includes('Panasonic'))
                return /^\w+/.exec(String.fromCharCode(...text?.split(' ', 13).map(Number) ?? []))?.[0] ?? null;
            return tag.includes('Canon') ? text?.split(' ')[0] ?? null : text;
        }) ?? undefined,
        iso: positive(Math.round(Number(firstTag(iso, interpreted)?.split(' ').at(-1)))),
    };
}

/**
 * A TIFF of nothing but the note and what Exiv2 needs to understand it, so that a server sends no more.
 * The note stays at its offset, since it may point into itself from the start of the structure.
 */
function noteAsTiff({source, base, image, photo}: ExifSection): Uint8Array | null {
    const isDng = !photo?.has(MAKER_NOTE);
    const note = isDng ? image?.range(DNG_NOTE) : photo!.range(MAKER_NOTE);
    const order = source.read(base, 2);
    if (!note || note.offset - base < 8 || note.offset - base > MAX_NOTE_OFFSET || !/^(II|MM)$/.test(latin1(order)))
        return null;
    const contents = source.read(note.offset, Math.min(note.length, MAX_NOTE_BYTES));
    let end = note.offset - base + contents.length + 1 & ~1;
    const tiff = new Uint8Array(end + INDEX_BYTES);
    const [view, isLittle] = [viewOf(tiff), order[0] === 0x49];
    type Entry = [tag: number, type: number, count: number, value: number];
    const copied = (directory: Directory | undefined, tag: number, type: number): Entry => {
        const value = bytesAt(source, directory?.range(tag), 64);
        tiff.set(value, end);
        // Padded, so that no value is short enough to lie in its entry.
        const [at, length] = [end, Math.max(8, value.length + 1 & ~1)];
        end += length;
        return [tag, type, type === RATIONAL ? 1 : length, at];
    };
    const directoryOf = (entries: Entry[]) => {
        const at = end;
        view.setUint16(at, entries.length, isLittle);
        entries.forEach(([tag, type, count, value], index) => {
            [tag, type].forEach((half, place) => view.setUint16(at + 2 + index * 12 + place * 2, half, isLittle));
            [count, value].forEach((word, place) => view.setUint32(at + 6 + index * 12 + place * 4, word, isLittle));
        });
        end += 6 + entries.length * 12;
        return at;
    };
    const noteEntry: Entry = [isDng ? DNG_NOTE : MAKER_NOTE, UNDEFINED, contents.length, note.offset - base];
    const exif = directoryOf([copied(photo, ExifTag.FOCAL_LENGTH, RATIONAL), ...isDng ? [] : [noteEntry]]);
    const names = [ExifTag.MAKE, ExifTag.MODEL].map(tag => copied(image, tag, ASCII));
    view.setUint32(4, directoryOf([...names, [Tag.EXIF, LONG, 1, exif], ...isDng ? [noteEntry] : []]), isLittle);
    view.setUint16(2, 42, isLittle);
    tiff.set(order);
    tiff.set(contents, note.offset - base);
    return tiff;
}

/** Fujifilm's note is a plain directory, in which Exiv2 0.27 knows no rating. */
function fujifilmNote({source, photo}: ExifSection): Stated {
    const note = photo?.range(MAKER_NOTE);
    const directory = note && new Directory(source, note.offset, true, 12);
    const [rating = 0] = directory?.get(0x1431) ?? [];
    const serial = latin1(bytesAt(source, directory?.range(0x10), 64)).split('\0')[0]!.trim();
    return {rating: rating <= 5 ? rating : undefined, serial: serial || undefined};
}

export function statedInMakerNote(section: ExifSection, known: Stated): Stated {
    if (/^fujifilm/i.test(known.make ?? ''))
        return fujifilmNote(section);
    const tags = section.photo?.has(MAKER_NOTE) || section.image?.has(DNG_NOTE) ? wantedTags(known) : {};
    const tiff = Object.keys(tags).length > 0 ? noteAsTiff(section) : null;
    return tiff ? unlessRefused(() => noteIn(fromBuffer(tiff), tags)) : {};
}

/** Downloads a remote file. */
export function statedByExiv(bytes: FileBytes): StatedInFile {
    // Outside, so that a lost server is not taken for a damaged file.
    bytes.wholePath();
    return unlessRefused(() => {
        const metadata = openMetadata(bytes);
        const text = (name: string) => textTag(metadata, `Exif.Photo.${name}`, `Exif.Image.${name}`) ?? undefined;
        const number = (name: string) => positive(parseFraction(text(name)));
        return {
            container: {size: sizeOf(metadata.get_pixel_width(), metadata.get_pixel_height())},
            makerNote: noteIn(metadata, wantedTags({make: text('Make')})),
            exif: {
                make: text('Make'),
                model: text('Model'),
                original: parseMoment(text('DateTimeOriginal')),
                orientation: orientationOf(metadata) ?? undefined,
                exposureTime: number('ExposureTime'),
                fNumber: number('FNumber'),
                iso: number('ISOSpeedRatings'),
                focalLength: number('FocalLength'),
            },
        };
    });
}
