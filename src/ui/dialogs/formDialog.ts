import Adw from 'gi://Adw';
import GObject from 'gi://GObject';
import Gtk from 'gi://Gtk';

import {presentDialog, templateOf, widthOver} from '../widgets.js';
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
        super({transient_for: parent, title, default_width: widthOver(parent, WIDTH)});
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
