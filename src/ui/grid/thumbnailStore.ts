import type Gdk from 'gi://Gdk';
import type Gio from 'gi://Gio';

import {causeOf, isCancelled} from '../../base/errors.js';
import {type FileData, versionOf} from '../../filedata/fileData.js';
import {isDistant} from '../../filedata/places.js';
import type {Shot} from '../../filedata/shot.js';
import {type DecoderPool, type JobOptions, Priority} from '../../images/decoderPool.js';
import {isBrowsedByPreviews} from '../../images/protocol.js';
import {THUMBNAIL_SIZES, thumbnailSizeFor} from '../../images/thumbnailCache.js';
import {fromFirstSource, glimpseOf, makeThumbnail, pictureSources} from '../../images/thumbnails.js';
import {Picture, pixelGarbageCounter} from '../textures.js';

const BUDGET_BYTES = 48 << 20;
/** So that failures, too, are forgotten in the end. */
const MINIMUM_WEIGHT = 16 << 10;
/** Last before any sharp thumbnail. */
const OFF_SCREEN_GLIMPSE = Priority.THUMBNAIL - Priority.GLIMPSE - 1;

/** A request for no more than this is content with any picture. */
export const STAND_IN_PIXELS = 1;

export interface Thumbnail {
    texture: Gdk.Texture | null;
    /** The longer side, in device pixels, up to which nothing sharper is needed. */
    sharpTo: number;
    /** Why there is no texture. */
    error?: string;
    /** Why the file must not pass for a good copy, though it has a texture. A sentence. */
    warning?: string;
}

export interface ThumbnailRequest {
    /** The longer side, in device pixels. */
    pixels: number;
    /** In tiles from the first one on screen; null once it is off screen. */
    rank(): number | null;
    /** For the viewer, whose own pictures would otherwise always go first. */
    isUrgent?: boolean;
    cancellable: Gio.Cancellable;
    onImproved(): void;
}

const weightOf = ({texture}: Thumbnail) => Math.max(MINIMUM_WEIGHT, texture ? texture.width * texture.height * 4 : 0);

const sharpnessOf = (size: number) => size === THUMBNAIL_SIZES.at(-1) ? Infinity : size;

/** Changes when any file that could give the picture does. */
export const thumbnailKey = (shot: Shot) => pictureSources(shot).map(versionOf).join();

/** Thumbnails as textures, in a bounded cache before the shared one on disk. */
export class ThumbnailStore {
    /** The least recently used first. */
    private readonly _cache = new Map<string, Thumbnail>();
    private readonly _preloading = new Map<string, Promise<void>>();
    private readonly _countGarbage = pixelGarbageCounter();
    private _weight = 0;

    constructor(private readonly _pool: DecoderPool) {}

    get(key: string): Thumbnail | undefined {
        const thumbnail = this._cache.get(key);
        if (thumbnail) {
            this._cache.delete(key);
            this._cache.set(key, thumbnail);
        }
        return thumbnail;
    }

    /** Sends for what is quick to get, ahead of the tiles that will want it. */
    preload(shots: Shot[], pixels: number): void {
        for (const shot of shots) {
            const [key, job] = [thumbnailKey(shot), {priority: () => Priority.GLIMPSE}];
            const loading = this._glimpse(pictureSources(shot)[0]!, thumbnailSizeFor(pixels), true, job);
            this._preloading.set(key, loading.then(glimpse => {
                this._preloading.delete(key);
                if (glimpse)
                    this._put(key, glimpse);
            }));
        }
    }

    /** Never rejects. Reports the camera's small thumbnail first, and then a sharp one. */
    async load(shot: Shot, request: ThumbnailRequest): Promise<void> {
        const key = thumbnailKey(shot);
        const offer = (thumbnail: Thumbnail) => {
            this._put(key, thumbnail);
            if (!request.cancellable.is_cancelled())
                request.onImproved();
        };
        try {
            if (this._preloading.has(key)) {
                await this._preloading.get(key);
                const preloaded = this._cache.get(key);
                if (preloaded)
                    offer(preloaded);
                if (preloaded && preloaded.sharpTo >= request.pixels)
                    return;
            }
            await fromFirstSource(shot, file => this._loadFrom(file, !this._cache.get(key)?.texture, request, offer));
        } catch (error) {
            if (!isCancelled(error))
                offer({texture: null, ...this._cache.get(key), sharpTo: Infinity, error: causeOf(error)});
        }
    }

    /** Lets what failed be tried again. */
    forgetFailures(): void {
        for (const [key, thumbnail] of this._cache) {
            if (thumbnail.error)
                this._drop(key);
        }
    }

    private async _glimpse(
        file: FileData, size: number, wantsExif: boolean, job: JobOptions,
    ): Promise<Thumbnail | null> {
        const glimpse = await glimpseOf(this._pool, file, size, wantsExif, job).catch(() => null);
        if (!glimpse)
            return null;
        const {texture, width, height, warning} = new Picture(glimpse.pixels);
        // An editor may have left the camera's thumbnail as it was. Only a download is too dear to find out.
        const exifSharpness = isDistant(file.uri) ? Math.max(width, height) : STAND_IN_PIXELS;
        const isFinal = glimpse.isFromCache || isBrowsedByPreviews(file.uri);
        return {texture, warning, sharpTo: isFinal ? sharpnessOf(size) : exifSharpness};
    }

    private async _loadFrom(
        file: FileData, wantsExif: boolean, request: ThumbnailRequest, offer: (thumbnail: Thumbnail) => void,
    ): Promise<void> {
        const {pixels, cancellable} = request;
        const size = thumbnailSizeFor(pixels);
        const job = (band: number, offScreen: number) => ({
            cancellable,
            priority: () => request.isUrgent ? Priority.STAND_IN : band + (request.rank() ?? offScreen),
        });
        const glimpse = await this._glimpse(file, size, wantsExif, job(Priority.GLIMPSE, OFF_SCREEN_GLIMPSE));
        if (glimpse)
            offer(glimpse);
        if (glimpse && glimpse.sharpTo >= pixels)
            return;
        cancellable.set_error_if_cancelled();
        const made = await makeThumbnail(
            this._pool, file, {size, wantPixels: true}, job(Priority.THUMBNAIL, Priority.OFF_SCREEN));
        const {texture, warning} = new Picture(made.pixels!);
        offer({texture, warning, sharpTo: sharpnessOf(size)});
    }

    private _put(key: string, thumbnail: Thumbnail): void {
        const held = this._cache.get(key);
        if (held === thumbnail || (held?.sharpTo ?? 0) > thumbnail.sharpTo)
            return;
        this._drop(key);
        this._cache.set(key, thumbnail);
        this._weight += weightOf(thumbnail);
        while (this._weight > BUDGET_BYTES)
            this._drop(this._cache.keys().next().value!);
    }

    private _drop(key: string): void {
        const thumbnail = this._cache.get(key);
        if (!thumbnail)
            return;
        this._cache.delete(key);
        this._weight -= weightOf(thumbnail);
        this._countGarbage(weightOf(thumbnail));
    }
}
