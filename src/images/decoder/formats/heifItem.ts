// One picture of a HEIF or AVIF file: what its properties say, and the picture as a file of its own.
import {concatBytes, latin1} from '../../../base/bytes.js';
import {sum, unique} from '../../../base/collections.js';
import {composed} from '../../../metadata/orientation.js';
import type {Size} from '../../protocol.js';
import type {ByteSource} from '../fileBytes.js';
import {type Box, cursorIn, past} from './boxes.js';
import type {Item} from './heif.js';
import type {Range} from './tiff.js';

const MAX_PROPERTY_BYTES = 1 << 16;
const MAX_PARTS = 4096;
/** By `irot`'s count of quarter turns anticlockwise. */
const ROTATIONS = [1, 8, 3, 6];
/** By `imir`'s mode: top to bottom, or left to right. */
const MIRRORS = [4, 2];
const ESSENTIAL_PROPERTIES = ['hvcC', 'av1C', 'avcC', 'vvcC', 'clap', 'lsel', 'a1op', 'auxC'];
const DESCRIPTIVE_PROPERTIES = ['ispe', 'pixi', 'colr', 'a1lx', 'jpgC'];

type Items = Map<number, Item>;
type Field = Uint8Array | string;

const contentsOf = (source: ByteSource, {offset, length}: Range) =>
    source.read(offset, Math.min(length, MAX_PROPERTY_BYTES));

export const colourTypeOf = (source: ByteSource, box: Box) => latin1(source.read(box.offset, 4));

/** As it is stored. Zero where it does not say. */
export function sizeOfItem(source: ByteSource, {properties}: Item): Size {
    const [extent, crop] = ['ispe', 'clap'].map(type => properties.find(box => box.type === type));
    const cursor = cursorIn(source, crop ?? past(extent ?? {offset: 0, length: 0}, 4), 16);
    const side = () => Math.round(cursor.number(4) / (crop ? cursor.number(4) || 1 : 1));
    return {width: side(), height: side()};
}

/** Its `irot` and `imir` as an Exif orientation. They alone count: the Exif tag at most repeats them. */
export function orientationOfItem(source: ByteSource, {properties}: Item): number {
    return properties.filter(({type}) => type === 'irot' || type === 'imir').reduce((orientation, {type, offset}) => {
        const [value = 0] = source.read(offset, 1);
        return composed(orientation, type === 'irot' ? ROTATIONS[value & 3]! : MIRRORS[value & 1]!);
    }, 1);
}

export const referringTo = (items: Items, target: Item, kind: string) =>
    [...items.values()].filter(item => item.references.get(kind)?.includes(target.id));

/** The item, then its tiles and its transparency. Depth and gain maps are left out. */
export function partsOf(source: ByteSource, items: Items, item: Item): Item[] {
    const isAlpha = ({properties}: Item) => properties.some(box =>
        box.type === 'auxC' && /alpha|auxid:1\b/.test(latin1(contentsOf(source, box))));
    const parts = new Set([item, ...referringTo(items, item, 'auxl').filter(isAlpha)]);
    for (const part of parts) {
        for (const tile of (part.references.get('dimg') ?? []).flatMap(id => items.get(id) ?? [])) {
            if (parts.size < MAX_PARTS)
                parts.add(tile);
        }
    }
    return [...parts];
}

export const isAvif = (parts: Item[]) => parts.some(({type}) => type === 'av01');

const number = (width: number, value: number) =>
    Uint8Array.from({length: width}, (_byte, at) => value / 256 ** (width - 1 - at));

function box(type: string, ...fields: Field[]): Uint8Array {
    const body = concatBytes([type, ...fields].map(field =>
        typeof field === 'string' ? Uint8Array.from(field, letter => letter.charCodeAt(0)) : field));
    return concatBytes([number(4, body.length + 4), body]);
}

const fullBox = (type: string, ...fields: Field[]) => box(type, number(4, 0), ...fields);

function propertyTables(source: ByteSource, parts: Item[]): Uint8Array {
    const isKept = (each: Box) => [...ESSENTIAL_PROPERTIES, ...DESCRIPTIVE_PROPERTIES].includes(each.type) &&
        (each.type !== 'colr' || colourTypeOf(source, each) === 'nclx');
    const kept = unique(parts.flatMap(part => part.properties)).filter(isKept);
    const places = new Map(kept.map((each, index) => [each, index + 1]));
    const associations = parts.flatMap((part, index) => {
        const own = part.properties.filter(each => places.has(each)).map(each =>
            number(2, places.get(each)! | (ESSENTIAL_PROPERTIES.includes(each.type) ? 0x8000 : 0)));
        return [number(2, index + 1), number(1, own.length), ...own];
    });
    return box('iprp',
        box('ipco', concatBytes(kept.map(each => box(each.type, contentsOf(source, each))))),
        box('ipma', number(4, 1), number(4, parts.length), concatBytes(associations)));
}

function referenceTable(parts: Item[]): Field {
    const ids = new Map(parts.map(({id}, index) => [id, index + 1]));
    const references = parts.flatMap((part, index) => ['dimg', 'auxl', 'prem'].flatMap(kind => {
        const targets = (part.references.get(kind) ?? []).flatMap(id => ids.get(id) ?? []).map(id => number(2, id));
        return targets.length > 0
            ? box(kind, number(2, index + 1), number(2, targets.length), concatBytes(targets))
            : [];
    }));
    return references.length > 0 ? fullBox('iref', ...references) : '';
}

/**
 * The start of a file whose only picture is the first of `parts`; their extents follow it. The system's loaders
 * read only a primary picture, and older ones refuse a whole file for an item that they do not know. It has no turn
 * and no profile, which some loaders apply and others do not.
 */
export function headerFor(source: ByteSource, parts: Item[]): Uint8Array {
    const lengths = parts.map(({extents}) => sum(extents, ({length}) => length));
    // The file's own brands may promise a sequence.
    const brand = isAvif(parts) ? 'avif' : 'heic';
    const brands = box('ftyp', brand, number(4, 0), brand, 'mif1miaf');
    const tables = [
        fullBox('iinf', number(2, parts.length), ...parts.map(({type}, index) =>
            box('infe', number(4, 2 << 24), number(2, index + 1), number(2, 0), type, '\0'))),
        referenceTable(parts),
        propertyTables(source, parts),
    ];
    const header = (start: number) => concatBytes([
        brands,
        fullBox('meta',
            fullBox('hdlr', number(4, 0), 'pict', new Uint8Array(13)),
            fullBox('pitm', number(2, 1)),
            fullBox('iloc', number(2, 0x4400), number(2, parts.length), ...lengths.map((length, index) => concatBytes([
                number(2, index + 1), number(2, 0), number(2, 1),
                number(4, (start += length) - length), number(4, length),
            ]))),
            ...tables),
        number(4, sum(lengths, length => length) + 8),
        box('mdat').subarray(4),
    ]);
    return header(header(0).length);
}
