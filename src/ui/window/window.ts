import Adw from 'gi://Adw';
import type Gdk from 'gi://Gdk';
import GObject from 'gi://GObject';
import type Gtk from 'gi://Gtk';

import {idle, Timer} from '../../base/async.js';
import {isMissing} from '../../base/errors.js';
import {_} from '../../base/i18n.js';
import {isLocal} from '../../filedata/locations.js';
import type {Shot} from '../../filedata/shot.js';
import {enableActions} from '../actions/actions.js';
import type {Services} from '../app/services.js';
import {ChangeRunner} from '../changes/changeRunner.js';
import type {DropHandler} from '../changes/dragAndDrop.js';
import {FileActions} from '../changes/fileActions.js';
import {type Direction, Undo} from '../changes/undo.js';
import {describingHandlers} from '../details/describing.js';
import {closeDialogsOf, confirm} from '../dialogs/questions.js';
import {exportHandlers} from '../export/exporting.js';
import {GridPage} from '../grid/gridPage.js';
import {Importing} from '../import/importing.js';
import {Culling} from '../marks/culling.js';
import {Collection} from '../model/collection.js';
import {folderHandlers} from '../places/folderActions.js';
import {Navigator} from '../places/navigator.js';
import {folderTitle} from '../places/placeList.js';
import {Filters} from '../search/filters.js';
import {Stacking} from '../stacks/stacking.js';
import {ViewerPage} from '../viewer/viewerPage.js';
import {asMarkup, templateOf} from '../widgets.js';
import type {Host, ToastButton} from './host.js';
import type {Page} from './page.js';
import {Panels} from './panels.js';
import {StatusBar} from './statusBar.js';
import template from './window.ui';
import {addWindowActions} from './windowActions.js';

/** The header bar and the status bar, roughly. */
const BARS_HEIGHT = 80;
const FIRST_FRAME_PATIENCE_MS = 300;

/** Joins the parts of one window, and switches between its two pages. */
export class SheafWindow extends Adw.ApplicationWindow implements Host {
    static {
        GObject.registerClass({
            GTypeName: 'SheafWindow',
            Template: templateOf(template),
            InternalChildren: ['headerBin', 'sidebarFlap', 'detailsFlap', 'main', 'toasts', 'pages'],
        }, this);
    }

    declare private _headerBin: Adw.Bin;
    declare private _sidebarFlap: Adw.Flap;
    declare private _detailsFlap: Adw.Flap;
    declare private _main: Gtk.Box;
    declare private _toasts: Adw.ToastOverlay;
    declare private _pages: Gtk.Stack;

    readonly widget: Gtk.Window = this;
    readonly statusBar = new StatusBar();
    readonly collection: Collection;
    readonly navigator: Navigator;
    readonly filters: Filters;
    readonly panels: Panels;
    readonly gridPage: GridPage;
    readonly stacking: Stacking;
    page: Page;

    private readonly _runner: ChangeRunner;
    private readonly _undo: Undo;
    private readonly _disconnect: (() => void)[];
    private _viewerPage: ViewerPage | null = null;
    private _toast: Adw.Toast | null = null;
    private _mayClose = false;

    constructor(application: Gtk.Application, readonly services: Services) {
        const {settings} = services;
        super({
            application,
            maximized: settings.get_boolean('window-maximized'),
            default_width: settings.get_int('window-width'),
            default_height: settings.get_int('window-height'),
        });
        this.collection = new Collection(services);
        this.navigator = new Navigator(this, services, this.collection);
        this.filters = new Filters(this, settings, this.collection);
        this._runner = new ChangeRunner(this, id => void this._undo.entry(id));
        const culling = new Culling(this);
        this._undo = new Undo(this, this._runner, culling);
        const files = new FileActions(this, this._runner, culling);
        const onDrop: DropHandler = (kind, uris, folder) => void files.transfer(kind, uris, folder);

        const {width, height} = this._expectedSize();
        this.panels = new Panels(this, this._sidebarFlap, this._detailsFlap, width, onDrop,
            (shots, edit) => void culling.apply(shots, edit));
        this.page = this.gridPage = new GridPage(this, this.filters, this._runner, {
            width: this.panels.contentWidth,
            height: height - BARS_HEIGHT,
        }, onDrop);
        this._pages.add_child(this.gridPage.content);
        this._headerBin.child = this.gridPage.header;
        this._main.append(this.statusBar);
        this.stacking = new Stacking(this, culling);
        const importing = new Importing(this, this._runner);
        addWindowActions(this, {
            ...culling.handlers,
            ...files.handlers,
            ...this.gridPage.handlers,
            ...importing.handlers,
            ...this.stacking.handlers,
            ...folderHandlers(this, parent => void this.panels.sidebar.tree.reload(parent)),
            ...this._undo.handlers,
            ...exportHandlers(this, this._runner),
            ...describingHandlers(this, culling, () => this.panels.editDescription()),
        });
        this.panels.detailsLeft.connect(() =>
            this.isInGrid ? this.gridPage.content.focus() : this.viewerPage.viewer.focus());
        this.panels.sidebar.mounted.connect(mount => void importing.offer(mount));

        this._connectParts();
        this._disconnect = [
            services.pool.broken.connect(message => this.toast(message)),
            services.namingChanged.connect(() => void this.navigator.relist()),
            services.watchSettings(['include-subfolders'], () => void this.navigator.relist()),
            services.watchSettings(['sort-order', 'sort-reversed'], () => this.filters.apply()),
            services.watchSettings(['show-sidebar', 'show-details'], () => this.panels.arrange()),
            services.watchSettings(['auto-advance'], () => this.is_active && this.toast(
                settings.get_boolean('auto-advance') ? _('Advancing after each rating') : _('Staying after each rating'))),
            services.watchSettings(['show-filmstrip'], () => this._update()),
        ];
    }

    get targets(): Shot[] {
        return this.page.targets;
    }

    get isInGrid(): boolean {
        return this.page === this.gridPage;
    }

    /** Built on first use. */
    get viewerPage(): ViewerPage {
        if (!this._viewerPage) {
            const page = this._viewerPage = new ViewerPage(this);
            this._pages.add_child(page.content);
            page.viewer.changed.connect(() => this._update());
            page.viewer.emptied.connect(() => this.showGrid());
        }
        return this._viewerPage;
    }

    /** Shows the window. Resolves once the location is listed. */
    start(uri: string): Promise<void> {
        // A first frame that already has its pictures comes sooner than one after two empty ones.
        const present = () => {
            patience.cancel();
            waits.forEach(disconnect => disconnect());
            this.present();
        };
        const patience = new Timer(present);
        const waits = [this.gridPage.grid.filled.connect(present), this.navigator.photoOpened.connect(present)];
        patience.schedule(FIRST_FRAME_PATIENCE_MS);
        this._disconnect.push(() => patience.cancel());
        void this._runner.recover();
        return this.navigator.go(uri);
    }

    showViewer(shots: Shot[]): void {
        this._setPage(this.viewerPage);
        void this.stacking.setInViewer(true);
        this.viewerPage.viewer.open(shots);
    }

    showGrid(): void {
        if (this.isInGrid)
            return;
        const {viewer} = this.viewerPage;
        const shots = viewer.isComparing ? viewer.shots : this.targets;
        this._setPage(this.gridPage);
        viewer.leave();
        this.gridPage.content.focus();
        this.reveal(shots);
        void this.stacking.setInViewer(false)
            .then(() => this.collection.folding && this.isInGrid && this.reveal(shots));
    }

    reveal(shots: Shot[]): void {
        this.page.reveal(this.stacking.tilesOf(shots));
    }

    goTo(shot: Shot): void {
        if (this.isInGrid)
            this.reveal([shot]);
        else
            this.viewerPage.viewer.open([shot]);
    }

    targetsOrFocused(): Shot[] {
        const focused = this.isInGrid && !this.page.hasTargets && this.gridPage.grid.focusedShot;
        if (focused)
            this.reveal([focused]);
        return this.targets;
    }

    labelOfStep(direction: Direction): Promise<string | null> {
        return this._undo.labelOf(direction);
    }

    advance(): void {
        this.page.advance();
    }

    toast(text: string, button?: ToastButton): void {
        this._toast?.dismiss();
        const toast = this._toast = new Adw.Toast({title: asMarkup(text), ...button && {button_label: button.label}});
        if (button?.lasts)
            toast.timeout = 0;
        toast.connect('button-clicked', () => button?.run());
        const handler = toast.connect('dismissed', () => {
            toast.disconnect(handler);
            this._toast = null;
        });
        this._toasts.add_toast(toast);
    }

    /** Ratings reach the disk, and running changes leave every shot whole, before the window goes. */
    async stopAndClose(): Promise<void> {
        this.panels.saveDetails();
        this._runner.cancelAll();
        closeDialogsOf(this);
        await Promise.all([this._runner.settled(), this.services.marks.flush()]);
        if (this._mayClose)
            return;
        this._mayClose = true;
        this.close();
    }

    private get _selectedCount(): number {
        const {source, selection, folding} = this.collection;
        return source?.root.error ? 0 : folding ? this.gridPage.targets.length : selection.count;
    }

    private _expectedSize(): {width: number; height: number} {
        const monitor = this.maximized ? this.get_display().get_monitors().get_item(0) as Gdk.Monitor | null : null;
        return monitor?.geometry ?? {width: this.default_width, height: this.default_height};
    }

    private _connectParts(): void {
        const {collection, navigator, panels: {sidebar}} = this;
        const showLocation = () => {
            const root = collection.source?.root;
            this.statusBar.showCounts(collection, this.filters.isActive);
            sidebar.update(navigator.location, root?.error ? undefined : root);
            if (isMissing(root?.error))
                this.showGrid();
            this._update();
        };
        let hadError = false;
        collection.updated.connect(({isFresh}) => {
            showLocation();
            if (isFresh && this.isInGrid && !this.get_focus()?.get_mapped())
                this.gridPage.content.focus();
            // A server that is back may have an interrupted change waiting for it.
            if (hadError && collection.source?.root.error === null && !collection.isLoading)
                void this._runner.recover();
            hadError = Boolean(collection.source?.root.error);
        });
        collection.selection.model.connect('selection-changed', () => this._update());
        navigator.moved.connect(() => {
            this.title = folderTitle(navigator.location);
            showLocation();
        });
        navigator.photoOpened.connect(shot => this.showViewer([shot]));
        navigator.returned.connect(shot => this.gridPage.reveal([shot]));
        navigator.folderOpened.connect(() => {
            this.showGrid();
            this.set_focus(null);
        });
        sidebar.mounted.connect(() => void this._runner.recover());
        const {grid} = this.gridPage;
        grid.activated.connect(shot => this.showViewer([shot]));
        grid.folderActivated.connect(uri => void navigator.go(uri));
        navigator.cameUp.connect(uri => grid.revealFolder(uri));
        grid.unfold = this.stacking.unfold;
        grid.stackClicked.connect(shot => void this.stacking.toggle([shot]));
        this.stacking.changed.connect(() => {
            grid.refresh();
            this._update();
        });

        this.connect('notify::fullscreened', () => {
            if (!this.fullscreened && this._viewerPage?.viewer.isSlideshow)
                this._viewerPage.viewer.isSlideshow = false;
            this._update();
        });
        this.connect(
            'realize',
            () => this.get_surface()!.connect('notify::width', () => void idle().then(() => this._onResized())),
        );
        this.connect('notify::focus-widget', () => this.gridPage.grid.noteFocus(this.get_focus()));
        this.connect('close-request', () => this._onCloseRequest());
    }

    private _onResized(): void {
        if (this.get_width() === 0 || this._mayClose)
            return;
        this.panels.arrange({width: this.get_width()});
        this._update();
    }

    private _setPage(page: Page): void {
        this.page = page;
        this._headerBin.child = page.header;
        this._pages.visible_child = page.content;
        this._toasts.set_css_classes(this.isInGrid ? [] : ['over-viewer']);
        this.statusBar.counts.visible = this.isInGrid;
        this.panels.arrange({inGrid: this.isInGrid});
        this._update();
    }

    private _update(): void {
        const {page, isInGrid, navigator} = this;
        page.update(this.panels.isNarrow);
        this.panels.updateDetails();
        this.statusBar.showSelected(this._selectedCount);
        const met = {
            grid: isInGrid,
            viewer: !isInGrid,
            shots: page.hasTargets,
            tiles: this.collection.shots.length > 0 || page.hasTargets,
            ...navigator.canGo,
        };
        enableActions(this, need => met[need]);
    }

    /** Returns true to keep the window for now. */
    private _onCloseRequest(): boolean {
        if (!this._mayClose) {
            void this._askAndClose();
            return true;
        }
        const {settings} = this.services;
        // A server would ask for its password unbidden at the next start.
        if (isLocal(this.navigator.location))
            settings.set_string('last-folder', this.navigator.location);
        settings.set_int('window-width', this.default_width);
        settings.set_int('window-height', this.default_height);
        settings.set_boolean('window-maximized', this.maximized);
        this._toast?.dismiss();
        this._disconnect.forEach(each => each());
        [this.stacking, this.panels, this._viewerPage, this.gridPage, this.navigator].forEach(part => part?.close());
        return false;
    }

    private async _askAndClose(): Promise<void> {
        const lines = [_('Shots that are done stay done, and the rest stay as they were.')];
        if (
            !this._runner.isBusy ||
            await confirm(this, _('Stop the Running Change?'), lines, _('_Stop and Close'), true)
        )
            await this.stopAndClose();
    }
}
