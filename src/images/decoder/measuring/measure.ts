// Takes all of a picture's measures from one decoding.
import GdkPixbuf from 'gi://GdkPixbuf';

import type {Measures} from '../../../culling/measures.js';
import type {Role} from '../../../filedata/fileData.js';
import {turnBetween} from '../../../metadata/orientation.js';
import {turnedPoint} from '../../orientation.js';
import {fitInto, type Size} from '../../protocol.js';
import {converted} from '../colour/convert.js';
import type {FileBytes} from '../fileBytes.js';
import {readFocusPoint} from '../focusPoint.js';
import {readJpegHeader} from '../formats/jpeg.js';
import {readRawLayout} from '../formats/rawLayout.js';
import {bySize} from '../loaders/candidates.js';
import {Jpeg} from '../loaders/jpeg.js';
import {loaderFor} from '../pictures.js';
import {shrunk, turnedPixbuf} from '../pixbufs.js';
import {lookOf, MINIATURE_BOX} from './look.js';
import {rasterOf} from './raster.js';
import {sharpnessOf} from './sharpness.js';

const MAX_SIDE = 2200;
/** A miniature's pixel is the mean of about four by four samples, which is far quicker than of all. */
const SAMPLED_BOX = {width: MINIATURE_BOX.width * 4, height: MINIATURE_BOX.height * 4};

const largestJpegIn = (bytes: FileBytes, role: Role): Size | undefined => readJpegHeader(bytes) ??
    bySize(role === 'raw' ? Jpeg.allAt(bytes, readRawLayout(bytes, bytes.size).jpegs, null) : []).at(-1);

/** A half, a quarter or an eighth of a large JPEG, which libjpeg gives with no scaling afterwards. */
function boxFor(jpeg: Size | undefined): Size {
    const longSide = jpeg ? Math.max(jpeg.width, jpeg.height) : 0;
    const divisor = [1, 2, 4, 8].find(each => longSide / each <= MAX_SIDE) ?? 1;
    return jpeg && divisor > 1
        ? {width: Math.ceil(jpeg.width / divisor), height: Math.ceil(jpeg.height / divisor)}
        : {width: MAX_SIDE, height: MAX_SIDE};
}

function miniatureOf(pixbuf: GdkPixbuf.Pixbuf): GdkPixbuf.Pixbuf {
    const {width, height} = fitInto(pixbuf, SAMPLED_BOX);
    return shrunk(pixbuf.scale_simple(width, height, GdkPixbuf.InterpType.NEAREST)!, MINIATURE_BOX);
}

export function measure(bytes: FileBytes, role: Role): Measures {
    const loader = loaderFor(bytes, role);
    const {pixbuf, colour = null, turnedBy = 1} = loader.decode(boxFor(largestJpegIn(bytes, role)), {isLoose: true});
    // Sharpness needs neither the turn nor the right colours, so only the miniature gets them.
    const miniature = turnedPixbuf(converted(miniatureOf(pixbuf), colour), turnBetween(turnedBy, loader.orientation));
    const focus = readFocusPoint(bytes);
    return {...lookOf(rasterOf(miniature)), ...sharpnessOf(rasterOf(pixbuf), focus && turnedPoint(focus, turnedBy))};
}
