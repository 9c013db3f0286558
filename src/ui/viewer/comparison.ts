import Gtk from 'gi://Gtk';

import type {Shot} from '../../filedata/shot.js';
import {childrenOf} from '../widgets.js';

export const MAX_COMPARED = 4;

/** Where the viewer's panes lie, and which shots a comparison has lost. */
export class Comparison {
    readonly widget = new Gtk.Grid({row_homogeneous: true, column_homogeneous: true, vexpand: true});

    private _former: string[] = [];

    show(panes: Gtk.Widget[], isNarrow: boolean): void {
        [...childrenOf(this.widget)].forEach(child => this.widget.remove(child));
        panes.forEach(pane => this.widget.attach(pane, 0, 0, 1, 1));
        this.arrange(isNarrow);
    }

    /** In a narrow window, two or three lie one above the other. */
    arrange(isNarrow: boolean): void {
        const panes = [...childrenOf(this.widget)];
        const columns = panes.length === MAX_COMPARED ? 2 : isNarrow ? 1 : panes.length;
        panes.forEach((pane, index) => this.widget.layout_manager.get_layout_child(pane)
            .set({column: index % columns, row: Math.floor(index / columns)}));
    }

    /** Call as it loses a shot, so that a failed or undone Delete brings that back. */
    remember(shots: Shot[]): void {
        if (this._former.length === 0)
            this._former = shots.map(shot => shot.primary.uri);
    }

    forget(): void {
        this._former = [];
    }

    /** Those that were remembered, as far as they are among `shots` now. */
    formerAmong(shots: Shot[]): Shot[] {
        return this._former.flatMap(uri => shots.find(shot => shot.primary.uri === uri) ?? []);
    }
}
