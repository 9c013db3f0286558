import type {Measures} from '../../../culling/measures.js';
import type {Role} from '../../../filedata/fileData.js';
import type {FileBytes} from '../fileBytes.js';
import {loaderFor, readPicture} from '../pictures.js';
import {coloursOf} from './colours.js';
import {sharpnessOf} from './sharpness.js';

const BOX = {width: 1500, height: 1500};

export function measure(bytes: FileBytes, role: Role): Measures {
    const {pixbuf} = readPicture(loaderFor(bytes, role), BOX, {isLoose: true});
    const {width, height, rowstride: stride, n_channels: channels} = pixbuf;
    const raster = {pixels: pixbuf.get_pixels(), width, height, stride, channels};
    return {colours: coloursOf(raster), sharpness: sharpnessOf(raster)};
}
