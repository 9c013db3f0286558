import type Gio from 'gi://Gio';
import GObject from 'gi://GObject';
import Gtk from 'gi://Gtk';

import {Timer} from '../base/async.js';
import {sum} from '../base/collections.js';
import {_, ngettext} from '../base/i18n.js';
import type {Collection} from './model/collection.js';
import {lineLabel, named, setAccessibleName} from './widgets.js';
import {fileCount, shotCount} from './wording.js';

/** Most changes are over by then, and need no bar. */
const PROGRESS_DELAY_MS = 300;

export interface Progress {
    update(fraction: number): void;
    finish(): void;
}

/** The count of shots, and the progress of running changes. */
export class StatusBar extends Gtk.Box {
    static {
        GObject.registerClass({GTypeName: 'SheafStatusBar'}, this);
    }

    readonly counts = new Gtk.Box({spacing: 12, css_classes: ['status']});

    private readonly _count = lineLabel('', {hexpand: true, css_classes: ['numeric']});
    private readonly _selected = lineLabel('', {css_classes: ['numeric']});
    private readonly _clear = new Gtk.Button({
        label: _('Clear Filters'),
        action_name: 'win.clear-filters',
        css_classes: ['flat'],
        visible: false,
    });

    constructor() {
        super({orientation: Gtk.Orientation.VERTICAL});
        [this._count, this._selected, this._clear].forEach(child => this.counts.append(child));
        this.append(this.counts);
    }

    showCounts({shots, source, isLoading, isReading}: Collection, isFiltered: boolean): void {
        const total = sum(source?.folders ?? [], folder => folder.shots.size);
        const count = isFiltered
            ? ngettext('%2$d of %1$d shot', '%2$d of %1$d shots', total, shots.length)
            : shotCount(shots.length);
        const text = _('%s, %s', count, fileCount(sum(shots, shot => shot.files.length)));
        this._count.label = total === 0 || source?.root.error ? '' : isLoading || isReading ? _('%s so far…', text) : text;
        this._clear.visible = isFiltered;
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
        [lineLabel(title), bar, cancel].forEach(child => row.append(child));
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
            update: fraction => bar.set_fraction(fraction),
            finish: () => {
                reveal.cancel();
                this.remove(row);
            },
        };
    }
}
