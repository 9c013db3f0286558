import Gdk from 'gi://Gdk';
import Gio from 'gi://Gio';
import GObject from 'gi://GObject';
import Gtk from 'gi://Gtk';

import {forEachInSlices, Signal, Timer} from '../../base/async.js';
import {causeOf, isIoError, logUnlessCancelled} from '../../base/errors.js';
import {_} from '../../base/i18n.js';
import type {Folder} from '../../filedata/folder.js';
import {isWithin} from '../../filedata/locations.js';
import {ContextMenu} from '../actions/contextMenu.js';
import {afterLayout, lineLabel, setAccessibleName} from '../widgets.js';
import {eject, isRemovable} from './ejecting.js';
import {menuForFolder} from './folderActions.js';
import {FolderTree} from './folderTree.js';
import {mountOperationFor} from './mountOperation.js';
import {
    bookmarkPlaces, bookmarksFile, devicePlaces, folderPlace, type Place, standardPlaces, volumeMonitor,
} from './placeList.js';
import {PlaceRow, type RowHandlers} from './placeRow.js';

/** Asking for volumes starts other programs and waits for them, so the first screen goes first. */
const DEVICES_DELAY_MS = 1500;
/** So does the tree, which lists other folders. */
const TREE_DELAY_MS = 150;
const DEVICE_SIGNALS = [
    'mount-added', 'mount-removed', 'mount-changed', 'volume-added', 'volume-removed', 'volume-changed',
];
const SECTIONS = ['standard', 'bookmarks', 'devices'] as const;

type Section = typeof SECTIONS[number];

/** Places, bookmarks, devices, and the tree of folders around the open one. */
export class Sidebar extends Gtk.Box {
    static {
        GObject.registerClass({GTypeName: 'SheafSidebar'}, this);
    }

    readonly chosen = new Signal<[string]>();
    readonly failed = new Signal<[string]>();
    readonly mounted = new Signal();
    /** It has just been mounted, or was already when the window opened. */
    readonly deviceSeen = new Signal<[Gio.Mount]>();
    readonly list = new Gtk.ListBox({css_classes: ['navigation-sidebar']});
    readonly tree = new FolderTree();

    private readonly _scroller = new Gtk.ScrolledWindow({
        child: this.list, hscrollbar_policy: Gtk.PolicyType.NEVER, hexpand: true,
    });

    private readonly _places: Record<Section, PlaceRow[]> = {standard: [], bookmarks: [], devices: []};
    private readonly _branches = new Map<string, PlaceRow>();
    private readonly _menu = new ContextMenu(this);
    private readonly _watching = new Timer(() => this._watch());
    private readonly _following = new Timer(() => this._followLocation());
    private readonly _disconnect: (() => void)[] = [];
    private _filling = new Gio.Cancellable();
    private _location = '';
    private _folder: Folder | undefined;
    private _scrolledTo = '';

    private readonly _handlers: RowHandlers = {
        eject: ({mount}) => void eject(mount!, this._window).catch(error => this.failed.emit(causeOf(error))),
        setExpanded: (uri, isExpanded) => this.tree.setExpanded(uri, isExpanded),
        showMenu: (row, x, y) =>
            row.place.uri && this._menu.popUp(menuForFolder(row.place.uri, this._hasSelection()), row, x, y),
    };

    constructor(private readonly _hasSelection: () => boolean) {
        super({width_request: 200, hexpand: false, css_classes: ['background']});
        this.append(this._scroller);
        setAccessibleName(this.list, _('Places'));
        this.list.connect('row-activated', (_list, row) => void this._open((row as PlaceRow).place));
        this.list.set_header_func((row, before) => this._updateHeading(row as PlaceRow, before as PlaceRow | null));
        this._addControls();
        this._fill('standard', standardPlaces());
        this.tree.changed.connect(() => this._fillTree());
        void this._loadBookmarks();
        this._watching.schedule(DEVICES_DELAY_MS);
    }

    update(location: string, folder: Folder | undefined): void {
        [this._location, this._folder] = [location, folder];
        this._selectLocation();
        this._following.schedule(TREE_DELAY_MS);
    }

    /** The folder of the row at a height in the list, for drops. */
    uriAt(y: number): string | undefined {
        return (this.list.get_row_at_y(y) as PlaceRow | null)?.place.uri;
    }

    close(): void {
        [this._watching, this._following, this._filling].forEach(each => each.cancel());
        this.tree.close();
        this._menu.close();
        this._disconnect.forEach(each => each());
        this.list.set_header_func(null);
    }

    private get _window(): Gtk.Window {
        return this.get_root() as unknown as Gtk.Window;
    }

    private get _placeRows(): PlaceRow[] {
        return SECTIONS.flatMap(section => this._places[section]);
    }

    private _addControls(): void {
        const click = new Gtk.GestureClick({button: Gdk.BUTTON_SECONDARY});
        const keys = new Gtk.EventControllerKey({propagation_phase: Gtk.PropagationPhase.CAPTURE});
        click.connect('pressed', (_gesture, _count, x, y) => {
            const row = this.list.get_row_at_y(y) as PlaceRow | null;
            if (row)
                this._handlers.showMenu(row, x, y - row.compute_bounds(this.list)[1].get_y());
        });
        keys.connect('key-pressed', (_controller, key, _code, state) =>
            (this.list.get_focus_child() as PlaceRow | null)?.onKey(key, state) ?? false);
        [click, keys].forEach(controller => this.list.add_controller(controller));
    }

    private _updateHeading(row: PlaceRow, before: PlaceRow | null): void {
        const titles: Record<string, string> = {bookmarks: _('Bookmarks'), devices: _('Devices'), tree: _('Folders')};
        const title = before && before.section !== row.section && titles[row.section];
        if (Boolean(title) !== Boolean(row.get_header()))
            row.set_header(title ? lineLabel(title, {css_classes: ['dim-label', 'caption-heading', 'section']}) : null);
    }

    private _followLocation(): void {
        // Not before the window's first frame, which this would hold up.
        if (!this.get_mapped() && !this._window.get_mapped()) {
            this._following.schedule(TREE_DELAY_MS);
            return;
        }
        this.tree.follow(this._location, this._placeRows.flatMap(({place}) => place.uri ?? []));
        if (this._folder)
            this.tree.setNames(this._location, [...this._folder.subfolders.keys()]);
    }

    private _selectLocation(): void {
        const row = this._placeRows.find(({place}) => place.uri === this._location) ??
            this._branches.get(this._location);
        this.list.select_row(row ?? null);
    }

    /** Again whenever rows have come above it, unless the user is at work in the list. */
    private _scrollToLocation(): void {
        const row = this._branches.get(this._location);
        const key = `${row?.get_index()} ${this._location}`;
        if (!row || key === this._scrolledTo || this.list.get_focus_child())
            return;
        this._scrolledTo = key;
        afterLayout(this, () => {
            const bounds = row.get_parent() && row.compute_bounds(this.list)[1];
            const [top, height] = [bounds?.get_y() ?? 0, bounds?.get_height() ?? 0];
            if (height > 0)
                this._scroller.vadjustment.clamp_page(top - height, top + 3 * height);
        });
    }

    private async _loadBookmarks(): Promise<void> {
        this._fill('bookmarks', await bookmarkPlaces());
    }

    private _watch(): void {
        const devices = volumeMonitor();
        const bookmarks = bookmarksFile().monitor_file(Gio.FileMonitorFlags.NONE, null);
        const handlers = DEVICE_SIGNALS.map(signal => devices.connect(signal, (_from: unknown, device: Gio.Mount) => {
            this._fill('devices', devicePlaces(devices));
            if (signal === 'mount-added') {
                this.mounted.emit();
                this.deviceSeen.emit(device);
            }
        }));
        bookmarks.connect('changed', () => void this._loadBookmarks());
        this._disconnect.push(() => handlers.forEach(id => devices.disconnect(id)), () => bookmarks.cancel());
        this._fill('devices', devicePlaces(devices));
        // Not the disks that are always there, nor the one that the user has opened.
        devices.get_mounts()
            .filter(mount => isRemovable(mount) && !isWithin(this._location, mount.get_root().get_uri()))
            .forEach(mount => this.deviceSeen.emit(mount));
    }

    private _fill(section: Section, places: Place[]): void {
        this._places[section].forEach(row => this.list.remove(row));
        this._places[section] = places.map(place => new PlaceRow(place, section, this._handlers));
        const rows = this._placeRows;
        this._places[section].forEach(row => this.list.insert(row, rows.indexOf(row)));
        this._selectLocation();
    }

    /** Rows that stay are kept, and the focus with them. */
    private _fillTree(): void {
        const {branches} = this.tree;
        const wanted = new Set(branches.map(({uri}) => uri));
        for (const [uri, row] of [...this._branches].filter(([each]) => !wanted.has(each))) {
            this._branches.delete(uri);
            this.list.remove(row);
        }
        this._filling.cancel();
        forEachInSlices(branches.entries(), ([index, branch]) => {
            const row = this._branches.get(branch.uri) ??
                new PlaceRow(folderPlace(branch.uri), 'tree', this._handlers, true);
            const position = this._placeRows.length + index;
            row.branch = branch;
            this._branches.set(branch.uri, row);
            if (row.get_parent() && row.get_index() !== position)
                this.list.remove(row);
            if (!row.get_parent())
                this.list.insert(row, position);
        }, this._filling = new Gio.Cancellable()).then(() => {
            this._selectLocation();
            this._scrollToLocation();
        }, logUnlessCancelled);
    }

    private async _open({uri, volume, title}: Place): Promise<void> {
        try {
            await volume?.mount(Gio.MountMountFlags.NONE, mountOperationFor(this._window), null);
            const location = uri ?? volume?.get_mount()?.get_default_location().get_uri();
            if (location)
                this.chosen.emit(location);
        } catch (error) {
            if (!isIoError(error, Gio.IOErrorEnum.FAILED_HANDLED))
                this.failed.emit(_('Cannot connect to “%s”: %s', title, causeOf(error)));
        }
    }
}
