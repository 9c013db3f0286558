import type GdkPixbuf from 'gi://GdkPixbuf';

import type {Size} from '../../protocol.js';

/** 8-bit RGB or RGBA. */
export interface Raster extends Size {
    pixels: Uint8Array;
    stride: number;
    channels: number;
}

export function rasterOf(pixbuf: GdkPixbuf.Pixbuf): Raster {
    const {width, height, rowstride: stride, n_channels: channels} = pixbuf;
    return {pixels: pixbuf.get_pixels(), width, height, stride, channels};
}
