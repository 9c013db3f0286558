// Where sizes, points and parts of a picture come to lie when it is turned. A turn is one of Exif's orientations.
import {Turn, turnBetween} from '../metadata/orientation.js';
import type {Point, Rectangle, Size} from './protocol.js';

/** Row by row, with y pointing down. */
const MATRICES = [
    [1, 0, 0, 1], [-1, 0, 0, 1], [-1, 0, 0, -1], [1, 0, 0, -1],
    [0, 1, 1, 0], [0, -1, 1, 0], [0, -1, -1, 0], [0, 1, -1, 0],
];
const CLOCKWISE_DEGREES = [0, 0, 180, 180, 90, 90, 270, 270];
const MIRRORED = [2, 4, 5, 7];

export const inverse = (orientation: number) => turnBetween(orientation, Turn.NONE);

/** Rotate clockwise, and then mirror left and right. */
export const stepsOf = (orientation: number) =>
    ({degrees: CLOCKWISE_DEGREES[orientation - 1] ?? 0, mirrors: MIRRORED.includes(orientation)});

/** A size as it lies in a file of that orientation, or the other way round. */
export const turned = ({width, height}: Size, orientation: number): Size =>
    orientation >= 5 ? {width: height, height: width} : {width, height};

/** For a point given as fractions of the picture. */
export function turnedPoint({x, y}: Point, orientation: number): Point {
    const [a = 1, b = 0, c = 0, d = 1] = MATRICES[orientation - 1] ?? [];
    return {x: a * (x - 0.5) + b * (y - 0.5) + 0.5, y: c * (x - 0.5) + d * (y - 0.5) + 0.5};
}

/** Where a part of a picture of size `full` comes to lie. */
export function turnedPart(part: Rectangle, full: Size, orientation: number): Rectangle {
    const [size, whole] = [turned(part, orientation), turned(full, orientation)];
    const {x, y} = turnedPoint(
        {x: (part.x + part.width / 2) / full.width, y: (part.y + part.height / 2) / full.height}, orientation);
    return {
        x: Math.round(x * whole.width - size.width / 2),
        y: Math.round(y * whole.height - size.height / 2),
        ...size,
    };
}
