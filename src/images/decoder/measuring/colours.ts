import type {Raster} from './raster.js';

const BINS = 6;
const SAMPLES_ACROSS = 64;

/** A histogram in which each pixel is shared among the nearest bins, so that a slight cast moves little. */
export function coloursOf({pixels, width, height, stride, channels}: Raster): number[] {
    const shares = new Float64Array(BINS ** 3);
    const step = Math.ceil(Math.max(width, height) / SAMPLES_ACROSS);
    let count = 0;
    for (let y = 0; y < height; y += step) {
        for (let x = 0; x < width; x += step, count++) {
            for (let corner = 0; corner < 8; corner++) {
                let bin = 0, weight = 1;
                for (let channel = 0; channel < 3; channel++) {
                    const place = pixels[y * stride + x * channels + channel]! * (BINS - 1) / 256;
                    const isUpper = corner >> channel & 1;
                    bin = bin * BINS + Math.floor(place) + isUpper;
                    weight *= isUpper ? place % 1 : 1 - place % 1;
                }
                shares[bin]! += weight;
            }
        }
    }
    return Array.from(shares, share => Math.round(255 * Math.sqrt(share / count)));
}
