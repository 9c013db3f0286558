import Gtk from 'gi://Gtk';

import {lineLabel, setAccessibleName} from '../widgets.js';

export interface PairRow {
    left: string;
    right: string;
    /** A style class for the right side, and the reason for it. */
    style?: 'error' | 'dim-label';
    reason?: string;
}

/** A list view of rows that are built once and filled from `items`. */
function fillList<T>(view: Gtk.ListView, items: T[], build: (item: T) => Gtk.Widget): void {
    const factory = new Gtk.SignalListItemFactory();
    factory.connect('bind', (_factory, object) => {
        const item = object as Gtk.ListItem;
        item.activatable = false;
        item.child = build(items[item.position]!);
    });
    view.set_model(null);
    view.set_factory(factory);
    view.set_model(new Gtk.NoSelection({model: Gtk.StringList.new(items.map(() => ''))}));
}

/** A scrolling list of two columns, such as names before and after. */
export class PairList {
    readonly widget: Gtk.ScrolledWindow;

    private readonly _view = new Gtk.ListView({css_classes: ['pairs']});

    constructor(name: string) {
        this.widget = new Gtk.ScrolledWindow({
            child: this._view,
            vexpand: true,
            min_content_height: 240,
            has_frame: true,
            hscrollbar_policy: Gtk.PolicyType.NEVER,
        });
        setAccessibleName(this._view, name);
    }

    set rows(rows: PairRow[]) {
        fillList(this._view, rows, ({left, right, style, reason}) => {
            const box = new Gtk.Box({spacing: 12, homogeneous: true, tooltip_text: reason ?? ''});
            box.append(lineLabel(left));
            box.append(lineLabel(style === 'error' ? `⚠ ${right}` : right, {css_classes: style ? [style] : []}));
            return box;
        });
    }
}
