// Picks a file's loader, and makes what it decodes fit to show: in the right colours, and upright.
import {latin1} from '../../base/bytes.js';
import {_} from '../../base/i18n.js';
import type {Role} from '../../filedata/fileData.js';
import {composed, turnBetween} from '../../metadata/orientation.js';
import {inverse, turned, turnedPart, turnedPoint} from '../orientation.js';
import type {Look, Size, Turning, View} from '../protocol.js';
import {withAids} from './aids.js';
import {converted} from './colour/convert.js';
import type {FileBytes} from './fileBytes.js';
import {areBoxesCutShort, brandsOf} from './formats/boxes.js';
import {readHeif} from './formats/heif.js';
import {isJpegCutShort, readJpegHeader} from './formats/jpeg.js';
import {heifLoader} from './loaders/heif.js';
import {jpegLoader} from './loaders/jpeg.js';
import type {Loader, Wishes} from './loaders/loader.js';
import {plainLoader} from './loaders/plain.js';
import {RawLoader} from './loaders/raw.js';
import {videoLoader} from './loaders/video.js';
import {isJxl, jxlLoader, tiffLoader} from './loaders/vipsFormats.js';
import {type Decoded, TooLarge, turnedPixbuf, Undecodable} from './pixbufs.js';

/** By its contents, since phones and editors misname files. */
export function loaderFor(bytes: FileBytes, role: Role): Loader {
    const header = readJpegHeader(bytes);
    if (header)
        return jpegLoader(bytes, header);
    if (role === 'video')
        return videoLoader(bytes);
    if (role === 'raw')
        return new RawLoader(bytes);
    const start = latin1(bytes.read(0, 12));
    if (/^(II[*+]\0|MM\0[*+])/.test(start))
        return tiffLoader(bytes);
    if (start.startsWith('\xff\xd8'))
        return {...plainLoader(bytes), isCutShort: () => isJpegCutShort(bytes, bytes.size)};
    if (isJxl(start))
        return jxlLoader(bytes);
    if (brandsOf(bytes).length === 0)
        return plainLoader(bytes);
    const heif = readHeif(bytes);
    return heif
        ? heifLoader(bytes, heif)
        : {...plainLoader(bytes), isCutShort: () => areBoxesCutShort(bytes, bytes.size)};
}

export const orientationFor = (loader: Loader, {orientation = loader.orientation, turn = 1}: Turning) =>
    composed(orientation, turn);

function finished(decoded: Decoded, orientation: number, look: Look, isCutShort: boolean): Decoded {
    const {pixbuf, colour = null, full, part, raw} = decoded;
    const turn = turnBetween(decoded.turnedBy ?? 1, orientation);
    return {
        pixbuf: turnedPixbuf(withAids(converted(pixbuf, colour, look.displayProfile), look), turn),
        full: turned(full, turn),
        part: part && turnedPart(part, full, turn),
        raw: raw && {...raw, sensor: raw.sensor && turned(raw.sensor, turn)},
        isCutShort,
    };
}

/** Upright, and fitted into `box`. */
export function readPicture(loader: Loader, box: Size, options: Look & Wishes = {}): Decoded {
    const orientation = orientationFor(loader, options);
    try {
        return finished(loader.decode(turned(box, orientation), options), orientation, options, loader.isCutShort());
    } catch (error) {
        const isCutShort = error instanceof Undecodable && !(error instanceof TooLarge) && loader.isCutShort();
        throw isCutShort ? new Undecodable(_('it is cut short')) : error;
    }
}

export function readPart(loader: Loader, {centre, size}: View, look: Look): Decoded | null {
    const orientation = orientationFor(loader, look);
    const decoded = loader.part?.({centre: turnedPoint(centre, inverse(orientation)), size: turned(size, orientation)});
    return decoded ? finished(decoded, orientation, look, loader.isCutShort()) : null;
}

/** Only one that `mayStay` on its tile is worth a look at the end of the file. */
export function readGlimpse(loader: Loader, mayStay = false): Decoded | null {
    const decoded = loader.glimpse?.();
    return decoded ? finished(decoded, loader.orientation, {}, mayStay && loader.isCutShort()) : null;
}
