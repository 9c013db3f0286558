import Gdk from 'gi://Gdk';
import type Gtk from 'gi://Gtk';

const RELEASE_POLL_MS = 20;
/** A press that travels further than this is a drag. */
const SLACK = 16;

function pointerOver(widget: Gtk.Widget): {x: number; y: number; isDown: boolean} {
    const pointer = widget.get_display().get_default_seat()?.get_pointer();
    const position = pointer && widget.get_native()?.get_surface()?.get_device_position(pointer);
    const [, x = 0, y = 0, buttons] = position ?? [];
    return {x, y, isDown: Boolean((buttons ?? 0) & Gdk.ModifierType.BUTTON1_MASK)};
}

/** Puts off what a double click opens until it ends: GTK loses count of pressed widgets that are hidden under it. */
export class DoubleClick {
    /** The second press has just come. */
    hasBegun = false;

    constructor(private readonly _widget: Gtk.Widget) {}

    /** At once where there is no click, and never where its second press turns into a drag. */
    atEnd(action: () => void, start = pointerOver(this._widget)): void {
        const {x, y, isDown} = pointerOver(this._widget);
        if (!isDown && !this.hasBegun)
            action();
        else if (Math.hypot(x - start.x, y - start.y) <= SLACK)
            setTimeout(() => this.atEnd(action, start), RELEASE_POLL_MS);
        this.hasBegun = false;
    }
}
