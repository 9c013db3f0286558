// Writes JPEGs with Exif, and DNGs with previews, as a camera would.
import GdkPixbuf from 'gi://GdkPixbuf';

import {concatBytes} from '../../src/base/bytes.js';

const [BYTE, ASCII, SHORT, LONG, RATIONAL, SIGNED_RATIONAL] = [1, 2, 3, 4, 5, 10];
const NUMBER_ARRAYS = {
    [BYTE]: Uint8Array,
    [SHORT]: Uint16Array,
    [LONG]: Uint32Array,
    [RATIONAL]: Uint32Array,
    [SIGNED_RATIONAL]: Int32Array,
};

/** A little-endian TIFF structure, written from its leaves up. */
class Tiff {
    #parts = [];
    #length = 8;

    /** Returns the offset. */
    add(bytes) {
        const offset = this.#length;
        this.#parts.push(bytes, new Uint8Array(bytes.length % 2));
        this.#length += bytes.length + bytes.length % 2;
        return offset;
    }

    /** Each entry is a tag, a type, and text or numbers; one without a value is left out. */
    directory(entries, next = 0) {
        const present = entries.filter(([, , value]) => value !== undefined).sort((a, b) => a[0] - b[0]);
        const view = new DataView(new ArrayBuffer(6 + present.length * 12));
        view.setUint16(0, present.length, true);
        present.forEach(([tag, type, value], index) => {
            const values = type === ASCII
                ? new TextEncoder().encode(`${value}\0`)
                : NUMBER_ARRAYS[type].from([value].flat());
            const [bytes, at] = [new Uint8Array(values.buffer, 0, values.byteLength), 2 + index * 12];
            view.setUint16(at, tag, true);
            view.setUint16(at + 2, type, true);
            view.setUint32(at + 4, type >= RATIONAL ? values.length / 2 : values.length, true);
            if (bytes.length > 4)
                view.setUint32(at + 8, this.add(bytes), true);
            else
                new Uint8Array(view.buffer).set(bytes, at + 8);
        });
        view.setUint32(view.byteLength - 4, next, true);
        return this.add(new Uint8Array(view.buffer));
    }

    finish(first) {
        return concatBytes([
            Uint8Array.of(0x49, 0x49, 42, 0),
            new Uint8Array(Uint32Array.of(first).buffer),
            ...this.#parts,
        ]);
    }
}

const encodeJpeg = pixbuf => pixbuf.save_to_bufferv('jpeg', ['quality'], ['90'])[1];

function shrink(pixbuf, longest) {
    const scale = Math.min(1, longest / Math.max(pixbuf.width, pixbuf.height));
    return pixbuf.scale_simple(
        Math.round(pixbuf.width * scale), Math.round(pixbuf.height * scale), GdkPixbuf.InterpType.BILINEAR,
    );
}

function cameraEntries(
    tiff, {taken, model = 'Demo One', orientation = 1, shutter = 250, aperture = 8, iso = 100, focalLength = 35},
) {
    const exif = tiff.directory([
        [0x829a, RATIONAL, [1, shutter]],
        [0x829d, RATIONAL, [aperture * 10, 10]],
        [0x8827, SHORT, iso],
        [0x9003, ASCII, taken],
        [0x920a, RATIONAL, [focalLength, 1]],
        [0xa434, ASCII, '24-105mm F4'],
    ]);
    return [[0x10f, ASCII, 'Sheaf'], [0x110, ASCII, model], [0x112, SHORT, orientation], [0x8769, LONG, exif]];
}

export const jpegSegment = (marker, ...parts) => {
    const body = concatBytes(parts.map(part => typeof part === 'string' ? new TextEncoder().encode(part) : part));
    return concatBytes([Uint8Array.of(0xff, marker, body.length + 2 >> 8, body.length + 2), body]);
};

/** `camera.taken` is like `2024:05:01 12:00:00`, and `camera.xmp` a packet to embed. */
export function makeJpeg(pixbuf, camera = {}) {
    const tiff = new Tiff();
    const small = encodeJpeg(shrink(pixbuf, 160));
    const second = tiff.directory([[0x103, SHORT, 6], [0x201, LONG, tiff.add(small)], [0x202, LONG, small.length]]);
    const exif = tiff.finish(tiff.directory(cameraEntries(tiff, camera), second));
    const jpeg = encodeJpeg(pixbuf);
    return concatBytes([
        jpeg.subarray(0, 2),
        jpegSegment(0xe1, 'Exif\0\0', exif),
        ...camera.xmp ? [jpegSegment(0xe1, 'http://ns.adobe.com/xap/1.0/\0', camera.xmp)] : [],
        jpeg.subarray(2),
    ]);
}

function imageEntries(tiff, {width, height}, data, {isPreview, bits, compression, colours}) {
    return [
        [0xfe, LONG, isPreview ? 1 : 0],
        [0x100, LONG, width],
        [0x101, LONG, height],
        [0x102, SHORT, bits],
        [0x103, SHORT, compression],
        [0x106, SHORT, colours],
        [0x111, LONG, tiff.add(data)],
        [0x115, SHORT, bits.length],
        [0x116, LONG, height],
        [0x117, LONG, data.length],
        [0x11c, SHORT, 1],
    ];
}

/** One linear sample a pixel, behind a red, green, green, blue filter. */
function mosaicOf(pixbuf) {
    const [{width, height, rowstride, n_channels: channels}, pixels] = [pixbuf, pixbuf.get_pixels()];
    const linear = Uint16Array.from({length: 256}, (_value, level) => (level / 255) ** 2.2 * 65535);
    const samples = new Uint16Array(width * height);
    for (let y = 0; y < height; y++) {
        for (let x = 0; x < width; x++)
            samples[y * width + x] = linear[pixels[y * rowstride + x * channels + y % 2 + x % 2]];
    }
    return new Uint8Array(samples.buffer);
}

/** A DNG with sensor data and JPEG previews of two sizes. */
export function makeDng(pixbuf, camera = {}) {
    const tiff = new Tiff();
    const preview = picture =>
        imageEntries(tiff, picture, encodeJpeg(picture), {
            isPreview: true,
            bits: [8, 8, 8],
            compression: 7,
            colours: 6,
        });
    const sensor = tiff.directory([
        ...imageEntries(tiff, pixbuf, mosaicOf(pixbuf), {bits: [16], compression: 1, colours: 32803}),
        [0x828d, SHORT, [2, 2]],
        [0x828e, BYTE, [0, 1, 1, 2]],
    ]);
    const xyzToSrgb = [3240, -1537, -499, -969, 1876, 42, 56, -204, 1057].flatMap(value => [value, 1000]);
    return tiff.finish(tiff.directory([
        ...preview(shrink(pixbuf, 256)),
        ...cameraEntries(tiff, camera),
        [0x14a, LONG, [sensor, tiff.directory(preview(pixbuf))]],
        [0xc612, BYTE, [1, 4, 0, 0]],
        [0xc614, ASCII, 'Sheaf Demo'],
        [0xc621, SIGNED_RATIONAL, xyzToSrgb],
        [0xc628, RATIONAL, [1, 1, 1, 1, 1, 1]],
        [0x2bc, BYTE, camera.xmp && [...new TextEncoder().encode(camera.xmp)]],
    ]));
}
