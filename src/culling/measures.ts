/** What a decoder finds in a shot's picture. It is plain data, so it survives JSON. */
export interface Measures {
    /** The square root of each colour's share of the picture, from 0 to 255. */
    colours: number[];
    /** Has no unit, and means something only beside other frames of the same scene. */
    sharpness: number;
}
