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
import {showFirstScreenFirst} from './firstScreen.js';
import {menuForGrid} from './gridMenu.js';
import {ShotGrid} from './shotGrid.js';

/** The grid with its header, as a page of the window. */
export class GridPage implements Page {
    readonly header: BrowserHeader;
    readonly content: Browser;
    readonly grid: ShotGrid;

    private readonly _menu: ContextMenu;
    private readonly _duplicates: DuplicateFinder;
    private readonly _disconnect: (() => void)[];

    constructor(
        private readonly _host: Host,
        private readonly _filters: Filters,
        runner: ChangeRunner,
        room: {width: number; height: number},
        onDrop: DropHandler,
    ) {
        const {services, collection, navigator, layout, widget} = _host;
        this.grid = new ShotGrid(services, collection, room);
        this.header = new BrowserHeader(layout, () => filterMenu(_host, _filters, layout.narrow));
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
        this.grid.folderActivated.connect(uri => void navigator.go(uri));
        widget.connect('notify::focus-widget', () => this.grid.noteFocus(widget.get_focus()));
        this._disconnect = [
            showFirstScreenFirst(this.grid.widget, collection, layout, () => this.grid.screenful),
            navigator.returned.connect(shot => this.reveal([shot])),
            navigator.cameUp.connect(uri => this.grid.revealFolder(uri)),
            navigator.moved.connect(() => this._showLocation()),
            layout.watch('narrow', () => this._showLocation()),
            collection.updated.connect(({isFresh}) => {
                this._showLocation();
                if (isFresh && layout.browsing && !widget.get_focus()?.get_mapped())
                    this.focus();
            }),
        ];
    }

    get handlers(): Handlers {
        const ask = async (name: 'rating' | 'date', choose: typeof chooseDates) => {
            const choice = await choose(this._host.widget, this._filters.choiceOf(name));
            if (choice !== null)
                this._filters.choose(name, choice);
        };
        const {collection, navigator, services} = this._host;
        return {
            reload: () => {
                services.thumbnails.forgetFailures();
                this.grid.retryThumbnails();
                return navigator.reload();
            },
            // From the viewer too, where what is typed next would otherwise rate the shot.
            'edit-location': () => {
                this._host.showGrid();
                this.header.pathBar.edit();
            },
            search: () => {
                this._host.showGrid();
                this.header.toggleSearch();
            },
            'select-all': () => collection.selection.shots = collection.shots,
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

    /** A closed stack counts for all of its shots. */
    get selectedCount(): number {
        const {source, selection, folding} = this._host.collection;
        return source?.root.error ? 0 : folding ? this.targets.length : selection.count;
    }

    focus(): void {
        this.content.focus();
    }

    /** Ends the search or, without one, the selection. */
    letGo(): void {
        if (!this.header.closeSearch())
            this._host.collection.selection.model.unselect_all();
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
        this._disconnect.forEach(each => each());
        this._duplicates.close();
        this._menu.close();
        this.content.close();
    }

    private _showLocation(): void {
        const {navigator: {location, gathering, failure}, layout, services} = this._host;
        this.header.pathBar.update(location, layout.narrow);
        this.content.update(location, failure);
        const includesSubfolders = services.settings.get_boolean('include-subfolders');
        const scope = gathering
            ? [{label: gathering.label, action: 'win.go', target: location}]
            : includesSubfolders ? [{label: _('Including Subfolders'), action: 'win.include-subfolders'}] : [];
        this.content.chipBar.chips = [...scope, ...this._filters.chips];
    }
}
