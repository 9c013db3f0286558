import GdkPixbuf from 'gi://GdkPixbuf';

import {makeDng, makeJpeg} from '../../build-aux/demo/cameraFiles.js';
import {seededRandom} from '../../build-aux/demo/scenery.js';

export const RDF = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#';
export const XMP = 'http://ns.adobe.com/xap/1.0/';

export const ODD_NAMES = [
    'caf\udce9', 'two\nlines', '100% #1?', '-dash', '<b>&amp;', 'back\\x41slash', 'é漢😀', '%41', '\ufeffmark',
    'a;b\'"$(x)',
];

export const packet = (attributes = '', body = '') => `<x:xmpmeta xmlns:x="adobe:ns:meta/">
 <rdf:RDF xmlns:rdf="${RDF}">
  <rdf:Description rdf:about="" xmlns:xmp="${XMP}" xmlns:dc="http://purl.org/dc/elements/1.1/" ${attributes}>${body}</rdf:Description>
 </rdf:RDF>
</x:xmpmeta>
`;

export const rated = stars => packet(`xmp:Rating="${stars}"`);

/** Four quarters, from the top left in reading order, or one colour all over. */
export function picture(width = 600, height = 400, colours = [0xff0000, 0x00ff00, 0x0000ff, 0xffffff]) {
    const pixbuf = GdkPixbuf.Pixbuf.new(GdkPixbuf.Colorspace.RGB, false, 8, width, height);
    for (let quarter = 0; quarter < 4; quarter++) {
        pixbuf.new_subpixbuf(quarter % 2 * width / 2, (quarter >> 1) * height / 2, width / 2, height / 2)
            .fill((colours[quarter % colours.length] << 8 | 0xff) >>> 0);
    }
    return pixbuf;
}

export const jpeg = (camera = {}, pixbuf = picture()) => makeJpeg(pixbuf, camera);
export const plain = (colour, camera) => jpeg(camera, picture(600, 400, [colour]));
export const dng = (camera = {}, pixbuf = picture()) => makeDng(pixbuf, camera);

/** The colour at a point given in fractions, as a name. */
export function colourAt(pixbuf, x, y) {
    const at = Math.floor(pixbuf.height * y) * pixbuf.rowstride + Math.floor(pixbuf.width * x) * pixbuf.n_channels;
    const bits = [...pixbuf.get_pixels().subarray(at, at + 3)].map(level => level > 128 ? 1 : 0).join('');
    return {100: 'red', '010': 'green', '001': 'blue', 111: 'white', '000': 'black', 110: 'yellow'}[bits] ?? bits;
}

export const quartersOf = pixbuf =>
    [[0.25, 0.25], [0.75, 0.25], [0.25, 0.75], [0.75, 0.75]].map(([x, y]) => colourAt(pixbuf, x, y)).join(' ');

/** Seeded choices, so that a failing case can be run again. */
export function dice(seed) {
    const random = seededRandom(seed);
    const below = limit => Math.floor(random() * limit);
    return {
        below,
        chance: share => random() < share,
        pick: values => values[below(values.length)],
        shuffle: values => values.map(value => [random(), value]).sort((a, b) => a[0] - b[0]).map(([, value]) => value),
    };
}
