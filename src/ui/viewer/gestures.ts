import Gdk from 'gi://Gdk';
import Gtk from 'gi://Gtk';

import type {Point} from '../../images/protocol.js';
import type {Canvas} from './canvas.js';
import type {Zoom} from './zoom.js';

const WHEEL_STEP = 1.25;
/** A touchpad scrolls by pixels; this many count as one click of a wheel. */
const PIXELS_PER_CLICK = 40;

/** Wheel and pinch zoom, drag to pan, and a double click for 100%. */
export class Gestures {
    /** In device pixels; undefined while the pointer is elsewhere. */
    pointer: Point | undefined;

    constructor(
        private readonly _canvas: Canvas,
        private readonly _zoom: Zoom,
        onPress: (button: number, x: number, y: number) => void,
    ) {
        const motion = new Gtk.EventControllerMotion();
        for (const signal of ['enter', 'motion']) {
            motion.connect(signal, (_controller: unknown, x: number, y: number) => {
                this.pointer = this._inDevicePixels(x, y);
            });
        }
        motion.connect('leave', () => {
            this.pointer = undefined;
        });

        const click = new Gtk.GestureClick({button: 0});
        click.connect('pressed', (_gesture, count, x, y) => {
            onPress(click.get_current_button(), x, y);
            if (count === 2 && click.get_current_button() === Gdk.BUTTON_PRIMARY)
                this.toggleActualSize(this._inDevicePixels(x, y));
        });
        [motion, click, this._wheel(), this._pinch(), this._drag()].forEach(each => _canvas.add_controller(each));
    }

    toggleActualSize(anchor = this.pointer): void {
        if (this._zoom.isFitted)
            this._zoom.zoomTo(1, this._canvas.frame, anchor);
        else
            this._zoom.fit();
    }

    zoomBy(clicks: number): void {
        const {frame} = this._canvas;
        this._zoom.zoomTo(this._zoom.scaleIn(frame) * WHEEL_STEP ** clicks, frame, this.pointer);
    }

    private _inDevicePixels(x: number, y: number): Point {
        return {x: x * this._canvas.scale_factor, y: y * this._canvas.scale_factor};
    }

    private _wheel(): Gtk.EventController {
        const wheel = new Gtk.EventControllerScroll({flags: Gtk.EventControllerScrollFlags.VERTICAL});
        wheel.connect('scroll', (_controller, _dx, dy) => {
            this.zoomBy(-dy / (wheel.get_unit() === Gdk.ScrollUnit.WHEEL ? 1 : PIXELS_PER_CLICK));
            return true;
        });
        return wheel;
    }

    private _pinch(): Gtk.EventController {
        const pinch = new Gtk.GestureZoom();
        let start = 1;
        pinch.connect('begin', () => {
            start = this._zoom.scaleIn(this._canvas.frame);
        });
        pinch.connect('scale-changed', (_gesture, scale) => {
            const [, x, y] = pinch.get_bounding_box_center();
            this._zoom.zoomTo(start * scale, this._canvas.frame, this._inDevicePixels(x, y));
        });
        return pinch;
    }

    private _drag(): Gtk.EventController {
        const drag = new Gtk.GestureDrag();
        let last: Point = {x: 0, y: 0};
        drag.connect('drag-begin', () => {
            last = {x: 0, y: 0};
        });
        drag.connect('drag-update', (_gesture, x, y) => {
            const now = this._inDevicePixels(Math.round(x), Math.round(y));
            if (!this._zoom.isFitted)
                this._zoom.pan(this._canvas.frame, now.x - last.x, now.y - last.y);
            last = now;
        });
        return drag;
    }
}
