import Gdk from 'gi://Gdk';
import GLib from 'gi://GLib';
import System from 'system';

import {idle} from '../base/async.js';
import {sliceBytes} from '../base/bytes.js';
import {garbageCounter} from '../base/garbage.js';
import type {Pixels, Size} from '../images/protocol.js';

const GARBAGE_LIMIT = 32 << 20;

/** Counts pixels that have been let go. They are collected once the frame that replaced them is drawn. */
export const pixelGarbageCounter = () => garbageCounter(GARBAGE_LIMIT, () => void idle().then(() => System.gc()));

/** A decoder's pixels, mapped instead of copied. */
export class Picture implements Size {
    readonly width: number;
    readonly height: number;
    readonly full: Size;

    private readonly _bytes: GLib.Bytes;
    private _texture: Gdk.Texture | null = null;

    constructor(private readonly _pixels: Pixels) {
        ({width: this.width, height: this.height, full: this.full} = _pixels);
        try {
            this._bytes = GLib.MappedFile.new(_pixels.path, false).get_bytes();
        } finally {
            GLib.unlink(_pixels.path);
        }
    }

    get byteCount(): number {
        return this._pixels.stride * this.height;
    }

    get texture(): Gdk.Texture {
        return this._texture ??= this.crop(0, 0, this.width, this.height);
    }

    /** Shares the picture's memory. */
    crop(x: number, y: number, width: number, height: number): Gdk.Texture {
        const {stride, hasAlpha} = this._pixels;
        const offset = y * stride + x * (hasAlpha ? 4 : 3);
        return Gdk.MemoryTexture.new(width, height, hasAlpha ? Gdk.MemoryFormat.R8G8B8A8 : Gdk.MemoryFormat.R8G8B8,
            sliceBytes(this._bytes, offset, this._bytes.get_size() - offset), stride);
    }
}
