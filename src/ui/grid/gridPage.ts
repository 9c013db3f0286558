import {_} from '../../base/i18n.js';
import {resolveLocation} from '../../filedata/locations.js';
import type {Shot} from '../../filedata/shot.js';
import {ContextMenu} from '../contextMenu.js';
import {addDragSource, addDropTarget, type DropHandler} from '../controllers/dragAndDrop.js';
import type {Filters} from '../controllers/filters.js';
import type {Host} from '../controllers/host.js';
import {folderMenu} from '../menus.js';
import {menuForTargets, type Page} from '../page.js';
import {Browser} from './browser.js';
import {BrowserHeader} from './browserHeader.js';
import {ShotGrid} from './shotGrid.js';

/** The grid with its header, as a page of the window. */
export class GridPage implements Page {
    readonly header: BrowserHeader;
    readonly content: Browser;
    readonly grid: ShotGrid;

    private readonly _menu: ContextMenu;

    constructor(
        private readonly _host: Host,
        filters: Filters,
        room: {width: number; height: number},
        onDrop: DropHandler,
    ) {
        const {services, collection, navigator} = _host;
        this.grid = new ShotGrid(services, collection, room);
        this.header = new BrowserHeader(services.marks.keywords);
        this.content = new Browser(this.grid, collection);
        this._menu = new ContextMenu(this.content);

        this.grid.menuRequested.connect((x, y) => this.showMenu([x, y]));
        this.header.searched.connect(text => {
            filters.search = text;
        });
        this.header.searchLeft.connect(() => this.content.focus());
        this.header.pathBar.entered.connect(text => {
            this.content.focus();
            if (text !== null)
                void resolveLocation(text, navigator.location).then(uri => navigator.go(uri));
        });
        addDragSource(_host, this.grid);
        addDropTarget(this.content, (_y, isOurs) => isOurs ? undefined : navigator.location, onDrop);
    }

    get targets(): Shot[] {
        return this._host.collection.selection.shots;
    }

    get hasTargets(): boolean {
        return this._host.collection.selection.count > 0;
    }

    update(narrow: boolean): void {
        const {location, gathering, failure} = this._host.navigator;
        this.header.update(location, narrow);
        this.content.update(location, failure);
        const includesSubfolders = this._host.services.settings.get_boolean('include-subfolders');
        this.content.chipBar.chips = gathering
            ? [{label: gathering.label, action: 'win.go', target: location}]
            : includesSubfolders ? [{label: _('Including Subfolders'), action: 'win.include-subfolders'}] : [];
    }

    reveal(shots: Shot[]): void {
        this.grid.reveal(shots);
    }

    advance(): void {
        const {shots, selection} = this._host.collection;
        const next = shots[selection.firstPosition + 1];
        if (next)
            this.grid.reveal([next]);
    }

    zoom(direction: number): void {
        this.grid.zoom(direction);
    }

    showMenu([x, y] = this.grid.focusPoint): void {
        this._menu.popUp(this.hasTargets ? menuForTargets(this._host, false) : folderMenu(), this.grid.view, x, y);
    }

    close(): void {
        this._menu.close();
        this.content.close();
    }
}
