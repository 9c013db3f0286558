// Sums up a miniature of a picture, in ways that exposure changes little.
import {clamp} from '../../../base/collections.js';
import {type Histogram, LAYOUT_SIDE, type Look} from '../../../culling/measures.js';
import type {Raster} from './raster.js';

export const MINIATURE_BOX = {width: 80, height: 80};

const [BRIGHTNESS_BINS, TINT_BINS] = [4, 9];
/** Where the picture's mean falls among the bins of brightness, from 0 to 1. */
const MID_TONE = 0.45;
/** Few colours are strong, so the bins are spent on the weak ones. */
const TINT_GAIN = 1.2;
/** Added to a level before dividing by it, lest noise in the shadows count as colour or texture. */
const SHADOW_LIFT = 20;
/** In levels between channels. JPEG's rounding leaves less than this in a grey picture. */
const MIN_COLOUR = 4;
/** A neighbour within this ratio is as bright. */
const TEXTURE_STEP = 1.05;

const meanOf = (values: Float64Array) => values.reduce((total, value) => total + value) / values.length;

/** Whole numbers, which keep the cache small. */
function histogramOf(counts: Float64Array, root: (count: number) => number): Histogram {
    const top = root(Math.max(...counts));
    return Array.from(counts, count => Math.round(99 * root(count) / top));
}

/** Brightness, red against green, and yellow against blue. */
function planesOf({pixels, width, height, stride, channels}: Raster) {
    const plane = () => new Float64Array(width * height);
    const [levels, reds, yellows] = [plane(), plane(), plane()];
    for (let y = 0, to = 0; y < height; y++) {
        for (let x = 0, at = y * stride; x < width; x++, at += channels, to++) {
            const red = pixels[at]!, green = pixels[at + 1]!, blue = pixels[at + 2]!;
            levels[to] = (red + green + blue) / 3;
            reds[to] = red - green;
            yellows[to] = (red + green) / 2 - blue;
        }
    }
    return {levels, reds, yellows};
}

/** Short of the last bin, so that there is always one above. */
const placeAmong = (bins: number, fraction: number) => clamp(fraction, 0, 0.9999) * (bins - 1);

const shareOf = (place: number, isUpper: number) => isUpper ? place - (place | 0) : 1 - place + (place | 0);

/** Each pixel is shared among the eight nearest bins, so that a slight cast moves little. */
function coloursOf({levels, reds, yellows}: ReturnType<typeof planesOf>): Histogram | null {
    if ([reds, yellows].every(plane => plane.every(tint => Math.abs(tint) < MIN_COLOUR)))
        return null;
    const counts = new Float64Array(BRIGHTNESS_BINS * TINT_BINS * TINT_BINS);
    const mean = meanOf(levels);
    for (let at = 0; at < levels.length; at++) {
        const gain = TINT_GAIN / (levels[at]! + SHADOW_LIFT);
        const level = placeAmong(BRIGHTNESS_BINS, MID_TONE * levels[at]! / mean);
        const red = placeAmong(TINT_BINS, 0.5 + gain * reds[at]!);
        const yellow = placeAmong(TINT_BINS, 0.5 + gain * yellows[at]!);
        for (let corner = 0; corner < 8; corner++) {
            const a = corner >> 2, b = corner >> 1 & 1, c = corner & 1;
            counts[(((level | 0) + a) * TINT_BINS + (red | 0) + b) * TINT_BINS + (yellow | 0) + c]! +=
                shareOf(level, a) * shareOf(red, b) * shareOf(yellow, c);
        }
    }
    return histogramOf(counts, Math.cbrt);
}

/** Counts the patterns of darker, equal and brighter among each pixel's four neighbours. */
function texturesOf(levels: Float64Array, width: number): Histogram {
    const steps = [-width, -1, 1, width];
    const counts = new Float64Array(3 ** steps.length);
    for (let at = 0; at < levels.length; at++) {
        let pattern = 0;
        for (let side = 0; side < steps.length; side++) {
            const neighbour = levels[clamp(at + steps[side]!, 0, levels.length - 1)]!;
            const ratio = (neighbour + SHADOW_LIFT) / (levels[at]! + SHADOW_LIFT);
            pattern = pattern * 3 + Number(ratio > TEXTURE_STEP) + Number(ratio > 1 / TEXTURE_STEP);
        }
        counts[pattern]!++;
    }
    return histogramOf(counts, Math.sqrt);
}

function layoutOf(levels: Float64Array, {width, height}: Raster): number[] {
    const [totals, counts] = [new Float64Array(LAYOUT_SIDE ** 2), new Float64Array(LAYOUT_SIDE ** 2)];
    for (let y = 0; y < height; y++) {
        for (let x = 0; x < width; x++) {
            const cell = Math.floor(y * LAYOUT_SIDE / height) * LAYOUT_SIDE + Math.floor(x * LAYOUT_SIDE / width);
            totals[cell]! += levels[y * width + x]!;
            counts[cell]!++;
        }
    }
    return Array.from(totals, (total, cell) => Math.round(total / (counts[cell] || 1)));
}

export function lookOf(miniature: Raster): Look {
    const planes = planesOf(miniature);
    return {
        colours: coloursOf(planes),
        textures: texturesOf(planes.levels, miniature.width),
        layout: layoutOf(planes.levels, miniature),
    };
}
