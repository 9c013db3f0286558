import Gdk from 'gi://Gdk';
import Gtk from 'gi://Gtk';

import type {ShotGrid} from '../grid/shotGrid.js';
import {uriListOf} from './clipboard.js';
import type {Host} from './host.js';

const {COPY, MOVE} = Gdk.DragAction;

export type DropHandler = (kind: 'copy' | 'move', uris: string[], folder: string) => void;

/** Lets whole shots be dragged by their pictures. Whoever takes the drop does the moving. */
export function addDragSource(host: Host, grid: ShotGrid): void {
    const source = new Gtk.DragSource({actions: COPY | MOVE, propagation_phase: Gtk.PropagationPhase.CAPTURE});
    source.connect('prepare', (_source, x, y) => {
        const tile = grid.tileAt(x, y);
        if (!tile)
            return null;
        grid.ensureSelected(tile.shot!);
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
    widget: Gtk.Widget, folderAt: (y: number, isOurs: boolean) => string | undefined, onDrop: DropHandler,
): void {
    const target = Gtk.DropTarget.new(Gdk.FileList.$gtype, COPY | MOVE);
    const actionAt = (y: number): Gdk.DragAction => {
        const drop = target.get_current_drop();
        const isOurs = Boolean(drop?.get_drag());
        if (!drop || !folderAt(y, isOurs))
            return 0 as Gdk.DragAction;
        return isOurs && drop.get_actions() & MOVE ? MOVE : drop.get_actions() & COPY;
    };
    target.connect('enter', (_target, _x, y) => actionAt(y));
    target.connect('motion', (_target, _x, y) => actionAt(y));
    target.connect('drop', (_target, value, _x, y) => {
        const action = actionAt(y);
        if (action)
            onDrop(
                action === MOVE ? 'move' : 'copy',
                (value as unknown as Gdk.FileList).get_files().map(file => file.get_uri()),
                folderAt(y, false)!,
            );
        return Boolean(action);
    });
    widget.add_controller(target);
}

export function addGridDropTarget(host: Host, page: Gtk.Widget, _grid: ShotGrid, onDrop: DropHandler): void {
    addDropTarget(page, (_y, isOurs) => isOurs ? undefined : host.navigator.location, onDrop);
}
