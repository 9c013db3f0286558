// Draws landscapes from a seed, for the demo shoot and the specs.
import Cairo from 'cairo';
import GdkPixbuf from 'gi://GdkPixbuf';
import Gio from 'gi://Gio';

/** Sky from top to horizon, the sun, and the nearest land. */
const PALETTES = [
    ['#1a2a6c', '#b24592', '#fdbb6d', '#fff3c4', '#1b1035'],
    ['#1c71d8', '#7db8f5', '#e8f3ff', '#ffffff', '#123d2b'],
    ['#0b1026', '#27386b', '#6d7fb3', '#f4f1de', '#060914'],
    ['#ef7b45', '#f9b872', '#fde8c4', '#fffbe8', '#4a1f1a'],
    ['#3d7e8c', '#9ccfc9', '#f2f0d8', '#fffdf0', '#14343b'],
    ['#5e3a87', '#d9789b', '#ffd3a5', '#fff6e0', '#2a1740'],
    ['#6b8fb5', '#c5d5e4', '#f7f3ee', '#ffffff', '#27384a'],
].map(palette => palette.map(hex => [1, 3, 5].map(at => parseInt(hex.slice(at, at + 2), 16) / 255)));

/** A repeatable stream of numbers from 0 to 1. */
export function seededRandom(seed) {
    let state = seed >>> 0;
    return () => {
        state = (state + 0x6d2b79f5) >>> 0;
        const mixed = Math.imul(state ^ state >>> 15, state | 1);
        return ((mixed ^ mixed + Math.imul(mixed ^ mixed >>> 7, mixed | 61)) >>> 0) / 2 ** 32;
    };
}

const mix = (from, to, share) => from.map((value, index) => value + (to[index] - value) * share);

function gradient(pattern, stops) {
    stops.forEach(([offset, colour, alpha = 1]) => pattern.addColorStopRGBA(offset, ...colour, alpha));
    return pattern;
}

/** Heights along a ridge, by displacing midpoints less and less. */
function ridge(random, roughness) {
    let points = [random() - 0.5, random() - 0.5, random() - 0.5];
    for (let reach = 0.9; points.length < 500; reach *= roughness)
        points = points.flatMap((value, at, all) =>
            at ? [(all[at - 1] + value) / 2 + (random() - 0.5) * reach, value] : value,
        );
    return points;
}

function drawPine(cr, x, y, size) {
    for (let tier = 0; tier < 5; tier++) {
        const [top, half] = [y - size * (1 - tier * 0.17), size * (0.07 + tier * 0.035)];
        cr.moveTo(x, top);
        cr.lineTo(x + half, top + size * 0.34);
        cr.lineTo(x - half, top + size * 0.34);
        cr.fill();
    }
}

function drawLand(cr, random, width, height, [, , horizon, , land]) {
    const layers = 4 + Math.floor(random() * 3);
    const wooded = random() < 0.6;
    for (let layer = 1; layer <= layers; layer++) {
        const depth = layer / layers;
        const [base, colour] = [height * (0.42 + 0.48 * depth), mix(horizon, land, 0.2 + 0.8 * depth)];
        const points = ridge(random, 0.56 - 0.12 * depth).map(value => base + value * height * (0.24 - 0.1 * depth));
        cr.moveTo(0, height);
        points.forEach((y, at) => cr.lineTo(at * width / (points.length - 1), y));
        cr.lineTo(width, height);
        cr.setSource(
            gradient(new Cairo.LinearGradient(0, base, 0, base + height * 0.3), [
                [0, colour],
                [1, mix(colour, horizon, 0.5 * (1 - depth))],
            ]),
        );
        cr.fill();
        cr.setSourceRGB(...colour);
        for (let tree = 0; wooded && layer >= layers - 1 && tree < 45; tree++) {
            const at = Math.floor(random() * points.length);
            drawPine(
                cr, at * width / (points.length - 1), points[at], height * depth * depth * (0.04 + random() * 0.09),
            );
        }
    }
}

export function drawScenery(seed, width, height) {
    const random = seededRandom(seed * 7919 + 13);
    const palette = PALETTES[Math.floor(seed / 2) % PALETTES.length];
    const [top, middle, horizon, sun] = palette;
    const surface = new Cairo.ImageSurface(Cairo.Format.RGB24, width, height);
    const cr = new Cairo.Context(surface);
    cr.setSource(gradient(new Cairo.LinearGradient(0, 0, 0, height * 0.62), [[0, top], [0.6, middle], [1, horizon]]));
    cr.paint();
    const [x, y] = [width * (0.15 + random() * 0.7), height * (0.18 + random() * 0.22)];
    cr.setSource(
        gradient(new Cairo.RadialGradient(x, y, 0, x, y, height * 0.5), [[0.085, sun], [0.09, sun, 0.45], [1, sun, 0]]),
    );
    cr.paint();
    drawLand(cr, random, width, height, palette);
    cr.$dispose();

    // Cairo's pixels reach GdkPixbuf without GTK only by way of a file.
    const [file, stream] = Gio.File.new_tmp('scenery-XXXXXX.png');
    stream.close(null);
    surface.writeToPNG(file.get_path());
    const pixbuf = GdkPixbuf.Pixbuf.new_from_file(file.get_path());
    file.delete(null);
    return pixbuf;
}
