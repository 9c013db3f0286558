// How alike two pictures look.
import {sum} from '../base/collections.js';
import {type Histogram, LAYOUT_SIDE, type Look} from './measures.js';

/** Brings textures to the scale of colours, where the same distance joins as few strangers. */
const TEXTURE_WEIGHT = 2.8;
/** About half a stop, in the levels of a JPEG. */
const EXPOSURE_STEP = 1.15;
/** Unrelated pictures seldom reach it, since a sky above the ground is only a few of the slopes. */
const MIN_AGREEMENT = 0.5;

/** From 0 for the same proportions to 1 for nothing in common. */
function distanceOf(a: Histogram, b: Histogram): number {
    let [product, squaresOfA, squaresOfB] = [0, 0, 0];
    for (let at = 0; at < a.length; at++) {
        product += a[at]! * b[at]!;
        squaresOfA += a[at]! * a[at]!;
        squaresOfB += b[at]! * b[at]!;
    }
    return Math.sqrt(Math.max(0, 1 - product / Math.sqrt(squaresOfA * squaresOfB)));
}

/** 0 for the same look. Texture tells scenes apart less well, so it serves only where there is no colour. */
export const distanceBetween = (a: Look, b: Look) =>
    a.colours && b.colours ? distanceOf(a.colours, b.colours) : TEXTURE_WEIGHT * distanceOf(a.textures, b.textures);

/** For each pair of neighbouring cells, which is the brighter; 0 where they are level, as when both are clipped. */
function slopesOf(layout: number[]): number[] {
    const slope = (from: number, to = from) => Math.abs(to - from) > 1 ? Math.sign(to - from) : 0;
    return layout.flatMap((level, at) =>
        [slope(level, layout[at + LAYOUT_SIDE]), (at + 1) % LAYOUT_SIDE ? slope(level, layout[at + 1]) : 0]);
}

/** One view, lighter or darker. Exposure may wash the colours out, but what was the brighter stays so. */
export function differByExposure(a: Look, b: Look): boolean {
    const ratio = sum(a.layout, Number) / sum(b.layout, Number);
    if (Math.max(ratio, 1 / ratio) < EXPOSURE_STEP)
        return false;
    const others = slopesOf(b.layout);
    const votes = slopesOf(a.layout).map((slope, at) => slope * others[at]!);
    // A few votes could agree by chance.
    return sum(votes, Number) / (sum(votes, Math.abs) + LAYOUT_SIDE) >= MIN_AGREEMENT;
}
