import Gdk from 'gi://Gdk';
import type Gio from 'gi://Gio';
import Graphene from 'gi://Graphene';
import Gtk from 'gi://Gtk';

import {idle} from '../base/async.js';
import type {Shot} from '../filedata/shot.js';
import type {Host} from './controllers/host.js';
import {shotMenu} from './menus.js';

/** One of the two things that a window shows: the grid or the viewer. */
export interface Page {
    readonly header: Gtk.Widget;
    readonly content: Gtk.Widget;
    readonly targets: Shot[];
    readonly hasTargets: boolean;
    /** Brings its widgets in line with the window's state. */
    update(narrow: boolean): void;
    reveal(shots: Shot[]): void;
    advance(): void;
    /** Zero goes back to the default. */
    zoom(direction: number): void;
    showMenu(): void;
    close(): void;
}

export const menuForTargets = ({targets, services}: Host, inViewer: boolean) =>
    shotMenu(targets, services.settings.get_strv('recent-folders'), inViewer);

/** Shows a menu at a point of `origin`. `parent` must be a widget with a layout manager, which places popovers. */
export function popUpMenu(model: Gio.MenuModel, parent: Gtk.Widget, origin: Gtk.Widget, x: number, y: number): void {
    const popover = Gtk.PopoverMenu.new_from_model(model);
    const [, point] = origin.compute_point(parent, new Graphene.Point({x, y}));
    popover.set({
        has_arrow: false,
        halign: Gtk.Align.START,
        pointing_to: new Gdk.Rectangle({x: point.x, y: point.y, width: 1, height: 1}),
    });
    popover.set_parent(parent);
    // Later, because the chosen action is looked up through the parent after the menu has closed.
    popover.connect('closed', () => void idle().then(() => popover.unparent()));
    popover.popup();
}
