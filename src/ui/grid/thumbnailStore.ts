import Gdk from 'gi://Gdk';
import type Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {causeOf, isCancelled} from '../../base/errors.js';
import {type FileData, versionOf} from '../../filedata/fileData.js';
import type {Shot} from '../../filedata/shot.js';
import {type DecoderPool, Priority} from '../../images/decoderPool.js';
import {readCached, THUMBNAIL_SIZES, thumbnailSizeFor} from '../../images/thumbnailCache.js';
import {fromFirstSource, isJpeg, makeThumbnail, pictureSources} from '../../images/thumbnails.js';
import {Picture, pixelGarbageCounter} from '../textures.js';

const BUDGET_BYTES = 48 << 20;
/** So that failures, too, are forgotten in the end. */
const MINIMUM_WEIGHT = 16 << 10;

export interface Thumbnail {
    texture: Gdk.Texture | null;
    /** The longer side, in device pixels, up to which nothing sharper is needed. */
    sharpTo: number;
    /** Why there is no texture. */
    error?: string;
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

/** Changes when any file that could give the picture does. */
export const thumbnailKey = (shot: Shot) => pictureSources(shot).map(versionOf).join();

/** Thumbnails as textures, in a bounded cache before the shared one on disk. */
export class ThumbnailStore {
    /** The least recently used first. */
    private readonly _cache = new Map<string, Thumbnail>();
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

    /** Never rejects. Reports the camera's small thumbnail first, and then a sharp one. */
    async load(shot: Shot, request: ThumbnailRequest): Promise<void> {
        const key = thumbnailKey(shot);
        const offer = (thumbnail: Thumbnail) => {
            this._put(key, thumbnail);
            if (!request.cancellable.is_cancelled())
                request.onImproved();
        };
        try {
            await fromFirstSource(shot, file => this._loadFrom(file, !this._cache.get(key)?.texture, request, offer));
        } catch (error) {
            if (!isCancelled(error))
                offer({texture: this._cache.get(key)?.texture ?? null, sharpTo: Infinity, error: causeOf(error)});
        }
    }

    /** Lets what failed be tried again. */
    forgetFailures(): void {
        for (const [key, thumbnail] of this._cache) {
            if (thumbnail.error)
                this._drop(key);
        }
    }

    private async _loadFrom(
        file: FileData,
        wantsGlimpse: boolean,
        request: ThumbnailRequest,
        offer: (thumbnail: Thumbnail) => void,
    ): Promise<void> {
        const {pixels, cancellable} = request;
        const size = thumbnailSizeFor(pixels);
        const sharpTo = size === THUMBNAIL_SIZES.at(-1) ? Infinity : size;
        for (const slot of [size, size * 2].filter(each => THUMBNAIL_SIZES.includes(each))) {
            const png = await readCached(file, slot);
            cancellable.set_error_if_cancelled();
            const texture = png && textureFromPng(png);
            if (texture)
                return offer({texture, sharpTo});
        }

        const options = (band: number, offScreen: number) => ({
            cancellable,
            priority: () => request.isUrgent ? Priority.STAND_IN : band + (request.rank() ?? offScreen),
        });
        if (wantsGlimpse && isJpeg(file)) {
            const glimpse = await this._pool.call(
                'glimpse',
                file,
                {},
                options(Priority.GLIMPSE, Priority.THUMBNAIL - Priority.GLIMPSE - 1),
            )
                .catch(() => null);
            if (glimpse)
                offer({texture: new Picture(glimpse).texture, sharpTo: Math.max(glimpse.width, glimpse.height)});
            if (glimpse && Math.max(glimpse.width, glimpse.height) >= pixels)
                return;
        }
        const made = await makeThumbnail(
            this._pool,
            file,
            {size, wantPixels: true},
            options(Priority.THUMBNAIL, Priority.OFF_SCREEN),
        );
        offer({texture: new Picture(made.pixels!).texture, sharpTo});
    }

    private _put(key: string, thumbnail: Thumbnail): void {
        if ((this._cache.get(key)?.sharpTo ?? 0) > thumbnail.sharpTo)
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

/** Null for a damaged entry, which is then made again. */
function textureFromPng(png: Uint8Array): Gdk.Texture | null {
    try {
        return Gdk.Texture.new_from_bytes(new GLib.Bytes(png));
    } catch {
        return null;
    }
}
