import type Gio from 'gi://Gio';
import GLib from 'gi://GLib';
import GObject from 'gi://GObject';
import Gtk from 'gi://Gtk';

import {Timer} from '../../base/async.js';
import {sum} from '../../base/collections.js';
import {_, ngettext} from '../../base/i18n.js';
import type {Collection} from '../model/collection.js';
import type {Filters} from '../search/filters.js';
import {lineLabel, named, setAccessibleName} from '../widgets.js';
import {fileCount, shotCount} from '../wording.js';
import type {Host} from './host.js';

/** Most changes are over by then, and need no bar. */
const PROGRESS_DELAY_MS = 300;

/** A rate from less time than this would be a guess. */
const ESTIMATE_AFTER_MS = 1500;

export interface Progress {
    /** Planning is over, and so many bytes are to be copied. */
    begin(bytes: number): void;
    update(fraction: number): void;
    finish(): void;
}

/** "85 MB/s, 3 minutes left" */
function paceOf(fraction: number, bytes: number, elapsedMs: number): string {
    const seconds = Math.ceil(elapsedMs / 1000 * (1 - fraction) / fraction);
    const left = seconds < 90
        ? ngettext('%d second left', '%d seconds left', seconds)
        : ngettext('%d minute left', '%d minutes left', Math.round(seconds / 60));
    return bytes > 0 ? _('%s/s, %s', GLib.format_size(Math.round(fraction * bytes * 1000 / elapsedMs)), left) : left;
}

function sizeButtons(): Gtk.Widget {
    const box = new Gtk.Box();
    for (const [action, name] of [['zoom-out', _('Smaller Thumbnails')], ['zoom-in', _('Larger Thumbnails')]] as const) {
        const button = new Gtk.Button({icon_name: `${action}-symbolic`, action_name: `win.${action}`, focus_on_click: false});
        button.add_css_class('flat');
        box.append(named(button, name));
    }
    return box;
}

/** The count of shots, the size of thumbnails, and the progress of running changes. */
export class StatusBar extends Gtk.Box {
    static {
        GObject.registerClass({GTypeName: 'SheafStatusBar'}, this);
    }

    private readonly _count = lineLabel('', {hexpand: true, css_classes: ['numeric']});
    private readonly _selected = lineLabel('', {css_classes: ['numeric']});
    private readonly _reading = new Gtk.ProgressBar({valign: Gtk.Align.CENTER, visible: false});

    constructor({collection, navigator, layout}: Host, filters: Filters) {
        super({orientation: Gtk.Orientation.VERTICAL});
        setAccessibleName(this._reading, _('Reading shots'));
        const counts = new Gtk.Box({spacing: 12, css_classes: ['status']});
        [this._count, this._reading, this._selected, sizeButtons()].forEach(child => counts.append(child));
        this.append(counts);
        layout.bind_property('browsing', counts, 'visible', GObject.BindingFlags.DEFAULT);
        for (const signal of [collection.updated, navigator.moved])
            signal.connect(() => this._showCounts(collection, filters.isActive));
    }

    showSelected(count: number): void {
        this._selected.label = count > 0 ? ngettext('%d selected', '%d selected', count) : '';
    }

    startProgress(title: string, cancellable: Gio.Cancellable): Progress {
        const row = new Gtk.Box({spacing: 12, css_classes: ['status'], visible: false});
        const bar = new Gtk.ProgressBar({hexpand: true, valign: Gtk.Align.CENTER});
        const cancel = named(new Gtk.Button({icon_name: 'process-stop-symbolic', css_classes: ['flat']}), _('Cancel'));
        setAccessibleName(bar, title);
        cancel.connect('clicked', () => {
            cancel.sensitive = false;
            cancellable.cancel();
        });
        const pace = lineLabel('', {css_classes: ['numeric', 'dim-label']});
        let [start, total, pacedAt] = [0, 0, 0];
        [lineLabel(title), bar, pace, cancel].forEach(child => row.append(child));
        this.prepend(row);
        // It pulses while the change is being planned.
        const reveal: Timer = new Timer(() => {
            row.visible = true;
            if (bar.fraction === 0) {
                bar.pulse();
                reveal.schedule(PROGRESS_DELAY_MS);
            }
        });
        reveal.schedule(PROGRESS_DELAY_MS);
        return {
            begin(bytes) {
                [start, total] = [Date.now(), bytes];
            },
            update(fraction) {
                bar.fraction = fraction;
                if (fraction > 0 && Date.now() - Math.max(start, pacedAt) > ESTIMATE_AFTER_MS)
                    [pace.label, pacedAt] = [paceOf(fraction, total, Date.now() - start), Date.now()];
            },
            finish: () => {
                reveal.cancel();
                this.remove(row);
            },
        };
    }

    private _showCounts(collection: Collection, isFiltered: boolean): void {
        const {matching: shots, total, source, isLoading, isReading, progress} = collection;
        const count = isFiltered
            ? ngettext('%2$d of %1$d shot', '%2$d of %1$d shots', total, shots.length)
            : shotCount(shots.length);
        const text = _('%s, %s', count, fileCount(sum(shots, shot => shot.files.length)));
        this._count.label = total === 0 || source?.root.error ? '' : isLoading || isReading ? _('%s so far…', text) : text;
        this._reading.set({visible: isReading && progress > 0, fraction: progress});
    }
}
