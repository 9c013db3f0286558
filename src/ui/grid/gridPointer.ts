// What clicks, drags and the wheel do in the grid, beyond what GTK does by itself.
import Gdk from 'gi://Gdk';
import Gtk from 'gi://Gtk';

import {idle} from '../../base/async.js';
import type {Tile} from './tile.js';

export interface PointerHandlers {
    /** The tile whose picture is under a point of the view; with `loosely`, any part of its cell. */
    tileAt(x: number, y: number, loosely?: boolean): Tile | null;
    onPressed(isDoubleOnTile: boolean): void;
    onBackground(): void;
    /** Returns whether the press was on the tile's stack count, and has been dealt with. */
    onCount(tile: Tile, x: number, y: number): boolean;
    onMenu(tile: Tile | null, x: number, y: number): void;
    /** A click or a rubber band has ended. */
    onReleased(): void;
    onScrolled(): void;
    onZoom(direction: number): void;
}

export function addPointerControls(view: Gtk.GridView, scroller: Gtk.ScrolledWindow, handlers: PointerHandlers): void {
    const controllers = view.observe_controllers();
    const rubberBand = Array.from({length: controllers.get_n_items()}, (_value, at) => controllers.get_item(at))
        .find(controller => controller instanceof Gtk.GestureDrag);
    const click = new Gtk.GestureClick({button: 0, propagation_phase: Gtk.PropagationPhase.CAPTURE});
    click.connect('pressed', (_gesture, count, x, y) => {
        const [tile, button] = [handlers.tileAt(x, y, true), click.get_current_button()];
        const isPlain =
            !(click.get_current_event_state() & (Gdk.ModifierType.CONTROL_MASK | Gdk.ModifierType.SHIFT_MASK));
        handlers.onPressed(count === 2 && tile !== null);
        // A drag that starts on a picture carries shots; elsewhere it draws a rubber band.
        rubberBand?.set_propagation_phase(
            handlers.tileAt(x, y) ? Gtk.PropagationPhase.NONE : Gtk.PropagationPhase.BUBBLE,
        );
        if (!tile && isPlain)
            handlers.onBackground();
        if (button === Gdk.BUTTON_SECONDARY || (tile && isPlain && count === 1 && handlers.onCount(tile, x, y)))
            click.set_state(Gtk.EventSequenceState.CLAIMED);
        if (button === Gdk.BUTTON_SECONDARY)
            handlers.onMenu(tile, x, y);
    });
    click.connect('end', () => void idle().then(handlers.onReleased));
    rubberBand?.connect('drag-end', () => void idle().then(handlers.onReleased));
    view.add_controller(click);

    const wheel = new Gtk.EventControllerScroll({
        flags: Gtk.EventControllerScrollFlags.VERTICAL | Gtk.EventControllerScrollFlags.DISCRETE,
    });
    wheel.connect('scroll', (_controller, _dx, dy) => {
        const zooms = Boolean(wheel.get_current_event_state() & Gdk.ModifierType.CONTROL_MASK);
        if (!zooms)
            handlers.onScrolled();
        else if (dy !== 0)
            handlers.onZoom(-dy);
        return zooms;
    });
    view.add_controller(wheel);

    const grab = new Gtk.GestureClick({propagation_phase: Gtk.PropagationPhase.CAPTURE});
    grab.connect('pressed', handlers.onScrolled);
    scroller.get_vscrollbar().add_controller(grab);
}
