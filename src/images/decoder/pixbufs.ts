import GdkPixbuf from 'gi://GdkPixbuf';
import GLib from 'gi://GLib';

import {UserError} from '../../base/errors.js';
import {_} from '../../base/i18n.js';
import {stepsOf} from '../orientation.js';
import {fitInto, MAX_PIXELS, type Pixels, type Size} from '../protocol.js';
import type {Colour} from './colour/spaces.js';

/** The fault lies in the file's contents, so trying again is pointless until it changes. */
export class Undecodable extends UserError {}

/** It may well be sound, but it is larger than Sheaf will try. */
export class TooLarge extends Undecodable {}

/** No installed loader knows the format. */
export class UnknownFormat extends Undecodable {}

export interface Decoded extends Pick<Pixels, 'full' | 'part' | 'raw' | 'isCutShort'> {
    pixbuf: GdkPixbuf.Pixbuf;
    /** Where the pixels are not yet sRGB. */
    colour?: Colour;
    /** The orientation that has been applied, where the pixels are not as stored. */
    turnedBy?: number;
}

const MIN_FREE_SCALE = 0.8;
/** Its complaints start with a D-Bus name and a line of its source. */
const PLACE_IN_GLYCIN = /^Remote error: \S+ (\S+\.rs:\d+:\d+: )?/;

export const USES_GLYCIN = GdkPixbuf.PIXBUF_MINOR >= 44;

export function turnedPixbuf(pixbuf: GdkPixbuf.Pixbuf, orientation: number): GdkPixbuf.Pixbuf {
    const {degrees, mirrors} = stepsOf(orientation);
    // It counts anticlockwise.
    const rotated = degrees > 0 ? pixbuf.rotate_simple(360 - degrees)! : pixbuf;
    return mirrors ? rotated.flip(true)! : rotated;
}

export function scaledTo(pixbuf: GdkPixbuf.Pixbuf, {width, height}: Size): GdkPixbuf.Pixbuf {
    return width === pixbuf.width && height === pixbuf.height
        ? pixbuf
        : pixbuf.scale_simple(width, height, GdkPixbuf.InterpType.BILINEAR)!;
}

export const shrunk = (pixbuf: GdkPixbuf.Pixbuf, box: Size) => scaledTo(pixbuf, fitInto(pixbuf, box));

/** A copy, whose pixels `edit` changes. */
export function edited(pixbuf: GdkPixbuf.Pixbuf, edit: (pixels: Uint8Array) => void): GdkPixbuf.Pixbuf {
    const [{width, height, rowstride, has_alpha: hasAlpha}, pixels] = [pixbuf, pixbuf.get_pixels()];
    edit(pixels);
    return GdkPixbuf.Pixbuf.new_from_bytes(
        new GLib.Bytes(pixels), GdkPixbuf.Colorspace.RGB, hasAlpha, 8, width, height, rowstride);
}

export function refuseIfHuge({width, height}: Size, limit = MAX_PIXELS): void {
    if (width * height > limit)
        throw new TooLarge(_('at %d × %d pixels it is over the limit of %d megapixels', width, height, limit / 1e6));
}

export const dividedBy = ({width, height}: Size, divisor: number): Size =>
    ({width: Math.ceil(width / divisor), height: Math.ceil(height / divisor)});

/**
 * A size that JPEG gives for nothing, if one is only a little larger than `size`. Every renderer shrinks
 * by that much quickly and well, while GdkPixbuf takes a quarter as long again as the decoding.
 */
export function freeSizeNear(size: Size, full: Size): Size {
    return [8, 4, 2, 1].map(divisor => dividedBy(full, divisor))
        .find(({width}) => width >= size.width && width * MIN_FREE_SCALE <= size.width) ?? size;
}

/** Whatever a loader complains of is about the contents. Glycin's errors have a domain of their own. */
function loading(step: () => void): void {
    try {
        step();
    } catch (error) {
        if (!(error instanceof GLib.Error))
            throw error;
        const isUnknown = error.matches(GdkPixbuf.PixbufError.quark(), GdkPixbuf.PixbufError.UNKNOWN_TYPE);
        throw new (isUnknown ? UnknownFormat : Undecodable)(error.message.replace(PLACE_IN_GLYCIN, ''));
    }
}

/** Decodes to fit `box`. Asking for the size up front lets JPEG work at a half, a quarter or an eighth. */
export function decode(chunks: Iterable<GLib.Bytes>, box: Size): Decoded {
    const loader = new GdkPixbuf.PixbufLoader();
    let full: Size = {width: 0, height: 0};
    const handler = loader.connect('size-prepared', (_loader, width, height) => {
        full = {width, height};
        const size = width * height > MAX_PIXELS ? {width: 0, height: 0} : fitInto(full, box);
        loader.set_size(size.width, size.height);
    });
    try {
        for (const chunk of chunks) {
            loading(() => loader.write_bytes(chunk));
            refuseIfHuge(full);
        }
        loading(() => loader.close());
    } catch (error) {
        try {
            loader.close();
        } catch {
            // The first failure is the cause.
        }
        refuseIfHuge(full);
        throw error;
    } finally {
        loader.disconnect(handler);
    }
    const pixbuf = loader.get_pixbuf();
    if (!pixbuf)
        throw new Undecodable(_('it holds no picture'));
    return {pixbuf: shrunk(pixbuf, box), full};
}
