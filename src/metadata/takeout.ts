// Google Takeout strips some metadata from a photo, and writes it to a JSON file beside it.
import {momentAt} from './moment.js';
import {cleaned, placeAt, positive, type Stated, withoutUndefined} from './stated.js';

interface TakeoutRecord {
    photoTakenTime?: {timestamp?: unknown};
    geoData?: {latitude?: unknown; longitude?: unknown};
    description?: unknown;
}

/** Throws where it is not JSON. Its time is in UTC, since it does not say where the photo was taken. */
export function statedInTakeout(bytes: Uint8Array): Stated {
    const {photoTakenTime, geoData, description} =
        (JSON.parse(new TextDecoder().decode(bytes)) ?? {}) as TakeoutRecord;
    const seconds = Number(photoTakenTime?.timestamp);
    return withoutUndefined({
        original: positive(Math.abs(seconds)) ? momentAt(seconds * 1000, '+00:00') : undefined,
        place: placeAt(Number(geoData?.latitude ?? NaN), Number(geoData?.longitude ?? NaN)),
        caption: typeof description === 'string' ? cleaned(description) : undefined,
    });
}
