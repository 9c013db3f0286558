// Where programs keep stars and rejects.
import {clamp} from '../../base/collections.js';
import {REJECTED} from '../marks.js';
import {parseFraction, starsOfPercent} from '../stated.js';
import {digiKam, microsoftSpellings, xmp, xmpDm} from './namespaces.js';
import type {XmpEditor} from './xmpEditor.js';
import type {Property, XmpPacket} from './xmpPacket.js';

const RATING = xmp('Rating');
const PERCENT_RATINGS = microsoftSpellings.map(microsoft => microsoft('Rating'));
const PERCENTS = [0, 1, 25, 50, 75, 99];
/** Lightroom states a flag twice, and leaves out the second where there is no flag. */
const [PICK, GOOD] = [xmpDm('pick'), xmpDm('good')];
const DIGIKAM_PICK = digiKam('PickLabel');

const says = (packet: XmpPacket, property: Property, value: string) =>
    packet.value(property)?.trim().toLowerCase() === value;

const lightroomRejects = (packet: XmpPacket) =>
    packet.value(PICK) === undefined ? says(packet, GOOD, 'false') : says(packet, PICK, '-1');

export function ratingIn(packet: XmpPacket): number | undefined {
    if (lightroomRejects(packet) || says(packet, DIGIKAM_PICK, '1'))
        return REJECTED;
    const stars = parseFraction(packet.value(RATING));
    if (stars !== undefined)
        return clamp(Math.round(stars), REJECTED, 5) || 0;
    const percent = PERCENT_RATINGS.map(each => parseFraction(packet.value(each))).find(value => value !== undefined);
    return percent === undefined ? undefined : starsOfPercent(percent);
}

/** The flags also say "picked", which stars leave alone. */
export function setRating(editor: XmpEditor, rating: number): void {
    editor.setValue(RATING, String(rating));
    for (const property of PERCENT_RATINGS)
        editor.updateValue(property, String(PERCENTS[Math.max(0, rating)]));
    if (rating === REJECTED) {
        editor.updateValue(DIGIKAM_PICK, '1');
        if ([PICK, GOOD].some(flag => editor.packet.find(flag).length > 0)) {
            editor.setValue(PICK, '-1');
            if (!says(editor.packet, GOOD, 'false'))
                editor.setValue(GOOD, 'false');
        }
        return;
    }
    if (says(editor.packet, DIGIKAM_PICK, '1'))
        editor.updateValue(DIGIKAM_PICK, '0');
    if (says(editor.packet, PICK, '-1') || says(editor.packet, GOOD, 'false')) {
        editor.updateValue(PICK, '0');
        editor.remove(GOOD);
    }
}
