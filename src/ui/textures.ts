import Gdk from 'gi://Gdk';
import GLib from 'gi://GLib';
import Graphene from 'gi://Graphene';
import type Gtk from 'gi://Gtk';
import System from 'system';

import {idle} from '../base/async.js';
import {garbageCounter} from '../base/garbage.js';
import {_} from '../base/i18n.js';
import {stepsOf, turned} from '../images/orientation.js';
import type {Pixels, Rectangle, Size} from '../images/protocol.js';

const GARBAGE_LIMIT = 32 << 20;
const PAGE_BYTES = 4096;
/** A RAW's preview below this is too small to judge a photo by. */
const SMALL_PREVIEW = 1024;

/** Counts pixels that have been let go. They are collected once the frame that replaced them is drawn. */
export const pixelGarbageCounter = () => garbageCounter(GARBAGE_LIMIT, () => void idle().then(() => System.gc()));

/** Draws a texture after a turn (Exif's 1 to 8). `bounds` are those of the result, whose shape `turned()` gives. */
export function appendTurned(snapshot: Gtk.Snapshot, texture: Gdk.Texture, bounds: Rectangle, turn: number): void {
    const [{degrees, mirrors}, {width, height}] = [stepsOf(turn), turned(bounds, turn)];
    snapshot.save();
    snapshot.translate(new Graphene.Point({x: bounds.x + bounds.width / 2, y: bounds.y + bounds.height / 2}));
    if (mirrors)
        snapshot.scale(-1, 1);
    snapshot.rotate(degrees);
    snapshot.append_texture(texture, new Graphene.Rect().init(-width / 2, -height / 2, width, height));
    snapshot.restore();
}

/** A decoder's pixels, mapped instead of copied. */
export class Picture implements Size {
    readonly width: number;
    readonly height: number;
    readonly full: Size;
    readonly part: Pixels['part'];
    readonly raw: Pixels['raw'];

    private readonly _bytes: GLib.Bytes;
    private _texture: Gdk.Texture | null = null;

    constructor(private readonly _pixels: Pixels) {
        ({width: this.width, height: this.height, full: this.full, part: this.part, raw: this.raw} = _pixels);
        try {
            this._bytes = GLib.MappedFile.new(_pixels.path, false).get_bytes();
        } finally {
            GLib.unlink(_pixels.path);
        }
    }

    get warning(): string | undefined {
        return this._pixels.isCutShort ? _('This file is cut short') : undefined;
    }

    get isSmallPreview(): boolean {
        return this.raw?.isDeveloped === false && Math.max(this.full.width, this.full.height) < SMALL_PREVIEW;
    }

    /** What 100% means: for a preview that developing will replace, the sensor's size. */
    get actualSize(): Size {
        const {full, raw} = this;
        if (!raw?.sensor || raw.fault || this.warning)
            return full;
        const scale = Math.max(raw.sensor.width, raw.sensor.height) / Math.max(full.width, full.height);
        return {width: Math.round(full.width * scale), height: Math.round(full.height * scale)};
    }

    get byteCount(): number {
        return this._pixels.stride * this.height;
    }

    get texture(): Gdk.Texture {
        return this._texture ??= this._textureOf(this._bytes, this, this._pixels.stride);
    }

    /** Has the kernel map every page now, and not in the frame that first draws it. The result means nothing. */
    touch(): number {
        const bytes = this._bytes.toArray();
        let total = this.texture.width;
        for (let at = 0; at < bytes.length; at += PAGE_BYTES)
            total += bytes[at]!;
        return total;
    }

    /** A copy: sharing the memory would take a method of `GLib.Bytes`; see `sizeOf()`. */
    crop(x: number, y: number, size: Size): Gdk.Texture {
        const {stride, hasAlpha} = this._pixels;
        const depth = hasAlpha ? 4 : 3;
        const rowLength = size.width * depth;
        const [source, part] = [this._bytes.toArray(), new Uint8Array(rowLength * size.height)];
        for (let row = 0, at = y * stride + x * depth; row < size.height; row++, at += stride)
            part.set(source.subarray(at, at + rowLength), row * rowLength);
        return this._textureOf(new GLib.Bytes(part), size, rowLength);
    }

    private _textureOf(bytes: GLib.Bytes, {width, height}: Size, stride: number): Gdk.Texture {
        const format = this._pixels.hasAlpha ? Gdk.MemoryFormat.R8G8B8A8 : Gdk.MemoryFormat.R8G8B8;
        return Gdk.MemoryTexture.new(width, height, format, bytes, stride);
    }
}
