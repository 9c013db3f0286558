import type {Size} from '../../protocol.js';

/** 8-bit RGB or RGBA. */
export interface Raster extends Size {
    pixels: Uint8Array;
    stride: number;
    channels: number;
}
