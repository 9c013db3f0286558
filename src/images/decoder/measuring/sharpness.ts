import type {Raster} from './raster.js';

const CELL = 96;

/** How abruptly brightness bends, in the region where it does so most. */
export function sharpnessOf({pixels, width, height, stride, channels}: Raster): number {
    const columns = Math.ceil(width / CELL);
    const bends = new Float64Array(columns * Math.ceil(height / CELL));
    for (let y = 1; y < height - 1; y += 2) {
        for (let x = 1; x < width - 1; x += 2) {
            const at = y * stride + x * channels + 1;
            const around = pixels[at - channels]! + pixels[at + channels]! + pixels[at - stride]! + pixels[at + stride]!;
            bends[Math.floor(y / CELL) * columns + Math.floor(x / CELL)]! += (4 * pixels[at]! - around) ** 2;
        }
    }
    return Math.sqrt(Math.max(...bends)) / CELL;
}
