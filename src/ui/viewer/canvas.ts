import type Gdk from 'gi://Gdk';
import GObject from 'gi://GObject';
import Gsk from 'gi://Gsk';
import Gtk from 'gi://Gtk';

import {Signal} from '../../base/async.js';
import {clamp} from '../../base/collections.js';
import {turned} from '../../images/orientation.js';
import type {Point, Rectangle, Size} from '../../images/protocol.js';
import {appendTurned, type Picture, pixelGarbageCounter} from '../textures.js';
import {rect, rgba} from '../widgets.js';
import type {Frame, Zoom} from './zoom.js';

/** Crops snap to this grid, so that a small pan keeps its texture. */
const CROP_GRID = 256;
const MARKER_SIZE = 44;

/** A thumbnail, drawn as large as the last picture was. */
export interface StandIn {
    texture: Gdk.Texture;
    turn: number;
    warning?: string;
}

export interface Layers {
    picture?: Picture;
    /** What is in view at 100%, over the picture or before there is one. */
    part?: Picture;
    standIn?: StandIn;
}

const scaled = ({x, y, width, height}: Rectangle, scale: number, origin: Point = {x: 0, y: 0}): Rectangle =>
    ({x: origin.x + x * scale, y: origin.y + y * scale, width: width * scale, height: height * scale});

/** Whether `top` lies over all of `bottom` that is within `box`. */
const hides = (top: Rectangle, bottom: Rectangle, box: Size) =>
    ([['x', 'width'], ['y', 'height']] as const).every(([start, length]) => top[start] <= Math.max(0, bottom[start]) &&
        top[start] + top[length] >= Math.min(box[length], bottom[start] + bottom[length]));

/** Draws one picture at the shared zoom. */
export class Canvas extends Gtk.Widget {
    static {
        GObject.registerClass({GTypeName: 'SheafCanvas', CssName: 'canvas'}, this);
        this.set_accessible_role(Gtk.AccessibleRole.IMG);
    }

    readonly resized = new Signal();

    private readonly _countGarbage = pixelGarbageCounter();
    private _layers: Layers = {};
    private _focusPoint: Point | null = null;
    private _naturalScale = 1;
    private _full: Size = {width: 1, height: 1};
    private _crop: {key: string; texture: Gdk.Texture} | null = null;

    constructor(private readonly _zoom: Zoom) {
        super({hexpand: true, vexpand: true, overflow: Gtk.Overflow.HIDDEN, focusable: true});
        // So that `resized` is emitted each time it is shown, even at its last size.
        this.connect('map', () => this.queue_allocate());
    }

    /** In device pixels. */
    get box(): Size {
        return {width: this.get_width() * this.scale_factor, height: this.get_height() * this.scale_factor};
    }

    get frame(): Frame {
        return {full: this._full, box: this.box, naturalScale: this._naturalScale};
    }

    /** In fractions of the picture. */
    set focusPoint(point: Point | null) {
        if (point !== this._focusPoint)
            this.queue_draw();
        this._focusPoint = point;
    }

    display({picture, part, standIn}: Layers): void {
        const [old, source] = [this._layers, part ?? picture];
        if (picture === old.picture && part === old.part && standIn === old.standIn)
            return;
        if (source) {
            this._full = source.actualSize;
            this._naturalScale = source.full.width / this._full.width;
        } else if (standIn) {
            const [{box}, size] = [this, turned(standIn.texture, standIn.turn)];
            const longest = Math.max(this._full.width, this._full.height, box.width, box.height);
            const scale = longest / Math.max(size.width, size.height);
            this._full = {width: size.width * scale, height: size.height * scale};
        }
        [this._layers, this._crop] = [{picture, part, standIn}, null];
        this.queue_draw();
    }

    vfunc_size_allocate(): void {
        this.resized.emit();
    }

    vfunc_snapshot(snapshot: Gtk.Snapshot): void {
        const [{picture, part, standIn}, {box}] = [this._layers, this];
        const place = this._zoom.place(this.frame);
        const partPlace = part?.part && scaled(part.part, place.width / part.full.width, place);
        const draw = (texture: Gdk.Texture, bounds: Rectangle) => {
            const {x, y, width, height} = scaled(bounds, 1 / this.scale_factor);
            snapshot.append_texture(texture, rect(x, y, width, height));
        };
        if (standIn)
            appendTurned(snapshot, standIn.texture, scaled(place, 1 / this.scale_factor), standIn.turn);
        if (picture && this._zoom.isFitted) {
            const {width, height} = Math.abs(picture.width - place.width) <= 1 ? picture : place;
            draw(picture.texture, {...place, width, height});
        } else if (picture && !(partPlace && hides(partPlace, place, box))) {
            draw(...this._visiblePart(picture, place));
        }
        if (partPlace)
            draw(part.texture, partPlace);
        if (this._focusPoint && (picture ?? part))
            this._drawMarker(snapshot, this._focusPoint, scaled(place, 1 / this.scale_factor));
    }

    /** Yellow within black, so that it shows on any photo. */
    private _drawMarker(snapshot: Gtk.Snapshot, point: Point, place: Rectangle): void {
        const [x, y] = [Math.round(place.x + point.x * place.width), Math.round(place.y + point.y * place.height)];
        for (const [side, width, css] of [[MARKER_SIZE + 2, 4, 'black'], [MARKER_SIZE, 2, '#f8e45c']] as const) {
            const shape = new Gsk.RoundedRect().init_from_rect(rect(x - side / 2, y - side / 2, side, side), width + 3);
            snapshot.append_border(shape, new Array<number>(4).fill(width), new Array<Gdk.RGBA>(4).fill(rgba(css)));
        }
    }

    /** Renderers copy a whole texture however little of it shows, so they get only that part. */
    private _visiblePart(picture: Picture, place: Rectangle): [Gdk.Texture, Rectangle] {
        const [scale, {box}] = [place.width / picture.width, this];
        const span = (offset: number, room: number, length: number) => {
            const start = clamp(Math.floor(-offset / scale / CROP_GRID) * CROP_GRID, 0, length - 1);
            return [
                start,
                clamp(Math.ceil((room - offset) / scale / CROP_GRID) * CROP_GRID, start + 1, length) - start,
            ] as const;
        };
        const [[x, width], [y, height]] = [
            span(place.x, box.width, picture.width),
            span(place.y, box.height, picture.height),
        ];
        // Where much of it shows, a copy would cost more than it saves.
        if (width * height > picture.width * picture.height / 3)
            return [picture.texture, place];
        const key = [x, y, width, height].join();
        if (this._crop?.key !== key) {
            this._crop = {key, texture: picture.crop(x, y, {width, height})};
            this._countGarbage(width * height * 4);
        }
        return [this._crop.texture, scaled({x, y, width, height}, scale, place)];
    }
}
