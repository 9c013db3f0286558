import type Gio from 'gi://Gio';

import type {Host} from '../controllers/host.js';
import {folderMenu} from '../menus.js';
import {menuForTargets} from '../page.js';
import {menuForFolder} from '../places/folderActions.js';
import type {ShotGrid} from './shotGrid.js';

export function menuForGrid(host: Host, grid: ShotGrid): Gio.Menu {
    const {folder} = host.collection.selection;
    if (grid.hasTargets)
        return menuForTargets(host, false);
    return folder ? menuForFolder(folder.uri, false) : folderMenu();
}
