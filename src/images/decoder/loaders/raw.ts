// A RAW's embedded pictures and, where they do not suffice, its sensor data as LibRaw develops it.
import type GExiv2 from 'gi://GExiv2';
import GLib from 'gi://GLib';

import {causeOf, MissingLibrary, UserError} from '../../../base/errors.js';
import {_} from '../../../base/i18n.js';
import {fitInto, type Size, type View} from '../../protocol.js';
import {adobeRgb} from '../colour/spaces.js';
import {isAboutContents, metadataIfAny, orientationOf} from '../exiv.js';
import type {FileBytes} from '../fileBytes.js';
import {NOT_A_RAW, readRawLayout} from '../formats/rawLayout.js';
import {decode, type Decoded, refuseIfHuge, shrunk, Undecodable} from '../pixbufs.js';
import {pictureFrom} from '../programs.js';
import {bySize, type Candidate, decodeBest} from './candidates.js';
import {Jpeg} from './jpeg.js';
import {covers, GLIMPSE_BOX, type Loader, MAX_WHOLE_PIXELS, TooNew, type Wishes} from './loader.js';

/** A sensor has margins, and its JPEG may be cropped to another shape. */
const FULL_SIZE_SHARE = 0.9;
/**
 * The camera's white balance, no turn, sRGB's curve, and a quick interpolation that is still sharp.
 * With any other `-Z`, it may write beside the photo.
 */
const DEVELOPING = ['-w', '-t', '0', '-g', '2.4', '12.92', '-q', '2', '-Z', '-'];

const longSide = ({width, height}: Size) => Math.max(width, height);
const shortSide = ({width, height}: Size) => Math.min(width, height);

export class RawLoader implements Loader {
    readonly orientation: number;

    private readonly _layout;
    private readonly _colour;
    private readonly _jpegs: Jpeg[];
    private readonly _previews: Candidate[];
    private readonly _sensor: Size | null;

    constructor(private readonly _bytes: FileBytes) {
        const layout = this._layout = readRawLayout(_bytes, _bytes.size);
        this._colour = layout.isAdobeRgb ? adobeRgb() : null;
        this._jpegs = bySize(Jpeg.allAt(_bytes, layout.jpegs, this._colour));
        const whole = this._jpegs.filter(jpeg => jpeg.isWhole);
        // Exiv2 knows where makers hide others, but from a server it takes the whole file.
        const metadata = whole.some(jpeg => longSide(jpeg) > GLIMPSE_BOX.width) ? null : metadataIfAny(_bytes);
        const listed = metadata ? this._listedIn(metadata) : [];
        const previews = [...listed.filter(each => !whole.some(jpeg => covers(jpeg, each))), ...whole];
        this._previews = bySize(previews.length > 0 ? previews : this._jpegs);
        this.orientation = layout.orientation ?? (metadata && orientationOf(metadata)) ?? 1;
        this._sensor = layout.sensor ?? (metadata?.get_pixel_width()
            ? {width: metadata.get_pixel_width(), height: metadata.get_pixel_height()}
            : null);
    }

    isSrgb(): boolean {
        return this._jpegs.every(jpeg => jpeg.colour === null);
    }

    isCutShort(): boolean {
        return this._layout.isCutShort(this._bytes.size);
    }

    decode(box: Size, {develops}: Wishes): Decoded {
        let preview: Decoded;
        try {
            preview = decodeBest(this._previews, box);
        } catch (error) {
            if (error instanceof Undecodable)
                return this._develop(box);
            throw error;
        }
        const sensor = this._isSmall(preview.full) ? this._sensor! : undefined;
        try {
            return develops && sensor && !covers(preview.full, fitInto(sensor, box))
                ? this._develop(box)
                : {...preview, raw: {isDeveloped: false, sensor}};
        } catch (error) {
            if (!(error instanceof UserError))
                throw error;
            return {...preview, raw: {isDeveloped: false, sensor, fault: error.message}};
        }
    }

    part(view: View): Decoded | null {
        const largest = this._previews.at(-1);
        const decoded = largest instanceof Jpeg && !this._isSmall(largest) ? largest.part(view) : null;
        return decoded && {...decoded, raw: {isDeveloped: false}};
    }

    private _isSmall(preview: Size): boolean {
        const sensor = this._sensor;
        return sensor !== null && [longSide, shortSide].every(side => side(preview) < side(sensor) * FULL_SIZE_SHARE);
    }

    private _listedIn(metadata: GExiv2.Metadata): Candidate[] {
        return (metadata.get_preview_properties() ?? []).map(properties => ({
            width: properties.get_width(),
            height: properties.get_height(),
            decode: box => {
                try {
                    const data = metadata.try_get_preview_image(properties).get_data();
                    return {...decode([new GLib.Bytes(data)], box), colour: this._colour};
                } catch (error) {
                    throw isAboutContents(error) ? new Undecodable(causeOf(error)) : error;
                }
            },
        }));
    }

    private _develop(box: Size): Decoded {
        const sensor = this._sensor;
        if (sensor)
            refuseIfHuge(sensor, MAX_WHOLE_PIXELS);
        if (this.isCutShort())
            throw new Undecodable(_('it is cut short'));
        if (!GLib.find_program_in_path('dcraw_emu'))
            throw new MissingLibrary('LibRaw');
        const isHalved = sensor !== null && longSide(fitInto(sensor, box)) * 2 <= longSide(sensor) * FULL_SIZE_SHARE;
        const {pixbuf, complaints} =
            pictureFrom(['dcraw_emu', ...DEVELOPING, ...isHalved ? ['-h'] : [], this._bytes.wholePath()]);
        // After these it goes on, and makes a picture of noise.
        if (/: Unexpected end of file$/m.test(complaints))
            throw new Undecodable(_('it is cut short'));
        if (/: data corrupted at \d+$/m.test(complaints))
            throw new UserError(_('its sensor data is faulty, or too new for this system’s %s', 'LibRaw'));
        if (!pixbuf && this._layout !== NOT_A_RAW)
            throw new TooNew('LibRaw');
        if (!pixbuf)
            throw new Undecodable(_('it is damaged, or of a kind that cannot be read'));
        // Sensor data that has no colour filter comes at full size whatever is asked.
        const scale = isHalved && longSide(pixbuf) < longSide(sensor) * FULL_SIZE_SHARE ? 2 : 1;
        const full = {width: pixbuf.width * scale, height: pixbuf.height * scale};
        return {pixbuf: shrunk(pixbuf, box), full, raw: {isDeveloped: true}};
    }
}
