import GLib from 'gi://GLib';
import Gtk from 'gi://Gtk';

import {Signal} from '../../base/async.js';
import {clamp} from '../../base/collections.js';
import {_} from '../../base/i18n.js';
import type {Shot} from '../../filedata/shot.js';
import type {Services} from '../app/services.js';
import {TileFeeder} from '../grid/tileFeeder.js';
import type {ShotList} from '../model/shotList.js';
import {afterLayout, setAccessibleName} from '../widgets.js';

const SHAPE = {width: 108, pictureHeight: 72, captionHeight: 0};
/** With the padding that style.css gives a cell. */
const CELL_WIDTH = SHAPE.width + 12;
/** How many neighbours stay in view beyond the current shot. */
const LEAD = 3;

/** The row of thumbnails under the viewer. The keyboard steps the viewer itself, so this takes no focus. */
export class Filmstrip {
    readonly widget: Gtk.ScrolledWindow;
    readonly chosen = new Signal<[Shot]>();

    private readonly _view: Gtk.ListView;
    private readonly _selection = new Gtk.SingleSelection({autoselect: false, can_unselect: true});
    private readonly _feeder: TileFeeder;
    private _isFollowing = false;
    private _position = -1;
    private _isScrollDue = false;

    constructor(services: Services, private readonly _list: ShotList) {
        this._feeder = new TileFeeder(services, SHAPE, () => this._visibleRange());
        this._feeder.list = _list;
        this._view = new Gtk.ListView({
            orientation: Gtk.Orientation.HORIZONTAL,
            factory: this._feeder.factory,
            model: this._selection,
            can_focus: false,
            css_classes: ['filmstrip'],
        });
        this.widget = new Gtk.ScrolledWindow({
            child: this._view,
            vscrollbar_policy: Gtk.PolicyType.NEVER,
            height_request: SHAPE.pictureHeight + 20,
        });
        setAccessibleName(this._view, _('Filmstrip'));
        this.widget.hadjustment.connect('changed', () => this._feeder.update());
        this.widget.hadjustment.connect('value-changed', () => this._feeder.update());
        this._view.connect('map', () => {
            this._selection.model = _list.model;
            this._scrollAfterLayout();
            this.follow(this._position);
        });
        this._view.connect('unmap', () => this._feeder.update());
        this._selection.connect('selection-changed', () => {
            const shot = _list.shots[this._selection.selected];
            if (shot && !this._isFollowing)
                this.chosen.emit(shot);
        });
    }

    follow(position: number): void {
        if (position !== this._position)
            this._scrollAfterLayout();
        this._position = position;
        this._feeder.update();
        if (this._selection.model && position !== this._selection.selected) {
            this._isFollowing = true;
            this._selection.selected = position < 0 ? Gtk.INVALID_LIST_POSITION : position;
            this._isFollowing = false;
        }
    }

    close(): void {
        this._position = -1;
        this._view.set_model(null);
        this._view.set_factory(null);
        this._feeder.close();
    }

    private _scrollAfterLayout(): void {
        if (this._isScrollDue)
            return;
        this._isScrollDue = true;
        afterLayout(this._view, () => {
            this._isScrollDue = false;
            if (this._position >= 0 && this._view.get_mapped())
                this._scrollTo(this._position);
        });
    }

    private _scrollTo(position: number): void {
        const [first, end] = this._visibleRange();
        const lead = clamp((end - first - 3) >> 1, 0, LEAD);
        // Only near either end, so that most steps move nothing but the highlight.
        if (position - lead > first && position + lead < end - 1)
            return;
        const reach = Math.max(0, (end - first - 2) >> 1);
        const target = clamp(position + (position + lead >= end - 1 ? reach : -reach), 0, this._list.shots.length - 1);
        this._view.activate_action('list.scroll-to-item', GLib.Variant.new_uint32(target));
    }

    private _visibleRange(): [number, number] {
        const {value, page_size: page, upper} = this.widget.hadjustment;
        const start = this._view.get_direction() === Gtk.TextDirection.RTL ? upper - page - value : value;
        return this._view.get_mapped()
            ? [Math.floor(start / CELL_WIDTH), Math.ceil((start + page) / CELL_WIDTH)]
            : [0, 0];
    }
}
