import Adw from 'gi://Adw';
import GObject from 'gi://GObject';
import Gtk from 'gi://Gtk';

import {_} from '../../base/i18n.js';
import {presentDialog, templateOf} from '../widgets.js';
import template from './alert.ui';

export interface Answer {
    id: string;
    label: string;
    destructive?: boolean;
}

/**
 * A message with answers. libadwaita has none that serves every version: the oldest lacks AlertDialog,
 * and in the newer ones MessageDialog prints warnings.
 */
export class Alert extends Adw.Window {
    static {
        GObject.registerClass(
            {GTypeName: 'SheafAlert', Template: templateOf(template), InternalChildren: ['body', 'extra', 'buttons']},
            this,
        );
        this.set_accessible_role(Gtk.AccessibleRole.ALERT_DIALOG);
    }

    declare private _body: Gtk.Label;
    declare private _extra: Adw.Bin;
    declare private _buttons: Gtk.Box;

    constructor(parent: Gtk.Window, title: string) {
        super({title, transient_for: parent});
    }

    set body(text: string) {
        this._body.set({label: text, visible: text !== ''});
        this.update_property([Gtk.AccessibleProperty.DESCRIPTION], [text]);
    }

    set extra(child: Gtk.Widget) {
        this._extra.set({child, visible: true});
    }

    /** Resolves with the answer's id, or null for Cancel. Enter never chooses something destructive. */
    choose(answers: Answer[], cancelLabel = _('_Cancel')): Promise<string | null> {
        let chosen: string | null = null;
        const isStacked = answers.length > 1;
        this._buttons.orientation = isStacked ? Gtk.Orientation.VERTICAL : Gtk.Orientation.HORIZONTAL;
        for (const {id, label, destructive} of [{id: null, label: cancelLabel, destructive: false}, ...answers]) {
            const button = Gtk.Button.new_with_mnemonic(label);
            if (id === answers.at(-1)?.id)
                button.add_css_class(destructive ? 'destructive-action' : 'suggested-action');
            button.connect('clicked', () => {
                chosen = id;
                this.close();
            });
            this._buttons[isStacked ? 'prepend' : 'append'](button);
            if (!destructive)
                this.default_widget = button;
        }
        presentDialog(this);
        this.default_widget.grab_focus();
        return new Promise(resolve => this.connect('close-request', () => {
            resolve(chosen);
            return false;
        }));
    }
}
