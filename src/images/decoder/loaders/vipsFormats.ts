// What GdkPixbuf cannot read, or would bring down to 8-bit RGB before its profile is applied.
import GLib from 'gi://GLib';

import {latin1} from '../../../base/bytes.js';
import {UserError} from '../../../base/errors.js';
import {_} from '../../../base/i18n.js';
import {turned} from '../../orientation.js';
import {MAX_PIXELS, type Size} from '../../protocol.js';
import {colourOfProfile} from '../colour/icc.js';
import {adobeRgb, isHdr} from '../colour/spaces.js';
import type {FileBytes} from '../fileBytes.js';
import {areBoxesCutShort} from '../formats/boxes.js';
import {bytesAt} from '../formats/sections.js';
import {isAdobeRgbIn, isTiffCutShort, orientationIn, readDirectories, Tag} from '../formats/tiff.js';
import {type Decoded, refuseIfHuge, TooLarge, Undecodable} from '../pixbufs.js';
import {type Image, pixbufOf, resized, run, vips} from '../vips.js';
import {type Loader, MAX_WHOLE_PIXELS, statedOrientation, TooNew} from './loader.js';

const PROFILE = 'icc-profile-data';
const PHOTOMETRIC_RGB = 2;
const LEAST_SHARE = 0.1;

/** Each is named, so that libvips never picks one of its other loaders by a file's contents. */
export type VipsLoader = 'jpegload' | 'jxlload' | 'pngload' | 'tiffload' | 'webpload';

function inSrgb(image: Image): Pick<Decoded, 'pixbuf' | 'colour'> {
    const {CMYK, LAB, LABS, LABQ} = vips().Interpretation;
    const model = image.get_interpretation();
    const hasProfile = image.get_typeof(PROFILE) && ![LAB, LABS, LABQ].includes(model);
    const colour = hasProfile ? colourOfProfile(GLib.base64_decode(image.get_as_string(PROFILE)[1])) : null;
    // Little CMS would cut HDR off at white, so that is left for tone mapping.
    const isConverted = model === CMYK || (colour !== null && !isHdr(colour));
    const options = `embedded=true,intent=perceptual,depth=8,input_profile=${model === CMYK ? 'cmyk' : 'srgb'}`;
    const managed = isConverted ? run('icc_transform', {in: image, 'output-profile': 'srgb'}, options) : image;
    const rgb = run('cast', {in: run('colourspace', {in: managed}, 'space=srgb')}, 'format=uchar');
    return {
        pixbuf: pixbufOf(rgb.bands > 4 ? run('extract_band', {in: rgb}, 'band=0,n=3') : rgb),
        colour: isConverted ? null : colour,
    };
}

/** Only the top `share` of its rows is read, and the rest is left black. */
export function decodeByVips(
    loader: VipsLoader, filename: string, box: Size, {limit = MAX_PIXELS, share = 1} = {},
): Decoded {
    const image = run(loader, {filename}, 'access=sequential,memory=true');
    const full = {width: image.width, height: image.height};
    refuseIfHuge(full, limit);
    const top = () =>
        run('extract_area', {input: image, left: 0, top: 0, ...full, height: Math.ceil(full.height * share)});
    const whole = share < 1 ? run('embed', {in: top(), x: 0, y: 0, ...full}) : image;
    return {...inSrgb(resized(whole, box)), full};
}

/** libvips gives nothing if any row is missing, and compressed rows differ in length, so this takes a few tries. */
function decodeCutTiff(filename: string, box: Size, share: number): Decoded {
    try {
        return decodeByVips('tiffload', filename, box, {share});
    } catch (error) {
        if (error instanceof Undecodable && !(error instanceof TooLarge) && share > LEAST_SHARE)
            return decodeCutTiff(filename, box, share * 0.7);
        throw error;
    }
}

export function tiffLoader(bytes: FileBytes): Loader {
    const directories = readDirectories(bytes, 0);
    const [first] = directories;
    const profile = first?.range(Tag.PROFILE);
    const isAdobeRgb = !profile && isAdobeRgbIn(first?.child(Tag.EXIF));
    return {
        orientation: orientationIn(directories),
        isSrgb: () => !isAdobeRgb && (first?.get(Tag.PHOTOMETRIC)?.[0] ?? 0) <= PHOTOMETRIC_RGB &&
            colourOfProfile(bytesAt(bytes, profile)) === null,
        isCutShort: () => isTiffCutShort(directories, bytes.size),
        decode(box) {
            const [path, share] = [bytes.wholePath(), bytes.size / (first?.end ?? 1)];
            const decoded = share > 0 && share < 1
                ? decodeCutTiff(path, box, share)
                : decodeByVips('tiffload', path, box);
            return isAdobeRgb ? {...decoded, colour: adobeRgb()} : decoded;
        },
    };
}

export const isJxl = (start: string) => start.startsWith('\xff\x0a') || start.startsWith('\0\0\0\x0cJXL ');

export function jxlLoader(bytes: FileBytes): Loader {
    const orientation = statedOrientation(bytes);
    const isBare = latin1(bytes.read(0, 1)) === '\xff';
    const isCutShort = () => !isBare && areBoxesCutShort(bytes, bytes.size);
    return {
        orientation,
        isSrgb: () => false,
        isCutShort,
        decode(box) {
            try {
                // libjxl has turned it already.
                const decoded =
                    decodeByVips('jxlload', bytes.wholePath(), turned(box, orientation), {limit: MAX_WHOLE_PIXELS});
                return {...decoded, turnedBy: orientation};
            } catch (error) {
                if (!(error instanceof Undecodable) || error instanceof TooLarge || isCutShort())
                    throw error;
                // Without boxes it does not say how long it should be.
                throw isBare ? new UserError(_('it is cut short, or too new for this system’s %s', 'libjxl')) : new TooNew('libjxl');
            }
        },
    };
}
