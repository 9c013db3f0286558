import GLib from 'gi://GLib';
import Gtk from 'gi://Gtk';

import {idle, Timer} from '../../base/async.js';
import {_} from '../../base/i18n.js';
import {clockOfShot} from '../../metadata/timeline.js';
import type {Services} from '../app/services.js';
import type {ShotGrid} from './shotGrid.js';

const SHOWN_MS = 1500;

/** While a grid that is sorted by time scrolls, says which day is at its top. Returns the function that ends this. */
export function addDateIndicator(overlay: Gtk.Overlay, grid: ShotGrid, {settings, marks}: Services): () => void {
    let label: Gtk.Label | undefined;
    const hiding = new Timer(() => label!.set_visible(false));
    grid.widget.vadjustment.connect('value-changed', () => {
        const [order, shot] = [settings.get_string('sort-order'), grid.firstVisibleShot];
        if (!shot || (order !== 'taken' && order !== 'modified') || !grid.view.get_mapped())
            return;
        const day = GLib.DateTime.new_from_unix_utc(Math.floor(clockOfShot(shot, order === 'taken' ? marks.get(shot) : undefined) / 1000));
        // Later, because this may be emitted in the middle of a layout.
        void idle().then(() => {
            if (!label)
                overlay.add_overlay(label = new Gtk.Label({halign: Gtk.Align.END, valign: Gtk.Align.START, can_target: false, css_classes: ['chip', 'heading', 'date']}));
            label.set({label: day?.format(_('%A %-e %B %Y')) ?? '', visible: true});
            hiding.restart(SHOWN_MS);
        });
    });
    return () => hiding.cancel();
}
