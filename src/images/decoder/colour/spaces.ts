// Colour spaces that are three curves and a matrix, which is what cameras, phones and nearly all displays use.

/** Three by three, row by row. */
export type Matrix = number[];

export interface MatrixSpace {
    /** From linear light to XYZ under D50, as in an ICC profile. */
    toXyz: Matrix;
    /** For red, green and blue: the light at each of the 256 levels. Diffuse white is 1, and HDR goes beyond it. */
    curves: Float32Array[];
}

/** Any other ICC profile takes Little CMS. Null is sRGB, which takes nothing. */
export type Colour = MatrixSpace | {profile: Uint8Array} | null;

const BRADFORD_D65_TO_D50 = [1.04781, 0.02289, -0.05013, 0.02954, 0.99048, -0.01705, -0.00923, 0.01504, 0.75213];
const D65 = [0.95047, 1, 1.08883];
/** In nits, by ITU-R BT.2408. */
const HDR_WHITE = 203;
const HLG_PEAK = 1000;
/** Makers' own sRGB profiles differ by this much, which is under one level in the result. */
const SAME_PRIMARY = 0.003;
const SAME_LIGHT = 0.002;

/** The x and y of red, green and blue, by their code in ITU-T H.273. */
const PRIMARIES: Record<number, number[]> = {
    1: [0.64, 0.33, 0.3, 0.6, 0.15, 0.06],
    5: [0.64, 0.33, 0.29, 0.6, 0.15, 0.06],
    6: [0.63, 0.34, 0.31, 0.595, 0.155, 0.07],
    9: [0.708, 0.292, 0.17, 0.797, 0.131, 0.046],
    11: [0.68, 0.32, 0.265, 0.69, 0.15, 0.06],
    12: [0.68, 0.32, 0.265, 0.69, 0.15, 0.06],
};

const srgbLight = (level: number) => level <= 0.04045 ? level / 12.92 : ((level + 0.055) / 1.055) ** 2.4;

function pqLight(level: number): number {
    const power = level ** (1 / 78.84375);
    return (Math.max(power - 0.8359375, 0) / (18.8515625 - 18.6875 * power)) ** (1 / 0.1593017578125) * 1e4 / HDR_WHITE;
}

function hlgLight(level: number): number {
    const scene = level <= 0.5 ? level ** 2 / 3 : (Math.exp((level - 0.55991073) / 0.17883277) + 0.28466892) / 12;
    return scene ** 1.2 * HLG_PEAK / HDR_WHITE;
}

/** By their code in H.273. The television curves are shown as sRGB, as browsers show them. */
const TRANSFERS: Record<number, (level: number) => number> = {
    4: level => level ** 2.2,
    5: level => level ** 2.8,
    8: level => level,
    16: pqLight,
    18: hlgLight,
};

export const multiply = (a: Matrix, b: Matrix): Matrix => a.map((_value, at) => {
    const [row, column] = [at - at % 3, at % 3];
    return a[row]! * b[column]! + a[row + 1]! * b[column + 3]! + a[row + 2]! * b[column + 6]!;
});

export function invert(matrix: Matrix): Matrix {
    const cell = (row: number, column: number) => matrix[row % 3 * 3 + column % 3]!;
    const cofactor = (row: number, column: number) =>
        cell(row + 1, column + 1) * cell(row + 2, column + 2) - cell(row + 1, column + 2) * cell(row + 2, column + 1);
    const determinant = cell(0, 0) * cofactor(0, 0) + cell(0, 1) * cofactor(0, 1) + cell(0, 2) * cofactor(0, 2);
    return matrix.map((_value, at) => cofactor(at % 3, Math.floor(at / 3)) / determinant);
}

export const curveOf = (lightAt: (level: number) => number) =>
    new Float32Array(256).map((_value, level) => lightAt(level / 255));

function spaceOf(primaries: number[], lightAt: (level: number) => number): MatrixSpace {
    const [xs, ys] = [0, 1].map(axis => primaries.filter((_value, at) => at % 2 === axis)) as [number[], number[]];
    const unscaled = [...xs, ...ys, ...xs.map((x, at) => 1 - x - ys[at]!)];
    const scales = multiply(invert(unscaled), D65.flatMap(value => [value, 0, 0]));
    const curve = curveOf(lightAt);
    return {
        toXyz: multiply(BRADFORD_D65_TO_D50, unscaled.map((value, at) => value * scales[at % 3 * 3]!)),
        curves: [curve, curve, curve],
    };
}

export const SRGB = spaceOf(PRIMARIES[1]!, srgbLight);

export const adobeRgb = () => spaceOf([0.64, 0.33, 0.21, 0.71, 0.15, 0.06], level => level ** (563 / 256));

export const isHdr = (colour: Colour) => colour !== null && 'curves' in colour && colour.curves[0]![255]! > 2;

export function unlessSrgb(space: MatrixSpace): Colour {
    const isSrgb = space.toXyz.every((value, at) => Math.abs(value - SRGB.toXyz[at]!) < SAME_PRIMARY) &&
        space.curves.every(curve => curve.every((light, at) => Math.abs(light - SRGB.curves[0]![at]!) < SAME_LIGHT));
    return isSrgb ? null : space;
}

/** As HEIF's and AVIF's `nclx` gives it. What is unspecified is taken from sRGB. */
export const colourOfCodes = (primaries: number, transfer: number): Colour =>
    unlessSrgb(spaceOf(PRIMARIES[primaries] ?? PRIMARIES[1]!, TRANSFERS[transfer] ?? srgbLight));
