import type Adw from 'gi://Adw';
import GObject from 'gi://GObject';
import Gtk from 'gi://Gtk';

import {Signal} from '../../base/async.js';
import {_} from '../../base/i18n.js';
import {buildOnDemand, mainMenu, viewMenu} from '../menus.js';
import {PathBar} from '../places/pathBar.js';
import {nameButtonsByTooltip, setAccessibleName, templateOf} from '../widgets.js';
import template from './browserHeader.ui';

/** The header bar over the grid, with the search bar under it. */
export class BrowserHeader extends Gtk.Box {
    static {
        GObject.registerClass({
            GTypeName: 'SheafBrowserHeader',
            Template: templateOf(template),
            InternalChildren: ['bar', 'historyButtons', 'mainButton', 'viewButton', 'detailsButton', 'searchButton'],
        }, this);
    }

    declare private _bar: Adw.HeaderBar;
    declare private _historyButtons: Gtk.Box;
    declare private _mainButton: Gtk.MenuButton;
    declare private _viewButton: Gtk.MenuButton;
    declare private _detailsButton: Gtk.Widget;
    declare private _searchButton: Gtk.Widget;

    readonly pathBar = new PathBar();
    readonly searched = new Signal<[string]>();
    /** The user is done typing, and the grid should have the focus. */
    readonly searchLeft = new Signal();

    private _search: {bar: Gtk.SearchBar; entry: Gtk.SearchEntry} | null = null;

    constructor(keywords: Iterable<string>) {
        super();
        nameButtonsByTooltip(this);
        this._bar.title_widget = this.pathBar;
        buildOnDemand(this._mainButton, mainMenu);
        buildOnDemand(this._viewButton, () => viewMenu(keywords));
    }

    update(location: string, narrow: boolean): void {
        this.pathBar.update(location, narrow);
        this._historyButtons.visible = this._detailsButton.visible = this._searchButton.visible = !narrow;
    }

    toggleSearch(): void {
        const {bar, entry} = this._search ??= this._createSearch();
        if (bar.search_mode_enabled && entry.get_focus_child()) {
            this.closeSearch();
            return;
        }
        bar.search_mode_enabled = true;
        entry.grab_focus();
    }

    /** Returns whether it was open. */
    closeSearch(): boolean {
        const wasOpen = this._search?.bar.search_mode_enabled ?? false;
        this._search?.bar.set_search_mode(false);
        return wasOpen;
    }

    private _createSearch(): {bar: Gtk.SearchBar; entry: Gtk.SearchEntry} {
        const entry = new Gtk.SearchEntry({placeholder_text: _('Search by name')});
        const bar = new Gtk.SearchBar({child: entry});
        setAccessibleName(entry, _('Search by name'));
        bar.connect_entry(entry);
        entry.connect('search-changed', () => this.searched.emit(entry.text));
        entry.connect('activate', () => this.searchLeft.emit());
        bar.connect('notify::search-mode-enabled', () => {
            if (!bar.search_mode_enabled)
                this.searchLeft.emit();
        });
        this.append(bar);
        return {bar, entry};
    }
}
