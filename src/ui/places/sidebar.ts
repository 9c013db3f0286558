import Gio from 'gi://Gio';
import GObject from 'gi://GObject';
import Gtk from 'gi://Gtk';
import Pango from 'gi://Pango';

import {forEachInSlices, Signal, Timer} from '../../base/async.js';
import {causeOf, isIoError, logUnlessCancelled} from '../../base/errors.js';
import {_} from '../../base/i18n.js';
import type {Folder} from '../../filedata/folder.js';
import {compareNaturally} from '../../filedata/sort.js';
import {visibleSubfolders} from '../../filedata/walk.js';
import {lineLabel, named, setAccessibleName} from '../widgets.js';
import {canEject, eject} from './ejecting.js';
import {mountOperationFor} from './mountOperation.js';
import {
    bookmarkPlaces, bookmarksFile, devicePlaces, folderPlace, type Place, standardPlaces, volumeMonitor,
} from './placeList.js';

/** Asking for volumes starts other programs and waits for them, so the first screen goes first. */
const DEVICES_DELAY_MS = 1500;
const DEVICE_SIGNALS = [
    'mount-added', 'mount-removed', 'mount-changed', 'volume-added', 'volume-removed', 'volume-changed',
];
const SECTIONS = ['standard', 'bookmarks', 'devices', 'subfolders'] as const;

type Section = typeof SECTIONS[number];

/** Places, bookmarks, devices and the subfolders of the open folder. */
export class Sidebar extends Gtk.Box {
    static {
        GObject.registerClass({GTypeName: 'SheafSidebar'}, this);
    }

    readonly chosen = new Signal<[string]>();
    readonly failed = new Signal<[string]>();
    readonly mounted = new Signal<[Gio.Mount]>();
    readonly list = new Gtk.ListBox({css_classes: ['navigation-sidebar']});

    private readonly _rows = new Map<Gtk.ListBoxRow, Place & {section: Section}>();
    private readonly _fills = new Map<Section, {cancellable: Gio.Cancellable; key: string}>();
    private readonly _watching = new Timer(() => this._watch());
    private readonly _disconnect: (() => void)[] = [];
    private _location = '';

    constructor() {
        super({width_request: 200, hexpand: false, css_classes: ['background']});
        this.append(new Gtk.ScrolledWindow({child: this.list, hscrollbar_policy: Gtk.PolicyType.NEVER, hexpand: true}));
        setAccessibleName(this.list, _('Places'));
        this.list.connect('row-activated', (_list, row) => void this._open(this._rows.get(row)!));
        this.list.set_header_func((row, before) => this._updateHeading(row, before));
        this._fill('standard', standardPlaces());
        void this._loadBookmarks();
        this._watching.schedule(DEVICES_DELAY_MS);
    }

    update(location: string, folder: Folder | undefined): void {
        this._location = location;
        const subfolders = folder ? visibleSubfolders(folder) : [];
        if (this._fills.get('subfolders')?.key !== subfolders.map(({uri}) => uri).join()) {
            const key = subfolders.map(({uri}) => uri).join();
            this._fill(
                'subfolders',
                subfolders.sort((a, b) => compareNaturally(a.name, b.name)).map(({uri}) => folderPlace(uri)),
                key,
            );
        }
        this._selectLocation();
    }

    /** The folder of the row at a height in the list, for drops. */
    uriAt(y: number): string | undefined {
        return this._rows.get(this.list.get_row_at_y(y)!)?.uri;
    }

    close(): void {
        this._watching.cancel();
        this._fills.forEach(({cancellable}) => cancellable.cancel());
        this._disconnect.forEach(each => each());
        this.list.set_header_func(null);
    }

    private _updateHeading(row: Gtk.ListBoxRow, before?: Gtk.ListBoxRow | null): void {
        const section = this._rows.get(row)?.section ?? 'standard';
        const titles = {standard: '', bookmarks: _('Bookmarks'), devices: _('Devices'), subfolders: _('Subfolders')};
        const title = before && this._rows.get(before)?.section !== section && titles[section];
        row.set_header(title ? lineLabel(title, {css_classes: ['dim-label', 'caption-heading', 'section']}) : null);
    }

    private _selectLocation(): void {
        this.list.select_row([...this._rows].find(([, {uri}]) => uri === this._location)?.[0] ?? null);
    }

    private async _loadBookmarks(): Promise<void> {
        this._fill('bookmarks', await bookmarkPlaces());
    }

    private _watch(): void {
        const devices = volumeMonitor();
        const bookmarks = bookmarksFile().monitor_file(Gio.FileMonitorFlags.NONE, null);
        const handlers = DEVICE_SIGNALS.map(signal => devices.connect(signal, (_monitor: unknown, device: Gio.Mount) => {
            this._fill('devices', devicePlaces(devices));
            if (signal === 'mount-added')
                this.mounted.emit(device);
        }));
        bookmarks.connect('changed', () => void this._loadBookmarks());
        this._disconnect.push(() => handlers.forEach(id => devices.disconnect(id)), () => bookmarks.cancel());
        this._fill('devices', devicePlaces(devices));
    }

    private _fill(section: Section, places: Place[], key = ''): void {
        this._fills.get(section)?.cancellable.cancel();
        const cancellable = new Gio.Cancellable();
        this._fills.set(section, {cancellable, key});
        let position = 0;
        for (const [row, place] of this._rows) {
            if (place.section === section) {
                this._rows.delete(row);
                this.list.remove(row);
            } else if (SECTIONS.indexOf(place.section) < SECTIONS.indexOf(section)) {
                position++;
            }
        }
        forEachInSlices(places, place => {
            const row = this._createRow(place);
            this._rows.set(row, {...place, section});
            this.list.insert(row, section === 'subfolders' ? -1 : position++);
        }, cancellable).then(() => this._selectLocation(), logUnlessCancelled);
    }

    private _createRow({title, icon, mount}: Place): Gtk.ListBoxRow {
        const box = new Gtk.Box({spacing: 12});
        box.append(new Gtk.Image({gicon: icon}));
        box.append(lineLabel(title, {hexpand: true, ellipsize: Pango.EllipsizeMode.END, max_width_chars: 1}));
        if (mount && canEject(mount)) {
            const button = named(
                new Gtk.Button({
                    icon_name: 'media-eject-symbolic',
                    css_classes: ['flat', 'circular'],
                    valign: Gtk.Align.CENTER,
                }),
                _('Eject “%s”', title),
            );
            button.connect('clicked', () => void eject(mount, this._window).catch(error => this.failed.emit(causeOf(error))));
            box.append(button);
        }
        const row = new Gtk.ListBoxRow({child: box});
        setAccessibleName(row, title);
        return row;
    }

    private get _window(): Gtk.Window {
        return this.get_root() as unknown as Gtk.Window;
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
