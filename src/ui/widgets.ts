// Small helpers that many widgets use.
import Adw from 'gi://Adw';
import Gdk from 'gi://Gdk';
import GLib from 'gi://GLib';
import Graphene from 'gi://Graphene';
import Gtk from 'gi://Gtk';
import Pango from 'gi://Pango';

import {idle} from '../base/async.js';

/** A template, as `GObject.registerClass()` takes it. */
export const templateOf = (xml: string) => new TextEncoder().encode(xml) as unknown as string;

/** For the properties of libadwaita that are always markup. */
export const asMarkup = (text: string) => GLib.markup_escape_text(text, -1);

export function setAccessibleName(widget: Gtk.Widget, name: string): void {
    widget.update_property([Gtk.AccessibleProperty.LABEL], [name]);
}

/** Gives a button with only an icon its tooltip and its accessible name. */
export function named<T extends Gtk.Widget>(widget: T, name: string): T {
    widget.tooltip_text = name;
    setAccessibleName(widget, name);
    return widget;
}

/** GJS frees a closed dialog late, and GTK would then reach for a parent that has gone. */
export function presentDialog(dialog: Gtk.Window): void {
    const handler = dialog.connect('unrealize', () => {
        dialog.disconnect(handler);
        dialog.set_transient_for(null);
    });
    dialog.present();
}

/** A dialog is no wider than a narrow window. */
export const widthOver = (parent: Gtk.Window, wanted: number) => Math.min(wanted, parent.get_width());

/** Call before each showing. Left alone, GTK gives the focus to some button, and arrow keys stop working. */
export function restoreFocusAfter(popover: Gtk.Popover): void {
    const before = popover.get_root()?.get_focus();
    const restore = () => before?.get_mapped() && before.grab_focus();
    const handler = popover.connect('closed', () => {
        popover.disconnect(handler);
        restore();
        // Newer GTK goes on to focus the menu's button. A chosen item may move the focus too, and that stands.
        void Promise.resolve().then(() => {
            const owner = popover.get_parent();
            if (owner instanceof Gtk.MenuButton && owner.get_root()?.get_focus()?.is_ancestor(owner))
                restore();
        });
    });
}

/** Once the widget's next frame has been laid out. Until then, a list's figures may be those of its last contents. */
export function afterLayout(widget: Gtk.Widget, callback: () => void): void {
    widget.add_tick_callback(() => {
        void idle().then(callback);
        return GLib.SOURCE_REMOVE;
    });
}

export function* childrenOf(parent: Gtk.Widget): Generator<Gtk.Widget> {
    for (let child = parent.get_first_child(); child; child = child.get_next_sibling())
        yield child;
}

export function replaceChildren(parent: Gtk.Box | Gtk.ListBox | Gtk.FlowBox, children: Gtk.Widget[]): void {
    [...childrenOf(parent)].forEach(child => parent.remove(child));
    children.forEach(child => parent.append(child));
}

/** GTK before 4.10 does not let a tooltip stand in for an accessible name. */
export function nameButtonsByTooltip(parent: Gtk.Widget): void {
    for (const child of childrenOf(parent)) {
        const tooltip = child.get_tooltip_text();
        if (tooltip)
            [child, ...child instanceof Gtk.MenuButton ? [child.get_first_child()!] : []].forEach(each =>
                setAccessibleName(each, tooltip),
            );
        else
            nameButtonsByTooltip(child);
    }
}

function nameItemsWithin(parent: Gtk.Widget): void {
    for (const child of childrenOf(parent)) {
        const {text} = child as {text?: string};
        if (text && child.get_css_name() === 'modelbutton') {
            child.reset_relation(Gtk.AccessibleRelation.LABELLED_BY);
            setAccessibleName(child, Pango.parse_markup(asMarkup(text), -1, '_')[2]);
        } else {
            nameItemsWithin(child);
        }
    }
}

/** Call with each new model. Newer GTK names an item by a label that it hides from screen readers. */
export function nameMenuItems(popover: Gtk.PopoverMenu): void {
    const model = popover.menu_model;
    nameItemsWithin(popover);
    for (let index = 0; index < model.get_n_items(); index++)
        model.get_item_link(index, 'section')?.connect_after('items-changed', () => nameItemsWithin(popover));
}

export const lineLabel = (label: string, properties: Partial<Gtk.Label.ConstructorProps> = {}) =>
    new Gtk.Label({label, xalign: 0, ellipsize: Pango.EllipsizeMode.MIDDLE, ...properties});

export const textLabel = (label: string, properties: Partial<Gtk.Label.ConstructorProps> = {}) =>
    new Gtk.Label({label, xalign: 0, wrap: true, wrap_mode: Pango.WrapMode.WORD_CHAR, ...properties});

export function preferencesGroup(title: string, rows: Gtk.Widget[], description = ''): Adw.PreferencesGroup {
    const box = new Adw.PreferencesGroup({title, description});
    rows.forEach(row => box.add(row));
    return box;
}

export const rect = (x: number, y: number, width: number, height: number) =>
    new Graphene.Rect().init(x, y, width, height);

export function rgba(css: string): Gdk.RGBA {
    const colour = new Gdk.RGBA();
    colour.parse(css);
    return colour;
}
