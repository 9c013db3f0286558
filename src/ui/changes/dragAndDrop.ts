import Gdk from 'gi://Gdk';
import Graphene from 'gi://Graphene';
import Gtk from 'gi://Gtk';

import type {ShotGrid} from '../grid/shotGrid.js';
import type {Host} from '../window/host.js';
import {uriListOf} from './clipboard.js';

const {COPY, MOVE} = Gdk.DragAction;

export type DropHandler = (kind: 'copy' | 'move', uris: string[], folder: string) => void;

/** Lets whole shots be dragged by their pictures. Whoever takes the drop does the moving. */
export function addDragSource(host: Host, grid: ShotGrid): void {
    const source = new Gtk.DragSource({actions: COPY | MOVE, propagation_phase: Gtk.PropagationPhase.CAPTURE});
    source.connect('prepare', (_source, x, y) => {
        const tile = grid.tileAt(x, y);
        if (!tile?.shot)
            return null;
        grid.ensureSelected(tile);
        source.set_icon(Gtk.WidgetPaintable.new(tile).get_current_image(), 0, 0);
        return uriListOf(host.targets);
    });
    grid.view.add_controller(source);
}

/**
 * Shots dragged within Sheaf move, or are copied with Ctrl. Those from other programs are always
 * copied: told of a move, a program may delete its files before ours are safe.
 */
export function addDropTarget(
    widget: Gtk.Widget, folderAt: (x: number, y: number, isOurs: boolean) => string | undefined, onDrop: DropHandler,
): Gtk.DropTarget {
    const target = Gtk.DropTarget.new(Gdk.FileList.$gtype, COPY | MOVE);
    const actionAt = (x: number, y: number): Gdk.DragAction => {
        const drop = target.get_current_drop();
        const isOurs = Boolean(drop?.get_drag());
        if (!drop || !folderAt(x, y, isOurs))
            return 0 as Gdk.DragAction;
        return isOurs && drop.get_actions() & MOVE ? MOVE : drop.get_actions() & COPY;
    };
    target.connect('enter', (_target, x, y) => actionAt(x, y));
    target.connect('motion', (_target, x, y) => actionAt(x, y));
    target.connect('drop', (_target, value, x, y) => {
        const action = actionAt(x, y);
        const uris = (value as unknown as Gdk.FileList).get_files().map(file => file.get_uri());
        if (action)
            onDrop(action === MOVE ? 'move' : 'copy', uris, folderAt(x, y, false)!);
        return Boolean(action);
    });
    widget.add_controller(target);
    return target;
}

/** A folder's tile takes any drop, and the rest of the page those from other programs. */
export function addGridDropTarget(host: Host, page: Gtk.Widget, grid: ShotGrid, onDrop: DropHandler): void {
    let lit: Gtk.Widget | null | undefined;
    const light = (cell: typeof lit) => {
        lit?.remove_css_class('drop-target');
        (lit = cell)?.add_css_class('drop-target');
    };
    const target = addDropTarget(page, (x, y, isOurs) => {
        const [isShown, point] = page.compute_point(grid.view, new Graphene.Point({x, y}));
        const tile = isShown && grid.view.get_mapped() ? grid.tileAt(point.x, point.y, true) : null;
        light(tile?.folder && tile.get_parent());
        return tile?.folder?.uri ?? (isOurs ? undefined : host.navigator.location);
    }, onDrop);
    target.connect('leave', () => light(null));
    target.connect('notify::current-drop', () => light(null));
}
