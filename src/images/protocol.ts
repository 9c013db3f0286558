// What the pool and its decoder processes say to each other: a line of requests, then a line for each reply.

import type {Measures} from '../culling/measures.js';
import type {Role, Stamp} from '../filedata/fileData.js';
import {abilitiesAt} from '../filedata/places.js';
import type {Embedded, Statements} from '../metadata/cameraData.js';
import type {Marks} from '../metadata/marks.js';

/** Above the largest sensors' multi-shot modes (400 megapixels). */
export const MAX_PIXELS = 500_000_000;

export interface Size {
    width: number;
    height: number;
}

export interface Point {
    x: number;
    y: number;
}

export type Rectangle = Point & Size;

/** What is on screen of a picture at 100% or more. */
export interface View {
    /** As fractions of the picture. The view stops at the picture's edges. */
    centre: Point;
    /** In the picture's pixels. */
    size: Size;
}

export interface Turning {
    /** Exif's 1 to 8, in place of the file's own, which in HEIF and AVIF is `irot` and `imir`. */
    orientation?: number;
    /** A further turn, after that. */
    turn?: number;
}

/** How the viewer wants its pictures. */
export interface Look extends Turning {
    /** The path of an ICC profile to convert to, in place of sRGB. */
    displayProfile?: string;
    showsClipping?: boolean;
    showsPeaking?: boolean;
}

export const AID_COLOURS = {highlights: 0xff2828, shadows: 0x3584ff, sharp: 0x30ff30};

/** What an export says of its shot. What is missing, null or empty is left out, unless Exif has it of the camera. */
export type ShotValues = Partial<
    Marks &
    Record<'title' | 'caption' | 'creator' | 'copyright' | 'make' | 'model' | 'lens', string | null> &
    /** Like `2024-05-01T12:00:00` and `+02:00`. */
    Record<'taken' | 'utcOffset', string | null> &
    Record<'subsecond' | 'latitude' | 'longitude' | 'exposureTime' | 'fNumber' | 'iso' | 'focalLength', number | null>
>;

export interface ExportOptions extends Turning {
    /** The longer side. */
    size: number | 'full';
    quality: number;
    metadata: 'all' | 'no-location' | 'none';
    values: ShotValues;
}

export interface Source {
    uri: string;
    role: Role;
}

/** Upright 8-bit RGB or RGBA, left in a file in memory for the receiver to map and unlink. */
export interface Pixels extends Size {
    path: string;
    stride: number;
    hasAlpha: boolean;
    /** Of the best picture that the file can give this way, upright. */
    full: Size;
    /** Where they lie in that, if they are only a part of it. */
    part?: Rectangle;
    raw?: {
        isDeveloped: boolean;
        /** Where it is larger than the largest preview. */
        sensor?: Size;
        /** Why it was not developed, though that was asked for. */
        fault?: string;
    };
    isCutShort?: boolean;
}

export interface Calls {
    /** Where a file `isBrowsedByPreviews()`, only the preview's tags, unless it `mayDownload`. */
    embedded: {request: {mayDownload?: boolean}; result: Embedded};
    /** Of media and XMP sidecars, by their names in the local folder `uri`. */
    statements: {request: {names: string[]}; result: (Statements | null)[]};
    /**
     * What costs next to nothing: the shared cache's thumbnail or else the device's or file's own. That takes
     * `opensFile`, and so does trusting a thumbnail that another program made.
     */
    glimpse: {
        request: {size: number; stamp: Stamp; opensFile: boolean; isCacheOnly?: boolean};
        result: {pixels: Pixels; isFromCache: boolean} | null;
    };
    /** Also stores it in the shared cache; `storeError` says why that failed. */
    thumbnail: {request: {size: number; wantPixels: boolean}; result: {pixels: Pixels | null; storeError?: string}};
    /** Records in the shared cache that the file brought a decoder down. */
    giveUp: {request: object; result: null};
    /**
     * Large enough to fill `box`, and unless `isExact` up to a quarter larger, which is quicker. Never enlarged.
     * With `develops`, a RAW whose previews are too small for that is developed.
     */
    picture: {request: Look & {box: Size; isExact?: boolean; develops?: boolean}; result: Pixels};
    /** At 100%, and at least what is in view. Null where the file gives no part more quickly than the whole. */
    part: {request: Look & {view: View}; result: Pixels | null};
    /** Where the camera focused, as fractions of the upright picture. */
    focusPoint: {request: Turning; result: Point | null};
    /**
     * An upright sRGB JPEG in a scratch file. The caller removes it, or else the pool does when it closes.
     * `fault` says why a RAW could not be developed, so that its smaller preview was taken.
     */
    export: {request: ExportOptions; result: Size & {path: string; byteCount: number; fault?: string}};
    /** Counts for red, green and blue. */
    histogram: {request: object; result: number[][]};
    /** Where a file `isBrowsedByPreviews()`, those of its preview. */
    measures: {request: object; result: Measures};
}

export type Request<Kind extends keyof Calls = keyof Calls> = {
    [K in Kind]: {kind: K} & Source & Calls[K]['request'];
}[Kind];

export type Reply = {result: unknown} | {error: string; isSetUpFault?: boolean};

/** Whether opening the file would download all of it, while its device has a small picture to give. */
export function isBrowsedByPreviews(uri: string): boolean {
    const {hasPreviews, readsInPart} = abilitiesAt(uri);
    return hasPreviews && !readsInPart;
}

/** `size` shrunk, if need be, to fit `box`. */
export function fitInto(size: Size, box: Size): Size {
    const scale = Math.min(1, box.width / size.width, box.height / size.height);
    return {width: Math.max(1, Math.round(size.width * scale)), height: Math.max(1, Math.round(size.height * scale))};
}
