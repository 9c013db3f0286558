import {Signal} from '../../base/async.js';
import {clamp} from '../../base/collections.js';
import type {Point, Size, View} from '../../images/protocol.js';

const MAX_SCALE = 8;

/** A picture of size `full` in a view of size `box`, both in device pixels. */
export interface Frame {
    full: Size;
    box: Size;
    /** Below 1 for a RAW's preview, which is enlarged to the sensor's size only by zooming. */
    naturalScale: number;
}

const fitScale = ({full, box, naturalScale}: Frame) =>
    Math.min(naturalScale, box.width / full.width, box.height / full.height);

/** Zoom and position. They belong to no one picture, so they hold while stepping and link the panes of a comparison. */
export class Zoom {
    readonly changed = new Signal();

    /** Device pixels per picture pixel; null to fit. */
    private _scale: number | null = null;
    /** The point of the picture in the middle of the view, from 0 to 1. */
    private _centre: Point = {x: 0.5, y: 0.5};

    get isFitted(): boolean {
        return this._scale === null;
    }

    scaleIn(frame: Frame): number {
        return Math.max(this._scale ?? 0, fitScale(frame));
    }

    /** Null below 100%. */
    viewIn({width, height}: Size): View | null {
        const scale = this._scale ?? 0;
        return scale < 1
            ? null
            : {centre: this._centre, size: {width: Math.ceil(width / scale), height: Math.ceil(height / scale)}};
    }

    /** Where the picture lies in the view, in whole device pixels. */
    place(frame: Frame): Point & Size {
        const [{full, box}, scale] = [frame, this.scaleIn(frame)];
        const [width, height] = [
            Math.max(1, Math.round(full.width * scale)),
            Math.max(1, Math.round(full.height * scale)),
        ];
        const offset = (length: number, room: number, centre: number) =>
            Math.round(length <= room ? (room - length) / 2 : clamp(room / 2 - centre * length, room - length, 0));
        return {
            x: offset(width, box.width, this._centre.x),
            y: offset(height, box.height, this._centre.y),
            width,
            height,
        };
    }

    fit(): void {
        this._scale = null;
        this._centre = {x: 0.5, y: 0.5};
        this.changed.emit();
    }

    /** Keeps the part of the picture that is at `anchor` there. */
    zoomTo(scale: number, frame: Frame, anchor: Point = {x: frame.box.width / 2, y: frame.box.height / 2}): void {
        if (scale <= fitScale(frame)) {
            this.fit();
            return;
        }
        const before = this.place(frame);
        this._scale = Math.min(scale, MAX_SCALE);
        const growth = this._scale * frame.full.width / before.width;
        this._moveTo(frame, anchor.x - (anchor.x - before.x) * growth, anchor.y - (anchor.y - before.y) * growth);
    }

    /** `point` is in fractions of the picture. */
    centreOn(point: Point): void {
        this._centre = point;
        this.changed.emit();
    }

    pan(frame: Frame, dx: number, dy: number): void {
        const {x, y} = this.place(frame);
        this._moveTo(frame, x + dx, y + dy);
    }

    private _moveTo(frame: Frame, x: number, y: number): void {
        const {width, height} = this.place(frame);
        this._centre = {x: (frame.box.width / 2 - x) / width, y: (frame.box.height / 2 - y) / height};
        this.changed.emit();
    }
}
