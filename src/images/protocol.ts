// What the pool and its decoder processes say to each other: a line of requests, then a line for each reply.

import type {Role, Stamp} from '../filedata/fileData.js';
import {abilitiesAt} from '../filedata/places.js';
import type {Embedded} from '../metadata/cameraData.js';

/** Above the largest sensors' multi-shot modes (400 megapixels). */
export const MAX_PIXELS = 500_000_000;

export interface Size {
    width: number;
    height: number;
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
    /** Of the best picture that the file can give, upright. */
    full: Size;
}

export interface Calls {
    /** Where a file `isBrowsedByPreviews()`, only the preview's tags, unless it `mayDownload`. */
    embedded: {request: {mayDownload?: boolean}; result: Embedded};
    /** What costs next to nothing: the shared cache's thumbnail or, with `opensFile`, the device's or file's own. */
    glimpse: {
        request: {size: number; stamp: Stamp; opensFile: boolean};
        result: {pixels: Pixels; isFromCache: boolean} | null;
    };
    /** Also stores it in the shared cache; `storeError` says why that failed. */
    thumbnail: {request: {size: number; wantPixels: boolean}; result: {pixels: Pixels | null; storeError?: string}};
    /** Records in the shared cache that the file brought a decoder down. */
    giveUp: {request: object; result: null};
    /** Large enough to fill `box`, and unless `isExact` up to a quarter larger, which is quicker. Never enlarged. */
    picture: {request: {box: Size; isExact?: boolean}; result: Pixels};
    /** Counts for red, green and blue. */
    histogram: {request: object; result: number[][]};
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
