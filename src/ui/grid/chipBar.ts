import GLib from 'gi://GLib';
import GObject from 'gi://GObject';
import Gtk from 'gi://Gtk';

import {_} from '../../base/i18n.js';
import {lineLabel, named, replaceChildren} from '../widgets.js';

export interface Chip {
    label: string;
    /** What a click activates, to take the chip's condition away. */
    action: string;
    target?: string;
}

function buttonFor({label, action, target}: Chip): Gtk.Widget {
    const content = new Gtk.Box({spacing: 6});
    content.append(lineLabel(label, {max_width_chars: 28}));
    content.append(new Gtk.Image({icon_name: 'window-close-symbolic'}));
    const button = new Gtk.Button({child: content, focus_on_click: false});
    // Not as its action, or a button for a setting would draw itself as a toggle.
    button.connect(
        'clicked', () => button.activate_action(action, target === undefined ? null : GLib.Variant.new_string(target)),
    );
    return named(button, _('Remove “%s”', label));
}

/** Whatever makes the grid show other than its folder's shots, each as a button that takes it away. */
export class ChipBar extends Gtk.Box {
    static {
        GObject.registerClass({GTypeName: 'SheafChipBar'}, this);
    }

    private _row: Gtk.Box | null = null;
    private _shown = '[]';

    constructor() {
        super({visible: false, css_classes: ['chip-bar']});
    }

    set chips(chips: Chip[]) {
        if (JSON.stringify(chips) === this._shown)
            return;
        this._shown = JSON.stringify(chips);
        if (!this._row) {
            this._row = new Gtk.Box({spacing: 6, halign: Gtk.Align.START});
            this.append(
                new Gtk.ScrolledWindow({child: this._row, hexpand: true, vscrollbar_policy: Gtk.PolicyType.NEVER}),
            );
            (this._row.get_parent() as Gtk.Viewport).hscroll_policy = Gtk.ScrollablePolicy.NATURAL;
        }
        replaceChildren(this._row, chips.map(buttonFor));
        this.visible = chips.length > 0;
    }
}
