import Gtk from 'gi://Gtk';

import {Timer} from '../../base/async.js';
import type {Collection} from '../model/collection.js';
import type {Layout} from '../window/layout.js';

/** Longer than the gap between two typed letters. */
const REST_MS = 350;

/**
 * GTK makes thirty rows of tiles before it draws any, so a fresh list shows its first screen alone. The rest
 * follows after a pause, or before the user can reach for it. Returns the function that ends this.
 */
export function showFirstScreenFirst(
    scroller: Gtk.ScrolledWindow, collection: Collection, layout: Layout, countCells: () => number,
): () => void {
    const announceRest = () => collection.list.announceRest();
    const rest: Timer = new Timer(() => scroller.get_root()?.get_mapped() ? announceRest() : rest.schedule(REST_MS));
    const [keys, wheel, clicks] = [
        new Gtk.EventControllerKey(),
        new Gtk.EventControllerScroll({flags: Gtk.EventControllerScrollFlags.VERTICAL}),
        new Gtk.GestureClick({button: 0}),
    ];
    const passOn = () => {
        announceRest();
        return false;
    };
    keys.connect('key-pressed', passOn);
    wheel.connect('scroll', passOn);
    clicks.connect('pressed', announceRest);
    for (const controller of [keys, wheel, clicks]) {
        controller.propagation_phase = Gtk.PropagationPhase.CAPTURE;
        scroller.add_controller(controller);
    }
    collection.screenful = () => {
        if (!layout.browsing)
            return Infinity;
        rest.restart(REST_MS);
        return countCells();
    };
    const stopWatching = layout.watch('browsing', announceRest);
    return () => {
        rest.cancel();
        stopWatching();
    };
}
