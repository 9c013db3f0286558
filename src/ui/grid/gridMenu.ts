import type {Host} from '../controllers/host.js';
import {folderMenu} from '../menus.js';
import {menuForTargets} from '../page.js';
import type {ShotGrid} from './shotGrid.js';

export const menuForGrid = (host: Host, grid: ShotGrid) => grid.hasTargets ? menuForTargets(host, false) : folderMenu();
