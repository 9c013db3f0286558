import Gio from 'gi://Gio';
import GLib from 'gi://GLib';
import Gtk from 'gi://Gtk';

import {idle, Signal, Timer} from '../../base/async.js';
import {getOrCreate} from '../../base/collections.js';
import {_} from '../../base/i18n.js';
import {displayName} from '../../base/names.js';
import {coverOf} from '../../filedata/glance.js';
import {isDistant} from '../../filedata/places.js';
import type {Shot} from '../../filedata/shot.js';
import type {Services} from '../app/services.js';
import {FolderItem} from '../model/folderItem.js';
import type {ShotItem, ShotList} from '../model/shotList.js';
import {setAccessibleName} from '../widgets.js';
import {describeShot, describeStackPlace, folderWithin} from '../wording.js';
import {thumbnailKey} from './thumbnailStore.js';
import {Tile, type TileShape} from './tile.js';

/** Tiles beyond the screen, and all ratings, wait until the view has rested this long. */
const REST_MS = 150;

interface Slot {
    tile: Tile;
    item: Gtk.ListItem;
    /** From the first tile on screen; null off screen. */
    rank: number | null;
    /** What is being loaded, or has been. */
    wanted?: string;
    loading?: Gio.Cancellable;
    drawnState?: string;
}

const isInUse = ({tile, item}: Slot) => tile.get_root() !== null && item.get_item() !== null;

/**
 * Makes a view's tiles and gives them their pictures and marks. GTK binds many screens of tiles at
 * once, so work starts only for those on or near the screen, and stops when they leave it.
 */
export class TileFeeder {
    readonly factory = new Gtk.SignalListItemFactory();
    /** Every tile on screen has a picture, or the reason why not. */
    readonly filled = new Signal();

    /** Set while the view holds the shots of this folder's subfolders too. */
    root: string | null = null;
    /** Which says how its shots are stacked. */
    list: ShotList | null = null;

    private readonly _slots = new Map<Gtk.ListItem, Slot>();
    private readonly _byShot = new Map<Shot, Slot>();
    private readonly _rest = new Timer(() => void idle().then(() => this._feedAtRest()));
    private readonly _disconnect: () => void;
    private _onScreen: Slot[] = [];
    private _idle = 0;

    /** `_visibleRange` gives the first position on screen and the one past the last. */
    constructor(
        private readonly _services: Services,
        private _shape: TileShape,
        private readonly _visibleRange: () => [number, number],
    ) {
        // No `unbind` or `teardown`: GTK may emit those while GJS collects a cell, when no handler can run.
        this.factory.connect('setup', (_factory, item) => {
            (item as Gtk.ListItem).child = new Tile();
        });
        this.factory.connect('bind', (_factory, object) => {
            const item = object as Gtk.ListItem;
            const slot = getOrCreate(this._slots, item, () => ({item, tile: item.child as Tile, rank: null}));
            slot.tile.shape = this._shape;
            if (item.item instanceof FolderItem)
                this._bindFolder(slot, item.item);
            else
                this._bind(slot, (item.item as ShotItem).shot);
        });
        this._disconnect = _services.marks.changed.connect(shot => {
            if (this.tileOf(shot))
                this._showMarks(this._byShot.get(shot)!);
        });
    }

    set shape(shape: TileShape) {
        this._shape = shape;
        for (const {tile} of this._slots.values())
            tile.shape = shape;
        this.update();
    }

    tileOf(shot: Shot): Tile | undefined {
        const slot = this._byShot.get(shot);
        return slot && isInUse(slot) ? slot.tile : undefined;
    }

    tileAtPosition(position: number): Tile | undefined {
        return [...this._slots.values()].find(slot => isInUse(slot) && slot.item.position === position)?.tile;
    }

    /** Call when the view has scrolled, or its shots have changed. */
    update(): void {
        this._idle ||= GLib.idle_add(GLib.PRIORITY_HIGH_IDLE, () => {
            this._idle = 0;
            this._feed(false);
            this._rest.restart(REST_MS);
            return GLib.SOURCE_REMOVE;
        });
    }

    /** Has every tile ask again, as after a reload. */
    reset(): void {
        this._slots.forEach(slot => this._stop(slot));
        this.update();
    }

    /** Take the model off the view first. */
    close(): void {
        this._disconnect();
        this._slots.forEach(slot => this._stop(slot));
        this._slots.clear();
        this._rest.cancel();
        this._onScreen = [];
        if (this._idle)
            GLib.source_remove(this._idle);
    }

    private _bind(slot: Slot, shot: Shot | null): void {
        const {tile} = slot;
        if (tile.shot && this._byShot.get(tile.shot) === slot)
            this._byShot.delete(tile.shot);
        this._stop(slot);
        [tile.shot, tile.folder, tile.thumbnail, tile.marks] = [shot, null, undefined, undefined];
        slot.drawnState = undefined;
        if (shot) {
            this._byShot.set(shot, slot);
            tile.thumbnail = this._services.thumbnails.get(thumbnailKey(shot));
            this._showMarks(slot);
            this.update();
        }
    }

    private _bindFolder(slot: Slot, folder: FolderItem): void {
        this._bind(slot, null);
        [slot.tile.folder, slot.tile.tooltip_text] = [folder, ''];
        setAccessibleName(slot.tile.get_parent()!, _('%s, folder', displayName(folder.name)));
        slot.tile.queue_draw();
        this.update();
    }

    private _showCover(slot: Slot, folder: FolderItem): void {
        if (folder.cover) {
            this._showThumbnail(slot, folder.cover);
        } else if (folder.cover === undefined) {
            folder.cover = null;
            void coverOf(folder.uri, this._services.context.naming).then(cover => {
                folder.cover = cover;
                if (cover && slot.tile.folder === folder && this._slots.has(slot.item))
                    this._showThumbnail(slot, cover);
            });
        }
    }

    private _stop(slot: Slot): void {
        slot.loading?.cancel();
        slot.loading = slot.wanted = undefined;
    }

    /** Not before the window's first frame, which this work would hold up. */
    private _feedAtRest(): void {
        if (this._onScreen.some(({tile}) => tile.get_root()?.get_mapped()) && !this._idle)
            this._feed(true);
    }

    private _feed(atRest: boolean): void {
        const [first, end] = this._visibleRange();
        const margin = end - first;
        const near: Slot[] = [];
        for (const slot of this._slots.values()) {
            if (!isInUse(slot)) {
                this._bind(slot, null);
                this._slots.delete(slot.item);
                continue;
            }
            const {position} = slot.item;
            slot.rank = position >= first && position < end ? position - first : null;
            // A server is asked only for what is on screen.
            const isNear = position >= first - margin / 2 && position < end + margin &&
                !isDistant(slot.tile.shot?.folder ?? slot.tile.folder!.uri);
            if (slot.rank !== null || (isNear && atRest))
                near.push(slot);
            else if (!isNear)
                this._stop(slot);
        }
        this._onScreen = near.filter(({rank}) => rank !== null);
        for (const slot of near.sort((a, b) => (a.rank ?? Infinity) - (b.rank ?? Infinity) || 0)) {
            const {shot, folder} = slot.tile;
            if (!shot) {
                this._showCover(slot, folder!);
                continue;
            }
            this._showThumbnail(slot, shot);
            this._showMarks(slot);
            if (atRest)
                void this._services.marks.load(shot, this._services.readEmbedded);
        }
        this._checkFilled();
    }

    private _checkFilled(): void {
        if (this._onScreen.length > 0 && this._onScreen.every(({tile}) => tile.thumbnail ?? tile.folder))
            this.filled.emit();
    }

    private _showThumbnail(slot: Slot, shot: Shot): void {
        const [{tile}, {thumbnails}] = [slot, this._services];
        const [key, pixels] = [thumbnailKey(shot), this._shape.width * tile.scale_factor];
        if (slot.wanted === `${pixels} ${key}` || shot.media.some(file => !file.settled))
            return;
        this._stop(slot);
        slot.wanted = `${pixels} ${key}`;
        const show = () => {
            const thumbnail = thumbnails.get(key);
            if (thumbnail && thumbnail !== tile.thumbnail) {
                tile.thumbnail = thumbnail;
                tile.queue_draw();
                if (thumbnail.warning && tile.shot)
                    this._showMarks(slot);
                this._checkFilled();
            }
            if (tile.shot)
                tile.tooltip_text = (thumbnail?.texture ? thumbnail.warning : thumbnail?.error) ?? '';
            return thumbnail;
        };
        if ((show()?.sharpTo ?? 0) < pixels) {
            slot.loading = new Gio.Cancellable();
            void thumbnails.load(shot, {pixels, rank: () => slot.rank, cancellable: slot.loading, onImproved: show});
        }
    }

    private _showMarks(slot: Slot): void {
        const {tile} = slot;
        tile.marks = this._services.marks.get(tile.shot!);
        tile.isProtected = this._services.context.isProtected(tile.shot!);
        tile.folderName = this.root && folderWithin(this.root, tile.shot!.folder);
        tile.stackPlace = this.list?.stackPlaceOf(tile.shot!);
        const spoken = describeShot(
            tile.shot!, tile.marks, tile.isProtected && _('protected'), tile.folderName && _('in %s', tile.folderName),
            tile.stackPlace && describeStackPlace(tile.stackPlace), tile.thumbnail?.warning,
        );
        // All that the tile draws as text, so that it is drawn again only when some of it changes.
        const state = `${spoken} ${tile.shot!.files.length} ${tile.marks?.turn ?? 1}`;
        if (state === slot.drawnState)
            return;
        slot.drawnState = state;
        setAccessibleName(tile.get_parent()!, spoken);
        tile.queue_draw();
    }
}
