// How abruptly brightness bends, region by region, beyond what noise accounts for.
import {clamp, sum} from '../../../base/collections.js';
import type {Sharpness} from '../../../culling/measures.js';
import type {Point} from '../../protocol.js';
import type {Raster} from './raster.js';

/** Along the longer side. A region is two by two of them, so regions overlap and no subject falls between. */
const CELLS = 24;
/** In blocks. Fewer would not average noise out. */
const MIN_CELL_SIDE = 12;
/** A bend weighs its blocks by -1, 2 and -1, which gives it six times their noise. A little more is taken off. */
const NOISE_GAIN = 6 * 1.25;
/** Shake spares one direction, so the softest counts most. The rest is for subjects that are only lines. */
const SOFTEST_SHARE = 0.8;
/** Added to a region's level before dividing by it, so that neither exposure nor deep shadow wins. */
const SHADOW_LIFT = 64;

/** The green channel, in blocks of two by two pixels. */
interface Blocks {
    width: number;
    height: number;
    totals: Int16Array;
    /** One diagonal less the other. That holds as much noise as the total does, and next to no detail. */
    grain: Int16Array;
}

/** Means over its blocks, and of the squares but for `level`. */
interface Cell {
    level: number;
    noise: number;
    /** Across, down, and along each diagonal. */
    bends: number[];
}

function blocksOf(raster: Raster): Blocks {
    const {pixels, stride, channels} = raster;
    const [width, height] = [raster.width >> 1, raster.height >> 1];
    const [totals, grain] = [new Int16Array(width * height), new Int16Array(width * height)];
    for (let y = 0, to = 0; y < height; y++) {
        for (let x = 0, at = 2 * y * stride + 1; x < width; x++, at += 2 * channels, to++) {
            const falling = pixels[at]! + pixels[at + stride + channels]!;
            const rising = pixels[at + channels]! + pixels[at + stride]!;
            totals[to] = falling + rising;
            grain[to] = falling - rising;
        }
    }
    return {width, height, totals, grain};
}

function cellAt({width, totals, grain}: Blocks, left: number, top: number, right: number, bottom: number): Cell {
    let count = 0, level = 0, noise = 0, across = 0, down = 0, falling = 0, rising = 0;
    // Every other row is enough, since a bend takes in the rows beside it.
    for (let y = top; y < bottom; y += 2) {
        for (let at = y * width + left, end = y * width + right; at < end; at++, count++) {
            const twice = 2 * totals[at]!;
            const a = twice - totals[at - 1]! - totals[at + 1]!;
            const b = twice - totals[at - width]! - totals[at + width]!;
            const c = twice - totals[at - width - 1]! - totals[at + width + 1]!;
            const d = twice - totals[at - width + 1]! - totals[at + width - 1]!;
            level += twice;
            noise += Math.imul(grain[at]!, grain[at]!);
            across += Math.imul(a, a);
            down += Math.imul(b, b);
            falling += Math.imul(c, c);
            rising += Math.imul(d, d);
        }
    }
    const bends = [across, down, falling, rising].map(bend => bend / count);
    return {level: level / 8 / count, noise: noise / count, bends};
}

/** Row by row. They leave out the outermost blocks, which lack a neighbour. */
function cellsOf(blocks: Blocks): Cell[][] {
    const side = Math.max(MIN_CELL_SIDE, Math.max(blocks.width, blocks.height) / CELLS);
    const spansOf = (length: number) => {
        const count = length < 4 ? 0 : Math.max(2, Math.round(length / side));
        const edge = (index: number) => 1 + Math.floor(index * (length - 2) / count);
        return Array.from({length: count}, (_value, index) => [edge(index), edge(index + 1)] as const);
    };
    const columns = spansOf(blocks.width);
    return spansOf(blocks.height)
        .map(([top, bottom]) => columns.map(([left, right]) => cellAt(blocks, left, top, right, bottom)));
}

function sharpnessOfRegion(cells: Cell[]): number {
    const mean = (valueOf: (cell: Cell) => number) => sum(cells, valueOf) / cells.length;
    const noise = NOISE_GAIN * mean(cell => cell.noise);
    const bends = cells[0]!.bends.map((_bend, way) => Math.sqrt(Math.max(0, mean(cell => cell.bends[way]!) - noise)));
    const bend = SOFTEST_SHARE * Math.min(...bends) + (1 - SOFTEST_SHARE) * sum(bends, Number) / bends.length;
    return bend / (mean(cell => cell.level) + SHADOW_LIFT);
}

/** The one or two regions of a row or a column that hold the point at this fraction of it. */
function around<T>(regions: T[], fraction: number): T[] {
    const cell = clamp(Math.floor(fraction * (regions.length + 1)), 0, regions.length);
    return regions.slice(Math.max(0, cell - 1), cell + 1);
}

export function sharpnessOf(raster: Raster, focus: Point | null): Sharpness {
    const cells = cellsOf(blocksOf(raster));
    const regions = cells.slice(1).map((row, y) =>
        row.slice(1).map((cell, x) => sharpnessOfRegion([cells[y]![x]!, cells[y]![x + 1]!, row[x]!, cell])));
    const best = (rows: number[][]) => Number(Math.max(0, ...rows.flat()).toPrecision(4));
    return {
        sharpness: best(regions),
        sharpnessAtFocus: focus && best(around(regions, focus.y).map(row => around(row, focus.x))),
    };
}
