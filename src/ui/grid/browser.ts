import type Adw from 'gi://Adw';
import Gio from 'gi://Gio';
import GObject from 'gi://GObject';
import Gtk from 'gi://Gtk';

import {Timer} from '../../base/async.js';
import {isIoError, isMissing} from '../../base/errors.js';
import {_} from '../../base/i18n.js';
import {cannotRead, describeLocation} from '../../filedata/locations.js';
import type {ShotSource} from '../../filedata/shotSource.js';
import {labelOf} from '../actions/actions.js';
import type {Collection} from '../model/collection.js';
import {asMarkup, templateOf} from '../widgets.js';
import template from './browser.ui';
import {ChipBar} from './chipBar.js';
import {addDateIndicator} from './dateIndicator.js';
import type {ShotGrid} from './shotGrid.js';

/** Most folders load sooner, and a page that flashes by is worse than none. */
const LOADING_PAGE_MS = 400;

interface Page {
    icon: string;
    title: string;
    description?: string;
    action?: string;
}

function errorPage(uri: string, error: unknown): Page {
    const location = describeLocation(uri);
    if (isMissing(error)) {
        return {
            icon: 'folder-symbolic',
            title: _('Folder Not Found'),
            action: 'win.open-folder',
            description: _('“%s” does not exist. It may have been moved, or its disk removed.', location),
        };
    }
    if (isIoError(error, Gio.IOErrorEnum.PERMISSION_DENIED)) {
        return {
            icon: 'changes-prevent-symbolic',
            title: _('No Permission'),
            action: 'win.open-folder',
            description: _('You are not allowed to look into “%s”.', location),
        };
    }
    return {
        icon: 'dialog-warning-symbolic',
        title: _('Cannot Open Folder'),
        action: 'win.reload',
        description: cannotRead(uri, error),
    };
}

const isCard = ({root, recursive}: ShotSource) => !recursive && root.subfolders.has('DCIM') && root.shots.size === 0;

function emptyPage(source: ShotSource): Page {
    if (!isCard(source)) {
        return {
            icon: 'image-x-generic-symbolic',
            title: _('No Shots Here'),
            action: 'win.open-folder',
            description: _('Open another folder, or drop photos here.'),
        };
    }
    return {
        icon: 'media-flash-symbolic',
        title: _('Memory Card'),
        action: 'win.import',
        description: _('Import copies its new shots, and leaves the card as it is.'),
    };
}

/** The grid, or the page that says why there is nothing in it. */
export class Browser extends Gtk.Box {
    static {
        GObject.registerClass({
            GTypeName: 'SheafBrowser',
            Template: templateOf(template),
            InternalChildren: ['stack', 'status', 'button', 'hint', 'hintLabel'],
        }, this);
    }

    declare private _stack: Gtk.Stack;
    declare private _status: Adw.StatusPage;
    declare private _hint: Gtk.Box;
    declare private _hintLabel: Gtk.Label;
    declare private _button: Gtk.Button;

    readonly chipBar = new ChipBar();

    private readonly _overlay = new Gtk.Overlay();
    private readonly _endDates: () => void;
    private readonly _loadingPage = new Timer(() =>
        this._show({icon: 'content-loading-symbolic', title: _('Loading…')}),
    );

    constructor(readonly grid: ShotGrid, private readonly _collection: Collection) {
        super();
        this.prepend(this.chipBar);
        this._overlay.child = grid.widget;
        this._stack.add_child(this._overlay);
        this._endDates = addDateIndicator(this._overlay, grid, grid.services);
    }

    /** `failure` is why the location could not be reached, if it could not. */
    update(uri: string, failure: unknown): void {
        const {source, shots, selection, isLoading, isReading} = this._collection;
        const error = failure ?? source?.root.error;
        const showsFolders = !error && source !== null && selection.folders.length > 0 && !isCard(source);
        this._hint.visible = showsFolders && shots.length === 0 && !isLoading && !isReading;
        this._hintLabel.label = source?.root.shots.size ? _('No shot here matches') : _('The shots are in subfolders');
        if (!error && !showsFolders && shots.length === 0 && (!source || isLoading || isReading)) {
            this._loadingPage.schedule(LOADING_PAGE_MS);
            return;
        }
        this._loadingPage.cancel();
        if (error) {
            this._show(errorPage(uri, error));
        } else if (shots.length > 0 || showsFolders) {
            this._show(null);
        } else if (source!.folders.some(folder => folder.shots.size > 0)) {
            this._show({icon: 'edit-find-symbolic', title: _('No Matching Shots'), action: 'win.clear-filters'});
        } else {
            this._show(emptyPage(source!));
        }
    }

    /** Never on a grid that is not shown: GTK would drop every key. */
    focus(): void {
        if (this._status.visible)
            this.get_root()?.set_focus(this._button.visible ? this._button : null);
        else
            this.grid.view.grab_focus();
    }

    close(): void {
        this._loadingPage.cancel();
        this._endDates();
        this.grid.close();
    }

    private _show(page: Page | null): void {
        this._status.visible = page !== null;
        if (!page)
            return;
        const {icon, title, description = '', action} = page;
        this._status.set({icon_name: icon, title, description: asMarkup(description)});
        this._button.visible = action !== undefined;
        if (action)
            this._button.set({label: labelOf(action), action_name: action});
        this._stack.visible_child = this._status;
    }
}
