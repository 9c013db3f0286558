/** Roots of the shares, so that a small subject counts beside a large background. Only proportions matter. */
export type Histogram = number[];

/** Of a picture as a whole, and so the same for a retake from a few steps away. */
export interface Look {
    /** Null for a black-and-white picture. */
    colours: Histogram | null;
    textures: Histogram;
    /** The brightness of each cell of a square grid, row by row. */
    layout: number[];
}

/** It has no unit, and means something only beside other frames of the same scene. */
export interface Sharpness {
    /** Of the sharpest region. */
    sharpness: number;
    /** Null where the camera recorded no focus point. */
    sharpnessAtFocus: number | null;
}

/** What a decoder finds in a shot's picture. It is plain data, so it survives JSON. */
export type Measures = Look & Sharpness;

export const LAYOUT_SIDE = 12;
