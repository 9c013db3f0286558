import type Adw from 'gi://Adw';
import type Gtk from 'gi://Gtk';

import {Signal} from '../../base/async.js';
import {unique} from '../../base/collections.js';
import {isMissing, UserError} from '../../base/errors.js';
import {_} from '../../base/i18n.js';
import type {Shot} from '../../filedata/shot.js';
import type {Handlers} from '../actions/actions.js';
import type {GridPage} from '../grid/gridPage.js';
import type {Stacking} from '../stacks/stacking.js';
import {MAX_COMPARED} from '../viewer/comparison.js';
import {viewerHandlers, ViewerPage} from '../viewer/viewerPage.js';
import type {Host} from './host.js';
import type {Page} from './page.js';

/** Switches a window between the grid and the viewer. */
export class Pages {
    /** What actions would apply to may have changed. */
    readonly targetsChanged = new Signal();
    current: Page;

    private _viewerPage: ViewerPage | null = null;

    constructor(
        private readonly _host: Host,
        private readonly _headerBin: Adw.Bin,
        private readonly _stack: Gtk.Stack,
        private readonly _gridPage: GridPage,
        private readonly _stacking: Stacking,
    ) {
        const [{collection, navigator, widget}, {grid}] = [_host, _gridPage];
        this.current = _gridPage;
        _stack.add_child(_gridPage.content);
        _headerBin.child = _gridPage.header;

        collection.updated.connect(() => {
            if (isMissing(collection.source?.root.error))
                this.showGrid();
            this.targetsChanged.emit();
        });
        collection.selection.model.connect('selection-changed', () => this.targetsChanged.emit());
        navigator.photoOpened.connect(shot => this.showViewer([shot]));
        navigator.folderOpened.connect(() => {
            this.showGrid();
            widget.set_focus(null);
        });
        grid.activated.connect(shot => this.showViewer([shot]));
        grid.unfold = _stacking.unfold;
        grid.stackClicked.connect(shot => void _stacking.toggle([shot]));
        _stacking.changed.connect(() => {
            grid.refresh();
            this.targetsChanged.emit();
        });
    }

    get handlers(): Handlers {
        const {collection, widget} = this._host;
        return {
            view: () => this.showViewer(collection.selection.shots.slice(0, 1)),
            compare: () => this._compare(),
            leave: () => widget.fullscreened
                ? widget.unfullscreen()
                : this._isInGrid ? this._gridPage.letGo() : this.showGrid(),
            fullscreen: () => widget.fullscreened ? widget.unfullscreen() : widget.fullscreen(),
            slideshow: () => this._toggleSlideshow(),
            'zoom-in': () => this.current.zoom(1),
            'zoom-out': () => this.current.zoom(-1),
            'zoom-reset': () => this.current.zoom(0),
            'context-menu': () => this.current.showMenu(),
            ...viewerHandlers(this._host, () => this._viewing.viewer),
        };
    }

    showViewer(shots: Shot[]): void {
        this._setPage(this._viewing);
        void this._stacking.setInViewer(true);
        this._viewing.viewer.open(shots);
    }

    showGrid(): void {
        if (this._isInGrid)
            return;
        const {viewer} = this._viewing;
        const shots = viewer.isComparing ? viewer.shots : this.current.targets;
        this._setPage(this._gridPage);
        viewer.leave();
        this._gridPage.focus();
        this.reveal(shots);
        void this._stacking.setInViewer(false)
            .then(() => this._host.collection.folding && this._isInGrid && this.reveal(shots));
    }

    reveal(shots: Shot[]): void {
        this.current.reveal(this._stacking.tilesOf(shots));
    }

    goTo(shot: Shot): void {
        if (this._isInGrid)
            this.reveal([shot]);
        else
            this._viewing.viewer.open([shot]);
    }

    targetsOrFocused(): Shot[] {
        const focused = this._isInGrid && !this.current.hasTargets && this._gridPage.grid.focusedShot;
        if (focused)
            this.reveal([focused]);
        return this.current.targets;
    }

    close(): void {
        this._viewerPage?.close();
        this._gridPage.close();
    }

    private get _isInGrid(): boolean {
        return this.current === this._gridPage;
    }

    /** Built on first use. */
    private get _viewing(): ViewerPage {
        if (!this._viewerPage) {
            const page = this._viewerPage = new ViewerPage(this._host);
            this._stack.add_child(page.content);
            page.viewer.changed.connect(() => this.targetsChanged.emit());
            page.viewer.emptied.connect(() => this.showGrid());
        }
        return this._viewerPage;
    }

    private _setPage(page: Page): void {
        this.current = page;
        this._headerBin.child = page.header;
        this._stack.visible_child = page.content;
        this._host.layout.browsing = this._isInGrid;
        this.targetsChanged.emit();
    }

    private _compare(): void {
        const {targets, collection: {shots, selection}} = this._host;
        const [tile, ...others] = this._isInGrid ? selection.shots : this._viewing.viewer.shots;
        const best = tile && others.length === 0 ? this._stacking.bestOf(tile) : [];
        if (best.length > 1) {
            // A frame that is on show by itself stays among them.
            this.showViewer(unique([tile!, ...best]).slice(0, MAX_COMPARED));
            return;
        }
        // From one shot, or in the viewer, each press adds the next shot.
        const shown = this._isInGrid ? targets : this._viewing.viewer.shots;
        const next = this._isInGrid && targets.length > 1 ? undefined : shots[shots.indexOf(shown.at(-1)!) + 1];
        const compared = [...shown, ...next ? [next] : []].slice(0, MAX_COMPARED);
        if (compared.length < 2 || targets.length > MAX_COMPARED)
            throw new UserError(_('Select two to four shots to compare'));
        this.showViewer(compared);
    }

    private _toggleSlideshow(): void {
        const {targets, collection, widget} = this._host;
        const first = targets[0] ?? collection.shots[0];
        const starts = first !== undefined && (this._isInGrid || !this._viewing.viewer.isSlideshow);
        if (starts)
            this.showViewer([first]);
        this._viewing.viewer.isSlideshow = starts;
        widget.fullscreened = starts;
    }
}
