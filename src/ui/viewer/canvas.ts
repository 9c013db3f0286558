import type Gdk from 'gi://Gdk';
import GObject from 'gi://GObject';
import Gtk from 'gi://Gtk';

import {Signal} from '../../base/async.js';
import {clamp} from '../../base/collections.js';
import type {Size} from '../../images/protocol.js';
import {Picture, pixelGarbageCounter} from '../textures.js';
import {rect} from '../widgets.js';
import type {Frame, Point, Zoom} from './zoom.js';

/** Crops snap to this grid, so that a small pan keeps its texture. */
const CROP_GRID = 256;

/** Draws one picture at the shared zoom. */
export class Canvas extends Gtk.Widget {
    static {
        GObject.registerClass({GTypeName: 'SheafCanvas', CssName: 'canvas'}, this);
        this.set_accessible_role(Gtk.AccessibleRole.IMG);
    }

    readonly resized = new Signal();

    private readonly _countGarbage = pixelGarbageCounter();
    private _source: Picture | Gdk.Texture | null = null;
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
        return {full: this._full, box: this.box};
    }

    /** A bare texture is a stand-in, drawn as large as the last picture was. */
    display(source: Picture | Gdk.Texture | null): void {
        if (source === this._source)
            return;
        if (source instanceof Picture) {
            this._full = source.full;
        } else if (source) {
            const {box} = this;
            const longest = Math.max(this._full.width, this._full.height, box.width, box.height);
            const scale = longest / Math.max(source.width, source.height);
            this._full = {width: source.width * scale, height: source.height * scale};
        }
        [this._source, this._crop] = [source, null];
        this.queue_draw();
    }

    vfunc_size_allocate(): void {
        this.resized.emit();
    }

    vfunc_snapshot(snapshot: Gtk.Snapshot): void {
        const source = this._source;
        if (!source)
            return;
        const place = this._zoom.place(this.frame);
        const draw = (texture: Gdk.Texture, {x, y, width, height}: Point & Size) =>
            snapshot.append_texture(
                texture, rect(...[x, y, width, height].map(value => value / this.scale_factor) as [0, 0, 0, 0]),
            );
        if (!(source instanceof Picture))
            draw(source, place);
        else if (this._zoom.isFitted)
            draw(
                source.texture,
                Math.abs(source.width - place.width) <= 1
                    ? {...place, width: source.width, height: source.height}
                    : place,
            );
        else
            draw(...this._visiblePart(source, place));
    }

    /** Renderers copy a whole texture however little of it shows, so they get only that part. */
    private _visiblePart(picture: Picture, place: Point & Size): [Gdk.Texture, Point & Size] {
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
        return [this._crop.texture, {
            x: place.x + x * scale,
            y: place.y + y * scale,
            width: width * scale,
            height: height * scale,
        }];
    }
}
