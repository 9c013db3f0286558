// Paints over a picture where it is clipped, and where it is in focus.
import type GdkPixbuf from 'gi://GdkPixbuf';

import {AID_COLOURS, type Look} from '../protocol.js';
import {edited} from './pixbufs.js';

/** JPEG's rounding leaves what was clipped a level or two short. */
const [SHADOW, HIGHLIGHT] = [2, 253];
/** A blurred edge can be as steep as a sharp one, but does not bend as abruptly. In levels of brightness. */
const SHARP_BEND = 44;

function brightnessOf(pixels: Uint8Array, {width, height, rowstride, n_channels: channels}: GdkPixbuf.Pixbuf) {
    const levels = new Uint8Array(width * height);
    for (let y = 0; y < height; y++) {
        for (let x = 0, at = y * rowstride; x < width; x++, at += channels)
            levels[y * width + x] = (pixels[at]! * 5 + pixels[at + 1]! * 9 + pixels[at + 2]! * 2) >> 4;
    }
    return levels;
}

function isSharpAt(levels: Uint8Array, at: number, width: number): boolean {
    const twice = 2 * levels[at]!;
    return Math.abs(twice - levels[at - 1]! - levels[at + 1]!) > SHARP_BEND ||
        Math.abs(twice - levels[at - width]! - levels[at + width]!) > SHARP_BEND;
}

export function withAids(pixbuf: GdkPixbuf.Pixbuf, {showsClipping, showsPeaking}: Look): GdkPixbuf.Pixbuf {
    if (!showsClipping && !showsPeaking)
        return pixbuf;
    const {width, height, rowstride, n_channels: channels} = pixbuf;
    return edited(pixbuf, pixels => {
        const levels = showsPeaking ? brightnessOf(pixels, pixbuf) : null;
        const paint = (at: number, colour: number) => {
            pixels[at] = colour >> 16;
            pixels[at + 1] = colour >> 8;
            pixels[at + 2] = colour;
        };
        for (let y = 0; y < height; y++) {
            const isInnerRow = levels !== null && y > 0 && y < height - 1;
            for (let x = 0, at = y * rowstride; x < width; x++, at += channels) {
                const brightest = Math.max(pixels[at]!, pixels[at + 1]!, pixels[at + 2]!);
                if (isInnerRow && x > 0 && x < width - 1 && isSharpAt(levels, y * width + x, width))
                    paint(at, AID_COLOURS.sharp);
                else if (showsClipping && (brightest >= HIGHLIGHT || brightest <= SHADOW))
                    paint(at, brightest > SHADOW ? AID_COLOURS.highlights : AID_COLOURS.shadows);
            }
        }
    });
}
