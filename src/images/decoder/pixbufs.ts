import GdkPixbuf from 'gi://GdkPixbuf';
import GLib from 'gi://GLib';

import {UserError} from '../../base/errors.js';
import {_} from '../../base/i18n.js';
import {fitInto, MAX_PIXELS, type Size} from '../protocol.js';

/** The fault lies in the file's contents, so trying again is pointless until it changes. */
export class Undecodable extends UserError {}

export interface Decoded {
    pixbuf: GdkPixbuf.Pixbuf;
    /** What it would be if nothing limited it. */
    full: Size;
}

const MIN_FREE_SCALE = 0.8;
const {CLOCKWISE, COUNTERCLOCKWISE, UPSIDEDOWN} = GdkPixbuf.PixbufRotation;

/** By Exif orientation: the turn, then whether to mirror left and right. */
const UPRIGHT: Record<number, [GdkPixbuf.PixbufRotation | null, boolean]> = {
    2: [null, true],
    3: [UPSIDEDOWN, false],
    4: [UPSIDEDOWN, true],
    5: [CLOCKWISE, true],
    6: [CLOCKWISE, false],
    7: [COUNTERCLOCKWISE, true],
    8: [COUNTERCLOCKWISE, false],
};

/** A size as it lies in a file of that orientation, or the other way round. */
export const turned = ({width, height}: Size, orientation: number): Size =>
    orientation >= 5 ? {width: height, height: width} : {width, height};

export function upright({pixbuf, full}: Decoded, orientation: number): Decoded {
    const [turn, mirror] = UPRIGHT[orientation] ?? [null, false];
    const rotated = turn ? pixbuf.rotate_simple(turn)! : pixbuf;
    return {pixbuf: mirror ? rotated.flip(true)! : rotated, full: turned(full, orientation)};
}

export function shrunk(pixbuf: GdkPixbuf.Pixbuf, box: Size): GdkPixbuf.Pixbuf {
    const {width, height} = fitInto(pixbuf, box);
    return width === pixbuf.width && height === pixbuf.height
        ? pixbuf
        : pixbuf.scale_simple(width, height, GdkPixbuf.InterpType.BILINEAR)!;
}

export function refuseIfHuge({width, height}: Size): void {
    if (width * height > MAX_PIXELS)
        throw new Undecodable(
            _('at %d × %d pixels it is over the limit of %d megapixels', width, height, MAX_PIXELS / 1e6),
        );
}

/**
 * A size that JPEG gives for nothing, if one is only a little larger than `size`. Every renderer shrinks
 * by that much quickly and well, while GdkPixbuf takes a quarter as long again as the decoding.
 */
export function freeSizeNear(size: Size, full: Size): Size {
    return [8, 4, 2, 1].map(divisor => ({
        width: Math.ceil(full.width / divisor),
        height: Math.ceil(full.height / divisor),
    }))
        .find(({width}) => width >= size.width && width * MIN_FREE_SCALE <= size.width) ?? size;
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
        try {
            for (const chunk of chunks) {
                loader.write_bytes(chunk);
                refuseIfHuge(full);
            }
        } finally {
            loader.close();
        }
    } catch (error) {
        refuseIfHuge(full);
        throw error instanceof GLib.Error && error.domain === GdkPixbuf.PixbufError.quark()
            ? new Undecodable(error.message)
            : error;
    } finally {
        loader.disconnect(handler);
    }
    const pixbuf = loader.get_pixbuf();
    if (!pixbuf)
        throw new Undecodable(_('it holds no picture'));
    return {pixbuf: shrunk(pixbuf, box), full};
}
