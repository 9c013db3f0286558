import GLib from 'gi://GLib';
import Gtk from 'gi://Gtk';

import {_} from '../../base/i18n.js';
import {COLOURS, type Marks, REJECTED} from '../../metadata/marks.js';
import {named, replaceChildren} from '../widgets.js';
import {labelName, starsText} from '../wording.js';

export function iconButton(icon: string, name: string, action: string, target?: string): Gtk.Button {
    const button = new Gtk.Button({icon_name: icon, css_classes: ['flat'], valign: Gtk.Align.CENTER, focus_on_click: false});
    // The action comes last, or GTK would find its target missing.
    if (target !== undefined)
        button.set_action_target_value(GLib.Variant.new_string(target));
    button.set_action_name(action);
    return named(button, name);
}

function showPressed(button: Gtk.Button, isPressed: boolean): void {
    button[isPressed ? 'add_css_class' : 'remove_css_class']('chosen');
    button.update_property([Gtk.AccessibleProperty.DESCRIPTION], [isPressed ? _('Set') : '']);
}

/** Stars and the reject, then the labels and the turns. */
export class MarksBar {
    readonly widget = new Gtk.Box({orientation: Gtk.Orientation.VERTICAL, spacing: 3, css_classes: ['marks']});

    private readonly _stars = [1, 2, 3, 4, 5].map(count => iconButton('non-starred-symbolic', starsText(count), 'win.rate', String(count)));
    private readonly _labels = COLOURS.map(colour => iconButton('media-record-symbolic', labelName(colour), 'win.label', colour));
    private readonly _reject = new Gtk.Button({label: _('Reject'), action_name: 'win.reject', focus_on_click: false, hexpand: true, halign: Gtk.Align.END, css_classes: ['reject']});

    constructor() {
        this._labels.forEach((button, index) => button.add_css_class(COLOURS[index]!));
        const turns = [
            iconButton('object-rotate-left-symbolic', _('Rotate Left'), 'win.rotate-left'),
            iconButton('object-rotate-right-symbolic', _('Rotate Right'), 'win.rotate-right'),
        ];
        turns[0]!.set({hexpand: true, halign: Gtk.Align.END});
        for (const buttons of [[...this._stars, this._reject], [...this._labels, ...turns]]) {
            const row = new Gtk.Box();
            replaceChildren(row, buttons);
            this.widget.append(row);
        }
    }

    /** Shows what all of them have. */
    show(marks: Marks[]): void {
        const shared = <Key extends 'rating' | 'label'>(key: Key) => marks.every(each => each[key] === marks[0]![key]) ? marks[0]?.[key] : undefined;
        const [rating = 0, label] = [shared('rating'), shared('label')];
        this._stars.forEach((button, index) => {
            button.icon_name = index < rating ? 'starred-symbolic' : 'non-starred-symbolic';
            button.set_action_target_value(GLib.Variant.new_string(String(index + 1 === rating ? 0 : index + 1)));
        });
        this._labels.forEach((button, index) => showPressed(button, COLOURS[index] === label));
        showPressed(this._reject, rating === REJECTED);
    }
}
