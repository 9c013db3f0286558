import type Gio from 'gi://Gio';

import {folderMenu} from '../actions/menus.js';
import {menuForFolder} from '../places/folderActions.js';
import type {Host} from '../window/host.js';
import {menuForTargets} from '../window/page.js';
import type {ShotGrid} from './shotGrid.js';

export function menuForGrid(host: Host, grid: ShotGrid): Gio.Menu {
    const {folder} = host.collection.selection;
    if (grid.hasTargets)
        return menuForTargets(host, false);
    return folder ? menuForFolder(folder.uri, false) : folderMenu();
}
