import {_} from '../../base/i18n.js';
import {resolveLocation} from '../../filedata/locations.js';
import type {Shot} from '../../filedata/shot.js';
import type {Handlers} from '../actions/actions.js';
import {ContextMenu} from '../actions/contextMenu.js';
import type {ChangeRunner} from '../changes/changeRunner.js';
import {addDragSource, addGridDropTarget, type DropHandler} from '../changes/dragAndDrop.js';
import {DuplicateFinder} from '../duplicates/duplicates.js';
import {filterMenu} from '../search/filterMenu.js';
import type {Filters} from '../search/filters.js';
import {chooseDates, chooseStars} from '../search/rangeDialogs.js';
import type {Host} from '../window/host.js';
import type {Page} from '../window/page.js';
import {Browser} from './browser.js';
import {BrowserHeader} from './browserHeader.js';
import {menuForGrid} from './gridMenu.js';
import {ShotGrid} from './shotGrid.js';

/** The grid with its header, as a page of the window. */
export class GridPage implements Page {
    readonly header: BrowserHeader;
    readonly content: Browser;
    readonly grid: ShotGrid;

    private readonly _menu: ContextMenu;
    private readonly _duplicates: DuplicateFinder;

    constructor(
        private readonly _host: Host,
        private readonly _filters: Filters,
        readonly runner: ChangeRunner,
        room: {width: number; height: number},
        onDrop: DropHandler,
    ) {
        const {services, collection, navigator} = _host;
        this.grid = new ShotGrid(services, collection, room);
        this.header = new BrowserHeader(isNarrow => filterMenu(_host, _filters, isNarrow));
        this._duplicates = new DuplicateFinder(_host, runner);
        this.content = new Browser(this.grid, collection);
        this._menu = new ContextMenu(this.content);

        this.grid.menuRequested.connect((x, y) => this.showMenu([x, y]));
        this.header.searched.connect(text => {
            _filters.search = text;
        });
        this.header.searchLeft.connect(() => this.content.focus());
        this.header.pathBar.entered.connect(text => {
            this.content.focus();
            if (text !== null)
                void resolveLocation(text, navigator.location).then(uri => navigator.go(uri));
        });
        addDragSource(_host, this.grid);
        addGridDropTarget(_host, this.content, this.grid, onDrop);
    }

    get handlers(): Handlers {
        const ask = async (name: 'rating' | 'date', choose: typeof chooseDates) => {
            const choice = await choose(this._host.widget, this._filters.choiceOf(name));
            if (choice !== null)
                this._filters.choose(name, choice);
        };
        return {
            'choose-stars': () => ask('rating', chooseStars),
            'choose-dates': () => ask('date', chooseDates),
            duplicates: () => this._duplicates.run(),
            'clear-filters': () => {
                this.header.closeSearch();
                this._filters.clear();
            },
        };
    }

    get targets(): Shot[] {
        return this.grid.targets;
    }

    get hasTargets(): boolean {
        return this.grid.hasTargets;
    }

    update(narrow: boolean): void {
        const {location, gathering, failure} = this._host.navigator;
        this.header.update(location, narrow);
        this.content.update(location, failure);
        const includesSubfolders = this._host.services.settings.get_boolean('include-subfolders');
        const scope = gathering
            ? [{label: gathering.label, action: 'win.go', target: location}]
            : includesSubfolders ? [{label: _('Including Subfolders'), action: 'win.include-subfolders'}] : [];
        this.content.chipBar.chips = [...scope, ...this._filters.chips];
    }

    reveal(shots: Shot[]): void {
        this.grid.reveal(shots);
    }

    advance(): void {
        this.grid.advance();
    }

    zoom(direction: number): void {
        this.grid.zoom(direction);
    }

    showMenu([x, y] = this.grid.focusPoint): void {
        this._menu.popUp(menuForGrid(this._host, this.grid), this.grid.view, x, y);
    }

    close(): void {
        this._duplicates.close();
        this._menu.close();
        this.content.close();
    }
}
