import Adw from 'gi://Adw';
import type Gdk from 'gi://Gdk';
import GObject from 'gi://GObject';
import type Gtk from 'gi://Gtk';

import {Timer} from '../../base/async.js';
import {causeOf, isCancelled, UserError} from '../../base/errors.js';
import {_} from '../../base/i18n.js';
import {isLocal} from '../../filedata/locations.js';
import type {Shot} from '../../filedata/shot.js';
import {addActions, addShortcuts, enableActions, type Handlers} from '../actions/actions.js';
import {showAbout, showShortcuts} from '../app/help.js';
import {showPreferences} from '../app/preferences.js';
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
import {Navigator} from '../places/navigator.js';
import {otherAppHandlers} from '../places/otherApps.js';
import {folderTitle} from '../places/placeList.js';
import {Filters} from '../search/filters.js';
import {Stacking} from '../stacks/stacking.js';
import {templateOf} from '../widgets.js';
import type {Host} from './host.js';
import {Layout} from './layout.js';
import {Pages} from './pages.js';
import {Panels} from './panels.js';
import {StatusBar} from './statusBar.js';
import {type ToastButton, Toasts} from './toasts.js';
import template from './window.ui';

const SETTINGS_ACTIONS = [
    'auto-advance', 'include-subfolders', 'show-details', 'show-filmstrip', 'sort-order', 'sort-reversed', 'stacks',
];
/** The header bar and the status bar, roughly. */
const BARS_HEIGHT = 80;
const FIRST_FRAME_PATIENCE_MS = 300;

/** Joins the parts of one window. */
export class SheafWindow extends Adw.ApplicationWindow implements Host {
    static {
        GObject.registerClass({
            GTypeName: 'SheafWindow',
            Template: templateOf(template),
            InternalChildren: ['headerBin', 'sidebarFlap', 'detailsFlap', 'main', 'toastOverlay', 'stack'],
        }, this);
    }

    declare private _headerBin: Adw.Bin;
    declare private _sidebarFlap: Adw.Flap;
    declare private _detailsFlap: Adw.Flap;
    declare private _main: Gtk.Box;
    declare private _toastOverlay: Adw.ToastOverlay;
    declare private _stack: Gtk.Stack;

    readonly widget: Gtk.Window = this;
    readonly layout = new Layout();
    readonly statusBar: StatusBar;
    readonly collection: Collection;
    readonly navigator: Navigator;

    private readonly _toasts: Toasts;
    private readonly _panels: Panels;
    private readonly _gridPage: GridPage;
    private readonly _stacking: Stacking;
    private readonly _pages: Pages;
    private readonly _runner: ChangeRunner;
    private readonly _undo: Undo;
    private readonly _disconnect: (() => void)[];
    private _mayClose = false;

    constructor(application: Gtk.Application, readonly services: Services) {
        const {settings} = services;
        super({
            application,
            maximized: settings.get_boolean('window-maximized'),
            default_width: settings.get_int('window-width'),
            default_height: settings.get_int('window-height'),
        });
        this._toasts = new Toasts(this._toastOverlay);
        this.collection = new Collection(services);
        this.navigator = new Navigator(this, services, this.collection);
        const filters = new Filters(this, settings, this.collection);
        this._runner = new ChangeRunner(this, id => void this._undo.entry(id));
        const culling = new Culling(this);
        this._undo = new Undo(this, this._runner, culling);
        const files = new FileActions(this, this._runner, culling);
        const importing = new Importing(this, this._runner);
        const onDrop: DropHandler = (kind, uris, folder) => void files.transfer(kind, uris, folder);

        const {width, height} = this._expectedSize();
        const panels = this._panels = new Panels(this, this._sidebarFlap, this._detailsFlap, width, onDrop,
            (shots, edit) => void culling.apply(shots, edit));
        const room = {width: panels.contentWidth, height: height - BARS_HEIGHT};
        this._gridPage = new GridPage(this, filters, this._runner, room, onDrop);
        this._stacking = new Stacking(this, culling);
        this._pages = new Pages(this, this._headerBin, this._stack, this._gridPage, this._stacking);
        this._main.append(this.statusBar = new StatusBar(this, filters));
        this._addActions([
            this.navigator, culling, files, importing, panels, this._gridPage, this._stacking, this._pages, this._undo,
        ].map(part => part.handlers).concat(
            exportHandlers(this, this._runner), describingHandlers(this, culling), otherAppHandlers(this),
        ));

        panels.detailsLeft.connect(() => this._pages.current.focus());
        panels.sidebar.deviceSeen.connect(mount => void importing.offer(mount));
        panels.sidebar.mounted.connect(() => void this._runner.recover());
        this._pages.targetsChanged.connect(() => this._onTargetsChanged());
        this.navigator.moved.connect(() => {
            this.title = folderTitle(this.navigator.location);
            this._onTargetsChanged();
        });
        this.connect('close-request', () => this._onCloseRequest());
        this._disconnect = [
            this.layout.watch('browsing', () =>
                this._toastOverlay.set_css_classes(this.layout.browsing ? [] : ['over-viewer'])),
            services.pool.broken.connect(message => this.toast(message)),
            services.namingChanged.connect(() => void this.navigator.relist()),
            services.watchSettings(['include-subfolders'], () => void this.navigator.relist()),
            services.watchSettings(['sort-order', 'sort-reversed'], () => filters.apply()),
            services.watchSettings(['auto-advance'], () => this.is_active && this.toast(
                settings.get_boolean('auto-advance') ? _('Advancing after each rating') : _('Staying after each rating'))),
        ];
    }

    get targets(): Shot[] {
        return this._pages.current.targets;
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
        const waits = [this._gridPage.grid.filled.connect(present), this.navigator.photoOpened.connect(present)];
        patience.schedule(FIRST_FRAME_PATIENCE_MS);
        this._disconnect.push(() => patience.cancel());
        void this._runner.recover();
        return this.navigator.go(uri);
    }

    showGrid(): void {
        this._pages.showGrid();
    }

    reveal(shots: Shot[]): void {
        this._pages.reveal(shots);
    }

    goTo(shot: Shot): void {
        this._pages.goTo(shot);
    }

    targetsOrFocused(): Shot[] {
        return this._pages.targetsOrFocused();
    }

    labelOfStep(direction: Direction): Promise<string | null> {
        return this._undo.labelOf(direction);
    }

    advance(): void {
        this._pages.current.advance();
    }

    toast(text: string, button?: ToastButton): void {
        this._toasts.show(text, button);
    }

    /** Ratings reach the disk, and running changes leave every shot whole, before the window goes. */
    async stopAndClose(): Promise<void> {
        this._panels.saveDetails();
        this._runner.cancelAll();
        closeDialogsOf(this);
        await Promise.all([this._runner.settled(), this.services.marks.flush()]);
        if (this._mayClose)
            return;
        this._mayClose = true;
        this.close();
    }

    private _expectedSize(): {width: number; height: number} {
        const monitor = this.maximized ? this.get_display().get_monitors().get_item(0) as Gdk.Monitor | null : null;
        return monitor?.geometry ?? {width: this.default_width, height: this.default_height};
    }

    private _addActions(ofParts: Handlers[]): void {
        const {settings} = this.services;
        SETTINGS_ACTIONS.forEach(key => this.add_action(settings.create_action(key)));
        addActions(this, Object.assign({
            preferences: () => showPreferences(this, settings),
            shortcuts: () => showShortcuts(this),
            about: () => showAbout(this),
        }, ...ofParts), error => {
            if (error instanceof Error && !(error instanceof UserError))
                logError(error);
            if (!isCancelled(error))
                this.toast(causeOf(error));
        });
        addShortcuts(this);
    }

    private _onTargetsChanged(): void {
        const [{hasTargets}, {browsing}] = [this._pages.current, this.layout];
        this._panels.updateDetails();
        this.statusBar.showSelected(this._gridPage.selectedCount);
        const met = {
            grid: browsing,
            viewer: !browsing,
            shots: hasTargets,
            tiles: this.collection.shots.length > 0 || hasTargets,
            ...this.navigator.canGo,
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
        this._disconnect.forEach(each => each());
        [this._toasts, this._stacking, this._panels, this._pages, this.navigator].forEach(part => part.close());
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
