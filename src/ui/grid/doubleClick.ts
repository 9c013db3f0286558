import Gdk from 'gi://Gdk';
import type Gtk from 'gi://Gtk';

import {Timer} from '../../base/async.js';

const RELEASE_POLL_MS = 20;

/** Puts off what a double click opens until it ends: GTK loses count of pressed widgets that are hidden under it. */
export class DoubleClick {
    /** The second press has just come. */
    hasBegun = false;

    private readonly _poll = new Timer(() => this.atEnd(this._action));
    private _action = () => {};

    constructor(private readonly _widget: Gtk.Widget) {}

    /** At once, where there is no click. */
    atEnd(action: () => void): void {
        const pointer = this._widget.get_display().get_default_seat()?.get_pointer();
        const buttons = pointer ? this._widget.get_native()?.get_surface()?.get_device_position(pointer)[3] ?? 0 : 0;
        const isUnderWay = this.hasBegun || buttons & Gdk.ModifierType.BUTTON1_MASK;
        [this.hasBegun, this._action] = [false, action];
        if (isUnderWay)
            this._poll.schedule(RELEASE_POLL_MS);
        else
            action();
    }

    /** The second press turned out to start a drag. */
    cancel(): void {
        this.hasBegun = false;
        this._poll.cancel();
    }
}
