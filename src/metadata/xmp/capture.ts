// XMP's copies of what the camera recorded, two of which a sidecar may correct.
import {formatMoment, type Moment, parseMoment} from '../moment.js';
import {isOrientation} from '../orientation.js';
import {lensName, parseFraction, placeAt, positive, type Stated} from '../stated.js';
import {aux, DARKTABLE_VERSION, exif, exifEx, photoshop, tiff, xmp} from './namespaces.js';
import type {XmpEditor} from './xmpEditor.js';
import type {Property, XmpPacket} from './xmpPacket.js';

export const ORIENTATION = tiff('Orientation');
const [ORIGINAL, DATE_CREATED] = [exif('DateTimeOriginal'), photoshop('DateCreated')];
/** darktable spells a time as Exif does. */
const DARKTABLE_TIME = /^\d{4}:/;

/** `52,12.58N`, `52,12,35N` or `-0.8955`. Apple Photos states the direction apart. */
function degreesIn(packet: XmpPacket, name: string): number {
    const text = packet.value(exif(name))?.trim() ?? '';
    const degrees = text.split(',').reduce((total, part, index) => total + Math.abs(parseFloat(part)) / 60 ** index, 0);
    return /^-|[SW]$/i.test(text) || /^[SW]/i.test(packet.value(exif(`${name}Ref`)) ?? '') ? -degrees : degrees;
}

export function captureIn(packet: XmpPacket): Stated {
    const text = (property: Property) => packet.value(property)?.trim() || undefined;
    const number = (property: Property) => parseFraction(text(property));
    const orientation = number(ORIENTATION);
    const isRoutineTime = DARKTABLE_TIME.test(text(ORIGINAL) ?? '') && packet.find(DARKTABLE_VERSION).length > 0;
    return {
        make: text(tiff('Make')),
        model: text(tiff('Model')),
        serial: text(exifEx('BodySerialNumber')) ?? text(aux('SerialNumber')),
        lens: lensName(text(exifEx('LensModel'))) ?? lensName(text(aux('Lens'))),
        exposureTime: positive(number(exif('ExposureTime'))),
        fNumber: positive(number(exif('FNumber'))),
        iso: positive(number(exif('ISOSpeedRatings')) ?? number(exifEx('PhotographicSensitivity'))),
        focalLength: positive(number(exif('FocalLength'))),
        exposureBias: number(exif('ExposureBiasValue')),
        original: parseMoment(isRoutineTime ? text(ORIGINAL)!.replace(/\.0+$/, '') : text(ORIGINAL)) ??
            parseMoment(text(DATE_CREATED)),
        isRoutineTime: isRoutineTime || undefined,
        created: parseMoment(text(xmp('CreateDate'))) ?? parseMoment(text(exif('DateTimeDigitized'))),
        orientation: isOrientation(orientation) ? orientation : undefined,
        place: placeAt(degreesIn(packet, 'GPSLatitude'), degreesIn(packet, 'GPSLongitude')),
    };
}

/** Null leaves the time to the photo again. */
export function setCaptureTime(editor: XmpEditor, moment: Moment | null): void {
    if (moment) {
        editor.setValue(ORIGINAL, formatMoment(moment));
        editor.updateValue(DATE_CREATED, formatMoment(moment));
    } else {
        [ORIGINAL, DATE_CREATED].forEach(property => editor.remove(property));
    }
}
