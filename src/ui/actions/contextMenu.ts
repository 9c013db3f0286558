import Gdk from 'gi://Gdk';
import type Gio from 'gi://Gio';
import Graphene from 'gi://Graphene';
import Gtk from 'gi://Gtk';

import {nameMenuItems, restoreFocusAfter} from '../widgets.js';

/** One popover for all of a page's menus: GTK 4.8 crashes if a popover is freed while the pointer rests on it. */
export class ContextMenu {
    private _popover: Gtk.PopoverMenu | null = null;

    /** `_parent` must be a widget with a layout manager, which places popovers. */
    constructor(private readonly _parent: Gtk.Widget) {}

    /** At a point of `origin`. */
    popUp(model: Gio.MenuModel, origin: Gtk.Widget, x: number, y: number): void {
        if (!this._popover) {
            // Beside the point, from where it may slide up: above or below, a long menu is cut off.
            const position = Gtk.PositionType[origin.get_direction() === Gtk.TextDirection.RTL ? 'LEFT' : 'RIGHT'];
            this._popover = new Gtk.PopoverMenu({has_arrow: false, position, valign: Gtk.Align.START});
            this._popover.set_parent(this._parent);
        }
        const [, point] = origin.compute_point(this._parent, new Graphene.Point({x, y}));
        this._popover.set_menu_model(model);
        this._popover.set_pointing_to(new Gdk.Rectangle({x: point.x, y: point.y, width: 1, height: 1}));
        nameMenuItems(this._popover);
        restoreFocusAfter(this._popover);
        this._popover.popup();
    }

    close(): void {
        this._popover?.unparent();
    }
}
