// Reads enough of an ICC profile to tell whether it is sRGB, a plain matrix, or one that needs Little CMS.
import {latin1, viewOf} from '../../../base/bytes.js';
import {type Colour, colourOfCodes, curveOf, isHdr, SRGB, unlessSrgb} from './spaces.js';

export const MAX_PROFILE_BYTES = 8 << 20;

const TAG_TABLE = 128;
const MAX_TAGS = 256;
/** By the type of a parametric curve. */
const PARAMETER_COUNTS = [1, 3, 4, 5, 7];

const textAt = (bytes: Uint8Array, at: number) => latin1(bytes.subarray(at, at + 4));
const fixedAt = (bytes: Uint8Array, at: number) => viewOf(bytes).getInt32(at) / 65536;

function tagsOf(profile: Uint8Array): Map<string, Uint8Array> {
    const view = viewOf(profile);
    return new Map(Array.from({length: Math.min(view.getUint32(TAG_TABLE), MAX_TAGS)}, (_value, index) => {
        const at = TAG_TABLE + 4 + index * 12;
        const offset = view.getUint32(at + 4);
        return [textAt(profile, at), profile.subarray(offset, offset + view.getUint32(at + 8))];
    }));
}

function parametricCurve(tag: Uint8Array): Float32Array {
    const type = viewOf(tag).getUint16(8);
    const [gamma = 1, a = 1, b = 0, c = 0, d = 0, e = 0, f = 0] =
        Array.from({length: PARAMETER_COUNTS[type] ?? 0}, (_value, index) => fixedAt(tag, 12 + index * 4));
    const power = (level: number) => Math.max(0, a * level + b) ** gamma;
    return curveOf(level => {
        if (type <= 2)
            return power(level) + c;
        return level >= d ? power(level) + e : c * level + f;
    });
}

function curveIn(tag: Uint8Array): Float32Array {
    if (textAt(tag, 0) === 'para')
        return parametricCurve(tag);
    const view = viewOf(tag);
    const count = view.getUint32(8);
    if (count <= 1)
        return curveOf(level => level ** (count === 0 ? 1 : view.getUint16(12) / 256));
    const entry = (index: number) => view.getUint16(12 + 2 * Math.min(index, count - 1)) / 65535;
    return curveOf(level => {
        const [index, fraction] = [Math.floor(level * (count - 1)), level * (count - 1) % 1];
        return entry(index) * (1 - fraction) + entry(index + 1) * fraction;
    });
}

function readProfile(profile: Uint8Array): Colour {
    const [tags, model] = [tagsOf(profile), textAt(profile, 16)];
    const [codes, grey] = [tags.get('cicp'), tags.get('kTRC')];
    const coded = codes ? colourOfCodes(codes[8] ?? 0, codes[9] ?? 0) : null;
    if (isHdr(coded))
        return coded;
    if (tags.has('A2B0') || textAt(profile, 20) !== 'XYZ ')
        return {profile};
    if (model === 'GRAY' && grey)
        return unlessSrgb({toXyz: SRGB.toXyz, curves: new Array<Float32Array>(3).fill(curveIn(grey))});
    const [columns, curves] = ['XYZ', 'TRC'].map(kind => [...'rgb'].flatMap(name => tags.get(name + kind) ?? []));
    if (columns?.length !== 3 || curves?.length !== 3)
        return null;
    return unlessSrgb({
        toXyz: [8, 12, 16].flatMap(at => columns.map(column => fixedAt(column, at))),
        curves: curves.map(curveIn),
    });
}

export const isGreyProfile = (profile: Uint8Array) => textAt(profile, 16) === 'GRAY';

/** A damaged profile counts as sRGB: the picture is still worth showing. */
export function colourOfProfile(profile: Uint8Array): Colour {
    try {
        return textAt(profile, 36) === 'acsp' ? readProfile(profile) : null;
    } catch (error) {
        if (error instanceof RangeError)
            return null;
        throw error;
    }
}
