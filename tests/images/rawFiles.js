// RAW files with just enough in them to find their pictures by.
import {concatBytes, viewOf} from '../../src/base/bytes.js';
import {readDirectories, Tag} from '../../src/images/decoder/formats/tiff.js';
import {sourceOf} from '../../src/images/decoder/formats/sections.js';
import {dng} from '../support/fixtures.js';

const text = letters => new TextEncoder().encode(letters);
const words = (...values) =>
    Uint8Array.from(values.flatMap(value => [24, 16, 8, 0].map(shift => value >> shift & 255)));
const hex = digits => Uint8Array.from(digits.match(/../g), pair => parseInt(pair, 16));

function box(type, ...parts) {
    const body = concatBytes([text(type), ...parts]);
    return concatBytes([words(body.length + 4), body]);
}

export function cr3(preview, full, sensorBytes = 0) {
    const head = offset => concatBytes([
        box('ftyp', text('crx '), words(1), text('crx isom')),
        box('moov', box('trak', box('mdia', box('minf', box('stbl',
            box('stsz', words(0, 0, 1, full.length)), box('co64', words(0, 1, 0, offset))))))),
        box('uuid', hex('eaf42b5e1c984b88b9fbb7dc406e4d16'), words(0, 1), box('PRVW', words(0, 0, 0, preview.length), preview)),
    ]);
    return concatBytes([head(head(0).length + 8), box('mdat', full, new Uint8Array(sensorBytes))]);
}

export function raf(preview, sensorBytes = 20_000) {
    const header = new Uint8Array(148);
    header.set(text('FUJIFILMCCD-RAW 0201'));
    header.set(words(header.length, preview.length, 0, 0, header.length + preview.length, sensorBytes), 84);
    return concatBytes([header, preview, new Uint8Array(sensorBytes)]);
}

/** A sensor of 600 × 400, and a preview 256 wide or none. `compression` and `side` are what the sensor data claims. */
export function dngWithSmallPreview(camera = {}, {hasNone, compression, side} = {}) {
    const bytes = dng(camera);
    const [first, sensor, large] = readDirectories(sourceOf(bytes), 0);
    const set = (directory, tag, value) => viewOf(bytes).setUint16(directory.range(tag).offset, value, true);
    for (const preview of hasNone ? [first, large] : [large]) {
        const [[offset], [length]] = [preview.get(Tag.STRIP_OFFSETS), preview.get(Tag.STRIP_LENGTHS)];
        bytes.fill(0, offset, offset + length);
    }
    if (compression)
        set(sensor, Tag.COMPRESSION, compression);
    if (side)
        [Tag.WIDTH, Tag.HEIGHT].forEach(tag => set(sensor, tag, side));
    return bytes;
}
