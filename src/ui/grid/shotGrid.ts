import GLib from 'gi://GLib';
import Graphene from 'gi://Graphene';
import Gtk from 'gi://Gtk';

import {idle, Signal} from '../../base/async.js';
import {_} from '../../base/i18n.js';
import type {Shot} from '../../filedata/shot.js';
import type {Services} from '../app/services.js';
import type {Collection} from '../model/collection.js';
import {afterLayout, setAccessibleName} from '../widgets.js';
import {DoubleClick} from './doubleClick.js';
import {FolderTiles} from './folderTiles.js';
import {addPointerControls} from './gridPointer.js';
import {Tile, type TileShape} from './tile.js';
import {TileFeeder} from './tileFeeder.js';

/** A cell's margins and padding, as style.css sets them. */
const CELL_SPACING = 18;
/** Mostly within a quarter of a cached size, by which much any renderer shrinks quickly. */
const SIZES = [96, 128, 160, 196, 256, 384, 512];

/** The grid of tiles, with its scrolling, focus and clicks. */
export class ShotGrid {
    readonly view: Gtk.GridView;
    readonly widget: Gtk.ScrolledWindow;
    readonly activated = new Signal<[Shot]>();
    readonly folderActivated = new Signal<[string]>();
    /** The count on the tile of a shot in a stack was clicked. */
    readonly stackClicked = new Signal<[Shot]>();
    /** Gives the shots that tiles stand for, which for a closed stack are all of its frames. */
    unfold = (shots: Shot[]) => shots;
    /** With the point in the view, after the selection has been made to fit. */
    readonly menuRequested = new Signal<[number, number]>();

    private readonly _feeder: TileFeeder;
    private readonly _doubleClick: DoubleClick;
    private readonly _folderTiles: FolderTiles;
    private readonly _disconnect: (() => void)[];
    private _shape: TileShape;
    private _lastSelected = -1;
    private _hasScrolled = false;
    private _focused: Shot | null = null;
    private _isScrollDue = false;

    /** `_room` guesses the space that the grid will get, so that work can start before its first layout. */
    constructor(
        readonly services: Services,
        private readonly _collection: Collection,
        private readonly _room: {width: number; height: number},
    ) {
        this.view = new Gtk.GridView({enable_rubberband: true, css_classes: ['shots', 'view']});
        this.widget = new Gtk.ScrolledWindow({child: this.view, hexpand: true, vexpand: true});
        this._doubleClick = new DoubleClick(this.view);
        this._shape = this._shapeFromSettings();
        this._feeder = new TileFeeder(services, this._shape, () => this._visibleCells());
        this._feeder.list = _collection.list;
        this._folderTiles = new FolderTiles(_collection, wasAtTop => this._onFoldersChanged(wasAtTop));
        this.view.factory = this._feeder.factory;
        this._fitColumns();
        this.view.model = _collection.selection.model;
        setAccessibleName(this.view, _('Shots'));

        this.view.connect('activate', (_view, position) => this._onActivated(position));
        this.view.connect('notify::scale-factor', () => this._feeder.update());
        this.view.connect('map', () => this._feeder.update());
        this.view.connect('unmap', () => this._feeder.update());
        for (const signal of ['changed', 'value-changed'])
            this.widget.vadjustment.connect(signal, () => this._feeder.update());
        // Later, because this is emitted in the middle of a layout.
        this.widget.hadjustment.connect('changed', () => void idle().then(() => this._fitColumns()));
        _collection.selection.model.connect('selection-changed', () => {
            this._lastSelected = _collection.selection.firstPosition;
        });
        _collection.isAtTop = () => this.widget.vadjustment.value === 0;
        this._addPointerControls();
        this._disconnect = [
            _collection.updated.connect(({isFresh, isSettling}) => this._onUpdated(isFresh, isSettling)),
            services.watchSettings(['thumbnail-size'], () => this._fitColumns()),
        ];
    }

    get filled(): Signal {
        return this._feeder.filled;
    }

    get targets(): Shot[] {
        return this.unfold(this._collection.selection.shots);
    }

    get hasTargets(): boolean {
        return this._collection.selection.count > 0;
    }

    /** The one that has the focus ring, selected or not. */
    get focusedShot(): Shot | null {
        const tile = this.view.get_focus_child()?.get_first_child();
        return tile instanceof Tile ? tile.shot : null;
    }

    get firstVisibleShot(): Shot | undefined {
        return this._collection.shots[this._visibleRange()[0]];
    }

    /** The cells of one screen and one row more. */
    get screenful(): number {
        const height = this.widget.get_height() || this._room.height;
        return (Math.ceil(height / this._rowHeight) + 1) * this.view.max_columns;
    }

    /** Has the tiles say again what they show of stacks. */
    refresh(): void {
        this._feeder.update();
    }

    /** Selects a subfolder, and brings it into view. */
    revealFolder(uri: string): void {
        const position = this._collection.selection.folders.findIndex(folder => folder.uri === uri);
        if (position < 0)
            return;
        this._selectOnly(position);
        afterLayout(this.view, () => {
            if (!this.view.get_mapped() || this._collection.selection.folder?.uri !== uri)
                return;
            this.view.activate_action('list.scroll-to-item', GLib.Variant.new_uint32(position));
            this._feeder.tileAtPosition(position)?.get_parent()?.grab_focus();
        });
    }

    advance(): void {
        const {shots, selection} = this._collection;
        const next = shots[selection.firstPosition + 1];
        if (next)
            this.reveal([next]);
    }

    /** Steps the size of thumbnails; zero goes back to the default. */
    zoom(direction: number): void {
        const {settings} = this.services;
        const current = settings.get_int('thumbnail-size');
        const size = direction > 0
            ? SIZES.find(each => each > current)
            : SIZES.filter(each => each < current).at(-1);
        if (direction === 0)
            settings.reset('thumbnail-size');
        else if (size)
            settings.set_int('thumbnail-size', size);
    }

    /** Selects the shots, and brings the first into view with the keyboard focus. */
    reveal(shots: Shot[]): void {
        const {selection} = this._collection;
        selection.shots = shots;
        if (shots.length === 1 && selection.count === 1)
            this._selectOnly(this._offset + selection.firstPosition);
        this._showSelection(true);
    }

    /** Call when the window's focus moves. */
    noteFocus(widget: Gtk.Widget | null): void {
        const tile = widget?.get_first_child();
        if (widget)
            this._focused = tile instanceof Tile ? tile.shot : null;
    }

    retryThumbnails(): void {
        this._feeder.reset();
    }

    /** The tile whose picture is under a point of the view; with `loosely`, any part of its cell. */
    tileAt(x: number, y: number, loosely = false): Tile | null {
        const picked = this.view.pick(x, y, Gtk.PickFlags.DEFAULT);
        const tile = picked instanceof Tile || picked === this.view ? picked : picked?.get_first_child();
        if (!(tile instanceof Tile) || !(tile.shot ?? tile.folder))
            return null;
        const [, point] = this.view.compute_point(tile, new Graphene.Point({x, y}));
        return loosely || tile.isOnPicture(point.x, point.y) ? tile : null;
    }

    /** Where a menu that the keyboard asks for should point. */
    get focusPoint(): [number, number] {
        const [found, bounds] = this.view.get_focus_child()?.compute_bounds(this.view) ?? [false];
        return found ? [bounds.get_center().x, bounds.get_center().y] : [0, 0];
    }

    /** Gives the tile the focus and makes the selection include it, as a right click or a drag does. */
    ensureSelected(tile: Tile): void {
        const {selection, shots} = this._collection;
        const position = tile.folder
            ? selection.folders.indexOf(tile.folder)
            : this._offset + shots.indexOf(tile.shot!);
        if (tile.folder || !selection.model.is_selected(position))
            this._selectOnly(position);
        tile.get_parent()?.grab_focus();
    }

    close(): void {
        this._disconnect.forEach(each => each());
        this.view.set_model(null);
        this.view.set_factory(null);
        this._feeder.close();
        this._folderTiles.close();
    }

    /** Through the view, so that a range selected next starts from here. */
    private _selectOnly(position: number): void {
        this.view.activate_action('list.select-item', new GLib.Variant('(ubb)', [position, false, false]));
    }

    /** After a rubber band or a Ctrl-click, so that arrow keys go on from what is selected. */
    private _focusSelection(): void {
        const {selection, shots} = this._collection;
        if (selection.count === 0 || (this._focused && selection.has(shots.indexOf(this._focused))))
            return;
        const [first, end] = this._visibleRange();
        const shot = shots.slice(first, end).find((_shot, index) => selection.has(first + index));
        if (shot && this.view.get_mapped())
            this._feeder.tileOf(shot)?.get_parent()?.grab_focus();
    }

    /** The cells that folders take before the first shot. */
    private get _offset(): number {
        return this._collection.selection.folders.length;
    }

    private get _width(): number {
        return this.widget.get_width() || this._room.width;
    }

    private get _rowHeight(): number {
        return this._shape.pictureHeight + this._shape.captionHeight + CELL_SPACING;
    }

    private _shapeFromSettings(): TileShape {
        const wanted = this.services.settings.get_int('thumbnail-size');
        // In a narrow window, two slightly smaller columns are better than one.
        const half = Math.floor(this._width / 2) - CELL_SPACING;
        const width = half < wanted && half >= wanted * 0.75 ? half : wanted;
        const lineHeight = this.view.create_pango_layout('X').get_pixel_size()[1];
        const lines = this._collection.source?.recursive ? 2.65 : 1.8;
        return {width, pictureHeight: Math.round(width * 0.85), captionHeight: Math.round(lineHeight * lines) + 8};
    }

    /** GTK makes thirty rows of tiles for the most columns allowed, so no more are allowed than fit. */
    private _fitColumns(): void {
        const shape = this._shapeFromSettings();
        if (shape.width !== this._shape.width || shape.captionHeight !== this._shape.captionHeight)
            this._feeder.shape = this._shape = shape;
        this.view.max_columns = Math.max(1, Math.floor(this._width / (shape.width + CELL_SPACING)));
    }

    /** Of the shots. */
    private _visibleRange(): [number, number] {
        return this._visibleCells().map(cell => Math.max(0, cell - this._offset)) as [number, number];
    }

    private _visibleCells(): [number, number] {
        const {value, page_size: page} = this.widget.vadjustment;
        // Before the window is first shown, the grid is about to be; after that, hidden means hidden.
        if (!this.view.get_mapped() && this.view.get_root()?.get_mapped())
            return [0, 0];
        const [rowHeight, columns] = [this._rowHeight, this.view.max_columns];
        return [
            Math.floor(value / rowHeight) * columns,
            Math.ceil((value + (page || this._room.height)) / rowHeight) * columns,
        ];
    }

    /** Now, so that the next key starts from there, and again once GTK knows where the shots lie. */
    private _showSelection(focus: boolean): void {
        this._scrollToSelection(focus);
        if (this._isScrollDue || this._collection.selection.count === 0)
            return;
        this._isScrollDue = true;
        afterLayout(this.view, () => {
            this._isScrollDue = false;
            if (this.view.get_mapped())
                this._scrollToSelection(false);
        });
    }

    private _scrollToSelection(focus: boolean): void {
        const position = this._collection.selection.firstPosition;
        const shot = this._collection.shots[position];
        // Before its first layout, GTK would scroll the grid to nowhere and leave it blank.
        if (!shot || this.view.get_height() === 0)
            return;
        const [first, end] = this._visibleRange();
        const columns = this.view.max_columns;
        // Asked for a shot that is in view already, GTK would still scroll if the list has just changed.
        if (!this._feeder.tileOf(shot) || position < first + columns || position >= end - columns)
            this.view.activate_action('list.scroll-to-item', GLib.Variant.new_uint32(this._offset + position));
        const cell = this._feeder.tileOf(shot)?.get_parent();
        if (cell && (focus || this.view.get_focus_child())) {
            cell.grab_focus();
        } else if (cell) {
            // So that arrow keys start from here once the grid has the focus again.
            this.view.set_focus_child(cell);
            this.view.set_focus_child(null);
        }
    }

    /** GTK holds the first tile in place, which would leave new folders above the top. */
    private _onFoldersChanged(wasAtTop: boolean): void {
        if (wasAtTop && this._offset > 0 && this._collection.shots.length > 0 && this.view.get_height() > 0)
            this.view.activate_action('list.scroll-to-item', GLib.Variant.new_uint32(0));
    }

    private _onActivated(cell: number): void {
        const {shots, selection} = this._collection;
        // Ctrl and the arrow keys take the focus round the selection, which is still what keys act on.
        const selected = selection.model.get_selection();
        const meant = this._doubleClick.hasBegun || selected.is_empty() || selected.contains(cell)
            ? cell
            : selected.get_minimum();
        const [folder, shot] = [selection.folders[meant], shots[meant - this._offset]];
        this._doubleClick.atEnd(() => folder ? this.folderActivated.emit(folder.uri) : this.activated.emit(shot!));
    }

    private _onUpdated(isFresh: boolean, isSettling: boolean): void {
        const {selection, shots, source} = this._collection;
        this._folderTiles.follow();
        const root = source?.recursive ? source.root.uri : null;
        if (root !== this._feeder.root) {
            this._feeder.root = root;
            this._fitColumns();
        }
        this._feeder.update();
        // While shots are still finding their places, the selected one stays in view until the user scrolls.
        this._hasScrolled &&= !isFresh;
        if (isFresh || (isSettling && !this._hasScrolled && selection.count === 1)) {
            this._lastSelected = selection.firstPosition;
            this._showSelection(false);
            if (this._lastSelected >= 0)
                return;
        } else if (selection.count === 0 && this._lastSelected >= 0 && shots.length > 0 && this.view.get_mapped()) {
            // What was selected has gone; culling goes on with the shot that took its place.
            const position = Math.min(this._lastSelected, shots.length - 1);
            const [first, end] = this._visibleRange();
            if (position >= first && position < end)
                this.reveal([shots[position]!]);
        }
        this._lastSelected = selection.firstPosition;
        this._keepFocus();
    }

    /** When the focused cell goes, GTK would jump to the first shot and select it. */
    private _keepFocus(): void {
        const focused = this._focused;
        if (!focused || !this.view.get_mapped() || this._feeder.tileOf(focused)?.get_parent()?.is_focus())
            return;
        const [[first, end], {shots}] = [this._visibleRange(), this._collection];
        const isInView = this._lastSelected >= first && this._lastSelected < end;
        // The first row in view may be cut off, and focusing it would scroll.
        const shot = shots[isInView ? this._lastSelected : first && first + this.view.max_columns] ?? shots.at(-1);
        if (shot)
            this._feeder.tileOf(shot)?.get_parent()?.grab_focus();
        if (isInView)
            afterLayout(this.view, () => this._bringBackSelection());
    }

    /** Newer GTK holds a neighbour where the cell that went was, which can push the selection out of view. */
    private _bringBackSelection(): void {
        const [first, end] = this._visibleRange();
        if (this.view.get_mapped() && (this._lastSelected < first || this._lastSelected >= end))
            this._scrollToSelection(false);
    }

    private _addPointerControls(): void {
        addPointerControls(this.view, this.widget, {
            tileAt: (x, y, loosely) => this.tileAt(x, y, loosely),
            onPressed: isDoubleOnTile => this._doubleClick.hasBegun = isDoubleOnTile,
            onBackground: () => this._collection.selection.model.unselect_all(),
            onCount: (tile, x, y) => {
                const [, point] = this.view.compute_point(tile, new Graphene.Point({x, y}));
                const isOnCount = tile.isOnStackCount(point.x, point.y);
                if (isOnCount)
                    this.stackClicked.emit(tile.shot!);
                return isOnCount;
            },
            onMenu: (tile, x, y) => {
                if (tile)
                    this.ensureSelected(tile);
                this.menuRequested.emit(x, y);
            },
            onReleased: () => this._focusSelection(),
            onScrolled: () => this._hasScrolled = true,
            onZoom: direction => this.zoom(direction),
        });
    }
}
