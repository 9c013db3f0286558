import GObject from 'gi://GObject';
import Gtk from 'gi://Gtk';

import {_} from '../../base/i18n.js';
import {rect, rgba, setAccessibleName} from '../widgets.js';

const COLOURS = ['rgba(246, 97, 81, 0.55)', 'rgba(51, 209, 122, 0.5)', 'rgba(53, 132, 228, 0.55)'].map(rgba);

export class Histogram extends Gtk.Widget {
    static {
        GObject.registerClass({GTypeName: 'SheafHistogram', CssName: 'histogram'}, this);
        this.set_accessible_role(Gtk.AccessibleRole.IMG);
    }

    private _channels: number[][] = [];

    constructor() {
        super({height_request: 90, overflow: Gtk.Overflow.HIDDEN, css_classes: ['card']});
        setAccessibleName(this, _('Histogram'));
    }

    set channels(channels: number[][]) {
        this._channels = channels;
        this.queue_draw();
    }

    vfunc_snapshot(snapshot: Gtk.Snapshot): void {
        const [width, height] = [this.get_width(), this.get_height()];
        // Clipped shadows or highlights would flatten all the rest, so the two ends may run off the top.
        const peak = Math.max(1, ...this._channels.flatMap(counts => counts.slice(1, -1)));
        this._channels.forEach((counts, channel) => counts.forEach((count, bin) => {
            const [left, right] = [bin, bin + 1].map(edge => Math.round(edge * width / counts.length)) as [
                number, number,
            ];
            const bar = Math.min(1, Math.sqrt(count / peak) * 0.92) * height;
            if (bar > 0)
                snapshot.append_color(COLOURS[channel]!, rect(left, height - bar, right - left, bar));
        }));
    }
}
