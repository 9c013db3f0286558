// Exif's eight orientations. Each is also a turn: what must be done to a picture to show it.

export const Turn = {NONE: 1, HALF: 3, RIGHT: 6, LEFT: 8};

/** By the quarter turns to the right that they make, after mirroring left and right or not. */
const PLAIN = [1, 6, 3, 8];
const MIRRORED = [2, 7, 4, 5];

export const isOrientation = (value: number | undefined): value is number =>
    PLAIN.includes(value!) || MIRRORED.includes(value!);

const quartersOf = (orientation: number) => Math.max(PLAIN.indexOf(orientation), MIRRORED.indexOf(orientation));

/** The orientation that does `first`, and then `second`. */
export function composed(first: number, second: number): number {
    const mirrors = MIRRORED.includes(second);
    const quarters = (quartersOf(second) + (mirrors ? 4 - quartersOf(first) : quartersOf(first))) % 4;
    return (mirrors === MIRRORED.includes(first) ? PLAIN : MIRRORED)[quarters]!;
}

/** The turn that makes a picture shown by `from` look as it does by `to`. */
export const turnBetween = (from: number, to: number) =>
    composed(MIRRORED.includes(from) ? from : PLAIN[(4 - quartersOf(from)) % 4]!, to);
