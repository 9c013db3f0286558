// HEIF and AVIF, through the system's loaders.
import GLib from 'gi://GLib';

import {sum} from '../../../base/collections.js';
import {UserError} from '../../../base/errors.js';
import {_} from '../../../base/i18n.js';
import {turnBetween} from '../../../metadata/orientation.js';
import {turned} from '../../orientation.js';
import {fitInto, type Size} from '../../protocol.js';
import {colourOfProfile, MAX_PROFILE_BYTES} from '../colour/icc.js';
import {type Colour, colourOfCodes, isHdr} from '../colour/spaces.js';
import type {FileBytes} from '../fileBytes.js';
import {areBoxesCutShort, cursorIn, past} from '../formats/boxes.js';
import type {Item} from '../formats/heif.js';
import {
    colourTypeOf, headerFor, isAvif, orientationOfItem, partsOf, referringTo, sizeOfItem,
} from '../formats/heifItem.js';
import {decode, type Decoded, refuseIfHuge, TooLarge, turnedPixbuf, Undecodable, UnknownFormat} from '../pixbufs.js';
import {bySize} from './candidates.js';
import {covers, GLIMPSE_BOX, isSameShape, type Loader, MAX_WHOLE_PIXELS, TooNew} from './loader.js';

/** A thumbnail is compressed hard, so it is as sharp as the picture only when shrunk by this much. */
const THUMBNAIL_SURPLUS = 2;

/** Undefined where none of the parts says. A grid may leave it to its tiles. */
function colourIn(bytes: FileBytes, parts: Item[]): Colour | undefined {
    const boxes = parts.map(({properties}) => properties.filter(({type}) => type === 'colr')).find(each => each.length);
    const [codes, profile] = [true, false].map(isCodes =>
        boxes?.find(box => (colourTypeOf(bytes, box) === 'nclx') === isCodes));
    const cursor = codes && cursorIn(bytes, past(codes, 4), 4);
    const coded = cursor && colourOfCodes(cursor.number(2), cursor.number(2));
    return profile && !isHdr(coded ?? null)
        ? colourOfProfile(bytes.read(profile.offset + 4, Math.min(profile.length, MAX_PROFILE_BYTES)))
        : coded;
}

export function heifLoader(bytes: FileBytes, {primary, items}: {primary: Item; items: Map<number, Item>}): Loader {
    const [full, orientation] = [sizeOfItem(bytes, primary), orientationOfItem(bytes, primary)];
    const mainParts = partsOf(bytes, items, primary);
    const isWhole = (parts: Item[]) =>
        parts.every(({extents}) => extents.every(({offset, length}) => offset + length <= bytes.size));

    function* fileOf(parts: Item[]): Generator<GLib.Bytes> {
        yield new GLib.Bytes(headerFor(bytes, parts));
        for (const {offset, length} of parts.flatMap(part => part.extents))
            yield* bytes.chunks(offset, length);
    }

    function decodeParts(parts: Item[], box: Size): Decoded {
        parts.forEach(part => refuseIfHuge(sizeOfItem(bytes, part), MAX_WHOLE_PIXELS));
        // Parts that share their data could make a small file ask for gigabytes.
        if (!isWhole(parts) || sum(parts.flatMap(part => part.extents), ({length}) => length) > 2 * bytes.size)
            throw new Undecodable(_('it is damaged, or of a kind that cannot be read'));
        const own = colourIn(bytes, parts);
        try {
            return {...decode(fileOf(parts), box), colour: own === undefined ? colourIn(bytes, mainParts) : own};
        } catch (error) {
            if (error instanceof UnknownFormat)
                throw new UserError(_('no loader for %s pictures is installed', isAvif(parts) ? 'AVIF' : 'HEIF'));
            throw error instanceof Undecodable && !(error instanceof TooLarge)
                ? new TooNew(isAvif(parts) ? 'libavif' : 'libheif')
                : error;
        }
    }

    const thumbnails = bySize(referringTo(items, primary, 'thmb').map(item => {
        const turn = turnBetween(orientation, orientationOfItem(bytes, item));
        return {...turned(sizeOfItem(bytes, item), turn), item, parts: partsOf(bytes, items, item)};
    })).filter(each => isSameShape(each, full) && isWhole(each.parts));

    /** Null where it is refused: newer libheif finds fault with the size that Sony states for its thumbnails. */
    function decodeThumbnail({item, parts}: typeof thumbnails[number], box: Size): Decoded | null {
        const turn = orientationOfItem(bytes, item);
        try {
            const decoded = decodeParts(parts, turned(turned(box, orientation), turn));
            const pixbuf = turnedPixbuf(decoded.pixbuf, turn);
            return {...decoded, pixbuf, full: turned(full, orientation), turnedBy: orientation};
        } catch (error) {
            if (error instanceof TooNew)
                return null;
            throw error;
        }
    }

    return {
        orientation,
        isSrgb: () => !colourIn(bytes, mainParts),
        isCutShort: () => !isWhole(mainParts) || areBoxesCutShort(bytes, bytes.size),
        glimpse: () => thumbnails[0] ? decodeThumbnail(thumbnails[0], GLIMPSE_BOX) : null,

        decode(box) {
            refuseIfHuge(full, MAX_WHOLE_PIXELS);
            const {width, height} = fitInto(full, box);
            const ample = {width: width * THUMBNAIL_SURPLUS, height: height * THUMBNAIL_SURPLUS};
            const thumbnail = thumbnails.find(each => covers(each, ample)) ??
                (isWhole(mainParts) ? undefined : thumbnails.at(-1));
            return (thumbnail && decodeThumbnail(thumbnail, box)) ?? decodeParts(mainParts, box);
        },
    };
}
