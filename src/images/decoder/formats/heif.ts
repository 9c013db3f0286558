// The items of a HEIF or AVIF file: its pictures, thumbnails, Exif and XMP, and where each lies.
import {concatBytes, latin1} from '../../../base/bytes.js';
import type {ByteSource} from '../fileBytes.js';
import {type Box, boxesIn, cursorIn, findBox, past} from './boxes.js';
import type {Range} from './tiff.js';

const MAX_TABLE_BYTES = 256 << 10;
const MAX_EXTENTS = 64;
const VERSION_BYTES = 4;
const IN_IDAT = 1;

export interface Item {
    id: number;
    /** Such as `hvc1`, `av01`, `grid`, `Exif` or `mime`. */
    type: string;
    /** For `mime`. */
    contentType: string;
    extents: Range[];
    /** Such as `ispe`, `colr` and `irot`, in the order in which they apply. */
    properties: Box[];
    /** The items that it refers to, by the kind of reference: `thmb`, `cdsc`, `dimg` or `auxl`. */
    references: Map<string, number[]>;
}

type Items = Map<number, Item>;

function openTable(source: ByteSource, box: Box) {
    const cursor = cursorIn(source, box, MAX_TABLE_BYTES);
    return {cursor, version: cursor.number(1), flags: cursor.number(3)};
}

function readNames(source: ByteSource, table: Box): Items {
    const items: Items = new Map();
    for (const entry of boxesIn(source, past(table, VERSION_BYTES + (openTable(source, table).version ? 4 : 2)))) {
        const {cursor, version} = openTable(source, entry);
        const id = cursor.number(version > 2 ? 4 : 2);
        const text = latin1(cursor.bytes(256).subarray(2));
        const [type, contentType = ''] = [text.slice(0, 4), text.slice(4).split('\0')[1]];
        items.set(id, {id, type, contentType, extents: [], properties: [], references: new Map()});
    }
    return items;
}

function readLocations(source: ByteSource, table: Box, inlineOffset: number, items: Items): void {
    const {cursor, version} = openTable(source, table);
    const widths = cursor.number(2);
    const widthAt = (shift: number) => widths >> shift & 15;
    const idWidth = version < 2 ? 2 : 4;
    for (let left = cursor.number(idWidth); left > 0 && !cursor.isAtEnd; left--) {
        const item = items.get(cursor.number(idWidth));
        const isInline = version > 0 && (cursor.number(2) & 15) === IN_IDAT;
        cursor.bytes(2);
        const base = cursor.number(widthAt(4)) + (isInline ? inlineOffset : 0);
        const count = cursor.number(2);
        if (count > MAX_EXTENTS)
            return;
        for (let index = 0; index < count; index++) {
            cursor.bytes(version > 0 ? widthAt(0) : 0);
            const extent = {offset: base + cursor.number(widthAt(12)), length: cursor.number(widthAt(8))};
            item?.extents.push(extent);
        }
    }
}

function readProperties(source: ByteSource, table: Box, properties: Box[], items: Items): void {
    const {cursor, version, flags} = openTable(source, table);
    for (let left = cursor.number(4); left > 0 && !cursor.isAtEnd; left--) {
        const item = items.get(cursor.number(version > 0 ? 4 : 2));
        for (let count = cursor.number(1); count > 0; count--) {
            // The top bit says whether the property is essential.
            const property = properties[(flags & 1 ? cursor.number(2) & 0x7fff : cursor.number(1) & 0x7f) - 1];
            if (property)
                item?.properties.push(property);
        }
    }
}

function readReferences(source: ByteSource, table: Box, items: Items): void {
    const idWidth = openTable(source, table).version > 0 ? 4 : 2;
    for (const reference of boxesIn(source, past(table, VERSION_BYTES))) {
        const cursor = cursorIn(source, reference, MAX_TABLE_BYTES);
        const [item, targets] = [items.get(cursor.number(idWidth)), [] as number[]];
        for (let left = cursor.number(2); left > 0 && !cursor.isAtEnd; left--)
            targets.push(cursor.number(idWidth));
        item?.references.set(reference.type, targets);
    }
}

/** Null where the file has no primary picture. */
export function readHeif(source: ByteSource): {primary: Item; items: Items} | null {
    const meta = findBox(source, 'meta');
    const tables = new Map(meta ? [...boxesIn(source, past(meta, VERSION_BYTES))].map(box => [box.type, box]) : []);
    const [names, primaryId, locations, properties, references] =
        ['iinf', 'pitm', 'iloc', 'iprp', 'iref'].map(type => tables.get(type));
    if (!names || !primaryId || !locations)
        return null;
    const items = readNames(source, names);
    readLocations(source, locations, tables.get('idat')?.offset ?? 0, items);
    const [store, associations] = ['ipco', 'ipma'].map(type => properties && findBox(source, type, properties));
    if (store && associations)
        readProperties(source, associations, [...boxesIn(source, store)], items);
    if (references)
        readReferences(source, references, items);
    const {cursor, version} = openTable(source, primaryId);
    const primary = items.get(cursor.number(version > 0 ? 4 : 2));
    return primary ? {primary, items} : null;
}

/** Empty where it is larger than `limit`. */
export function itemBytes(source: ByteSource, {extents}: Item, limit: number): Uint8Array {
    const fits = extents.reduce((total, {length}) => total + length, 0) <= limit;
    return concatBytes(fits ? extents.map(({offset, length}) => source.read(offset, length)) : []);
}
