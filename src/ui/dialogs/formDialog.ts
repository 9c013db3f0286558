import Adw from 'gi://Adw';
import GObject from 'gi://GObject';
import Gtk from 'gi://Gtk';

import {fillList, lineLabel, presentDialog, setAccessibleName, templateOf} from '../widgets.js';
import template from './formDialog.ui';

const WIDTH = 560;

/** A dialog with Cancel and one action in its header bar. */
export class FormDialog extends Adw.Window {
    static {
        GObject.registerClass({
            GTypeName: 'SheafFormDialog',
            Template: templateOf(template),
            InternalChildren: ['acceptButton', 'body'],
        }, this);
    }

    declare private _acceptButton: Gtk.Button;
    declare private _body: Gtk.Box;

    private _accepted = false;

    constructor(parent: Gtk.Window, title: string, acceptLabel: string, children: Gtk.Widget[]) {
        super({transient_for: parent, title, default_width: Math.min(WIDTH, parent.get_width())});
        this._acceptButton.label = acceptLabel;
        this._acceptButton.connect('clicked', () => this.accept());
        children.forEach(child => this._body.append(child));
    }

    set canAccept(can: boolean) {
        this._acceptButton.sensitive = can;
    }

    accept(): void {
        this._accepted = this._acceptButton.sensitive;
        if (this._accepted)
            this.close();
    }

    /** Resolves with whether the action was chosen. */
    run(focus: Gtk.Widget = this._acceptButton): Promise<boolean> {
        presentDialog(this);
        focus.grab_focus();
        return new Promise(resolve => this.connect('close-request', () => {
            resolve(this._accepted);
            return false;
        }));
    }
}

export interface PairRow {
    left: string;
    right: string;
    /** A style class for the right side, and the reason for it. */
    style?: 'error' | 'dim-label';
    reason?: string;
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
