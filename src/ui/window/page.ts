import type Gtk from 'gi://Gtk';

import type {Shot} from '../../filedata/shot.js';
import {shotMenu} from '../actions/menus.js';
import type {Host} from './host.js';

/** One of the two things that a window shows: the grid or the viewer. */
export interface Page {
    readonly header: Gtk.Widget;
    readonly content: Gtk.Widget;
    readonly targets: Shot[];
    readonly hasTargets: boolean;
    focus(): void;
    reveal(shots: Shot[]): void;
    advance(): void;
    /** Zero goes back to the default. */
    zoom(direction: number): void;
    showMenu(): void;
    close(): void;
}

export const menuForTargets = ({targets, services}: Host, inViewer: boolean) =>
    shotMenu(targets, services.settings.get_strv('recent-folders'), inViewer, services.settings.get_boolean('stacks'));
