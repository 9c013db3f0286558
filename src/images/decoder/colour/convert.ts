// Brings pixels from a picture's colour space to sRGB or a display's.
import type GdkPixbuf from 'gi://GdkPixbuf';
import GLib from 'gi://GLib';

import {edited, Undecodable} from '../pixbufs.js';
import {imageOf, pixbufOf, run} from '../vips.js';
import {colourOfProfile, isGreyProfile} from './icc.js';
import {type Colour, invert, isHdr, type MatrixSpace, multiply, SRGB} from './spaces.js';

const LIGHT_STEPS = 1 << 15;
/** HDR is left as it is up to half of white, and all above is eased into what remains. */
const KNEE = LIGHT_STEPS >> 1;
const NO_KNEE = 1 << 30;

const encodings = new WeakMap<Float32Array, Uint8Array>();
let display: {path: string; colour: Colour} | undefined;

/** The nearest level for each step of light. */
function encodingOf(curve: Float32Array): Uint8Array {
    let levels = encodings.get(curve);
    if (!levels) {
        encodings.set(curve, levels = new Uint8Array(LIGHT_STEPS + 1).fill(255));
        for (let level = 0, start = 0; level < 255; level++) {
            const end = Math.max(start, Math.ceil((curve[level]! + curve[level + 1]!) / 2 * LIGHT_STEPS));
            levels.fill(level, start, end);
            start = end;
        }
    }
    return levels;
}

/** What each level of red, green and blue adds to the result's red, green and blue, in steps of light. */
function sharesOf(from: MatrixSpace, to: MatrixSpace): Int32Array {
    const matrix = multiply(invert(to.toXyz), from.toXyz);
    return new Int32Array(3 * 256 * 4).map((_value, at) => {
        const [input, level, output] = [at >> 10, at >> 2 & 255, at & 3];
        return Math.round((matrix[output * 3 + input] ?? 0) * from.curves[input]![level]! * LIGHT_STEPS);
    });
}

// Whole numbers and plain loops: this runs for every pixel.
function convertRow(row: Uint8Array, channels: number, shares: Int32Array, levels: Uint8Array[], knee: number): void {
    const redLevel = levels[0]!;
    const greenLevel = levels[1]!;
    const blueLevel = levels[2]!;
    const white = redLevel.length - 1;
    for (let at = 0; at < row.length; at += channels) {
        const r = row[at]! << 2;
        const g = row[at + 1]! + 256 << 2;
        const b = row[at + 2]! + 512 << 2;
        let red = shares[r]! + shares[g]! + shares[b]! | 0;
        let green = shares[r + 1]! + shares[g + 1]! + shares[b + 1]! | 0;
        let blue = shares[r + 2]! + shares[g + 2]! + shares[b + 2]! | 0;
        if (red > knee || green > knee || blue > knee) {
            const peak = Math.max(red, green, blue);
            const gain = (white - (white - knee) * (white - knee) / (peak + white - 2 * knee)) / peak;
            red = red * gain | 0;
            green = green * gain | 0;
            blue = blue * gain | 0;
        }
        row[at] = redLevel[red < 0 ? 0 : red > white ? white : red]!;
        row[at + 1] = greenLevel[green < 0 ? 0 : green > white ? white : green]!;
        row[at + 2] = blueLevel[blue < 0 ? 0 : blue > white ? white : blue]!;
    }
}

/** Written here because it is quicker than libvips, needs no loading, and Little CMS does not tone-map. */
function byMatrix(pixbuf: GdkPixbuf.Pixbuf, from: MatrixSpace, to: MatrixSpace): GdkPixbuf.Pixbuf {
    const {width, height, rowstride, n_channels: channels} = pixbuf;
    const [shares, levels, knee] = [sharesOf(from, to), to.curves.map(encodingOf), isHdr(from) ? KNEE : NO_KNEE];
    return edited(pixbuf, pixels => {
        for (let at = 0; at < height * rowstride; at += rowstride)
            convertRow(pixels.subarray(at, at + width * channels), channels, shares, levels, knee);
    });
}

/** `target` is a profile's path, or `srgb`. A profile that Little CMS refuses leaves the picture as it is. */
function byProfile(pixbuf: GdkPixbuf.Pixbuf, profile: Uint8Array | null, target: string): GdkPixbuf.Pixbuf {
    let image = imageOf(pixbuf);
    if (profile && isGreyProfile(profile))
        image = run('colourspace', {in: image}, 'space=b-w');
    if (profile)
        image.set_blob_copy('icc-profile-data', profile);
    const options = 'embedded=true,input_profile=srgb,intent=perceptual';
    try {
        return pixbufOf(run('icc_transform', {in: image, 'output-profile': target}, options));
    } catch (error) {
        if (error instanceof Undecodable)
            return pixbuf;
        throw error;
    }
}

function displayColour(path: string): Colour {
    try {
        if (display?.path !== path)
            display = {path, colour: colourOfProfile(GLib.file_get_contents(path)[1])};
        return display.colour;
    } catch {
        // The profile has been removed since the display was asked.
        return null;
    }
}

/** To the ICC profile at `displayProfile`, or else to sRGB. */
export function converted(pixbuf: GdkPixbuf.Pixbuf, from: Colour, displayProfile?: string): GdkPixbuf.Pixbuf {
    const to = displayProfile ? displayColour(displayProfile) : null;
    if (from && 'profile' in from)
        return byProfile(pixbuf, from.profile, to ? displayProfile! : 'srgb');
    if (to && 'profile' in to)
        return byProfile(converted(pixbuf, from), null, displayProfile!);
    return from ?? to ? byMatrix(pixbuf, from ?? SRGB, to ?? SRGB) : pixbuf;
}
