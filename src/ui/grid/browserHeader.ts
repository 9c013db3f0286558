import Adw from 'gi://Adw';
import type Gio from 'gi://Gio';
import GObject from 'gi://GObject';
import Gtk from 'gi://Gtk';

import {idle, Signal} from '../../base/async.js';
import {_} from '../../base/i18n.js';
import {frameListQuery} from '../../metadata/search.js';
import {buildOnDemand, mainMenu} from '../actions/menus.js';
import {PathBar} from '../places/pathBar.js';
import {nameButtonsByTooltip, setAccessibleName, templateOf} from '../widgets.js';
import type {Layout} from '../window/layout.js';
import template from './browserHeader.ui';

const SEARCH_WIDTH = 480;

/** Words must all occur, so a list of frames gets the commas that make them alternatives. */
function rewritePastedFrames(text: Gtk.Text): void {
    let isPasting = false;
    text.connect('paste-clipboard', () => {
        isPasting = true;
    });
    text.connect('changed', () => {
        if (!isPasting || text.text === '')
            return;
        isPasting = false;
        // The entry has yet to place its cursor.
        void idle().then(() => {
            const query = frameListQuery(text.text);
            if (query !== null) {
                text.text = query;
                text.set_position(-1);
            }
        });
    });
}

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

    constructor(layout: Layout, filterMenu: () => Gio.Menu) {
        super();
        nameButtonsByTooltip(this);
        this._bar.title_widget = this.pathBar;
        buildOnDemand(this._mainButton, mainMenu);
        buildOnDemand(this._viewButton, filterMenu);
        layout.hideWhileNarrow(this._historyButtons, this._detailsButton, this._searchButton);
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
        const entry = new Gtk.SearchEntry({placeholder_text: _('Name, keyword, caption or camera'), hexpand: true});
        const bar = new Gtk.SearchBar({
            child: new Adw.Clamp({child: entry, maximum_size: SEARCH_WIDTH, hexpand: true}),
        });
        setAccessibleName(entry, _('Search Shots'));
        bar.connect_entry(entry);
        // Not `search-changed`, which waits.
        entry.connect('changed', () => this.searched.emit(entry.text));
        rewritePastedFrames(entry.get_delegate() as Gtk.Text);
        entry.connect('activate', () => this.searchLeft.emit());
        bar.connect('notify::search-mode-enabled', () => {
            if (!bar.search_mode_enabled)
                this.searchLeft.emit();
        });
        this.append(bar);
        return {bar, entry};
    }
}
