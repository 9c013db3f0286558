import type {Hierarchies, Marks, Texts} from './marks.js';
import type {Moment} from './moment.js';

export interface Camera {
    make: string;
    model: string;
    /** Of the body. */
    serial: string;
    lens: string;
    /** In seconds. */
    exposureTime: number;
    fNumber: number;
    iso: number;
    /** In millimetres. */
    focalLength: number;
    /** In stops. */
    exposureBias: number;
}

export interface Place {
    latitude: number;
    longitude: number;
}

/** What one source says, such as a photo's Exif or a sidecar. A null means none, and hides later sources. */
export interface Stated extends Partial<Marks & Texts & Camera> {
    hierarchies?: Hierarchies;
    /** When the shutter was pressed. */
    original?: Moment;
    /** `original` is darktable's, which writes one whether or not the user has changed it. */
    isRoutineTime?: boolean;
    /** When the file was made, which for a scan is another day. */
    created?: Moment;
    /** When the metadata was last edited, in milliseconds since 1970. */
    edited?: number;
    /** Before orientation. */
    size?: {width: number; height: number};
    orientation?: number;
    /** In seconds. */
    duration?: number;
    place?: Place;
}

export function withoutUndefined<T extends object>(values: T): T {
    const held = {} as T;
    for (const key in values) {
        if (values[key] !== undefined)
            held[key] = values[key];
    }
    return held;
}

export const positive = (value: number | undefined) => Number.isFinite(value) && value! > 0 ? value : undefined;

export const sizeOf = (width: number | undefined, height: number | undefined) =>
    positive(width) && positive(height) ? {width: width!, height: height!} : undefined;

/** A device without a fix writes two zeros. */
export const placeAt = (latitude: number, longitude: number): Place | undefined =>
    Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180 && (latitude !== 0 || longitude !== 0)
        ? {latitude, longitude}
        : undefined;

/** Reads `2.8` and `28/10`. */
export function parseFraction(text: string | null | undefined): number | undefined {
    const [numerator = NaN, denominator = 1] = (text ?? '').split('/').map(part => parseFloat(part));
    return Number.isFinite(numerator / denominator) ? numerator / denominator : undefined;
}

/** Without the characters that a sidecar could not hold. */
export const cleaned = (text: string) =>
    text.replace(/[^\P{Cc}\t\n\r]|[\p{Cs}\ufffe\uffff]/gu, '').trim() || undefined;

/** An unknown lens comes as a bare number, as dashes, or as zeros. */
export const lensName = (name: string | null | undefined) =>
    name && /\p{L}/u.test(name) && !/^(n\/a|unknown|0(\.0)? ?mm)/i.test(name) ? name : undefined;

/** Windows counts stars as 1, 25, 50, 75 and 99. */
export const starsOfPercent = (percent: number) => percent <= 0 ? 0 : Math.min(5, Math.round(percent / 25) + 1);

const PLACEHOLDER = /^(([A-Z]+ )*DIGITAL CAMERA|SONY DSC|SAMSUNG( CSC)?|Exif_JPEG_\w+|default|(\w:\\)?DCIM[\\/].*)$/;

/** Leaves out what cameras write where nobody has written a caption. */
export const realCaption = (text: string | null | undefined) => text && PLACEHOLDER.test(text) ? undefined : text;
