import Gio from 'gi://Gio';
import GObject from 'gi://GObject';

import {getOrCreate} from '../../base/collections.js';
import type {Shot} from '../../filedata/shot.js';
import {coarsen, type Splice} from './splices.js';

/** More than the grid and the filmstrip have tiles. */
const MAX_ITEMS = 2000;
const MAX_EXACT_SPLICES = 100;

/** Where a shot stands in a stack of several. */
export interface StackPlace {
    index: number;
    count: number;
    /** A closed stack shows only this shot, which stands for all. */
    isOpen: boolean;
    isSharpest: boolean;
}

export class ShotItem extends GObject.Object {
    static {
        GObject.registerClass({GTypeName: 'SheafShotItem'}, this);
    }

    constructor(readonly shot: Shot) {
        super();
    }
}

/** A list model over a plain array. GObjects are made only for the items that a view asks for. */
export class ShotList extends GObject.Object {
    static {
        GObject.registerClass({GTypeName: 'SheafShotList', Implements: [Gio.ListModel]}, this);
    }

    declare items_changed: Gio.ListModel['items_changed'];

    shots: Shot[] = [];
    /** Set while shots are stacked. */
    stackPlaceOf: (shot: Shot) => StackPlace | undefined = () => undefined;

    private readonly _items = new Map<Shot, ShotItem>();
    /** While a change is being announced: what is left of the old array, after `_settled` of the new. */
    private _old: Shot[] = [];
    private _oldStart = 0;
    private _settled = 0;
    private _isHoldingBack = false;

    get model(): Gio.ListModel {
        return this as unknown as Gio.ListModel;
    }

    vfunc_get_item_type(): GObject.GType {
        return ShotItem.$gtype;
    }

    vfunc_get_n_items(): number {
        return this._settled + this._old.length - this._oldStart;
    }

    vfunc_get_item(position: number): ShotItem | null {
        const shot = position < this._settled
            ? this.shots[position]
            : this._old[position - this._settled + this._oldStart];
        if (!shot)
            return null;
        if (this._items.size > MAX_ITEMS)
            this._items.delete(this._items.keys().next().value!);
        return getOrCreate(this._items, shot, () => new ShotItem(shot));
    }

    /** Tells views of the shots that `update()` held back. */
    announceRest(): void {
        const told = this._settled;
        if (this._isHoldingBack) {
            [this._settled, this._isHoldingBack] = [this.shots.length, false];
            this.items_changed(told, 0, this._settled - told);
        }
    }

    /** Without `splices`, views start afresh at the top, and hear of only `first` shots until `announceRest()`. */
    update(shots: Shot[], splices?: Splice[], first = Infinity): void {
        if (splices)
            this.announceRest();
        const old = this._isHoldingBack ? this.shots.slice(0, this._settled) : this.shots;
        const told = splices ? shots.length : Math.min(first, shots.length);
        this._isHoldingBack = false;
        if (!splices)
            this._items.clear();
        else if (splices.length > MAX_EXACT_SPLICES)
            splices = coarsen(splices, old, shot => this._items.has(shot));
        [this.shots, this._old] = [shots, old];
        splices ??= [{from: 0, to: 0, removed: old.length, added: told}];
        for (const {from, to, removed, added} of splices) {
            // Told apart: given both at once, GTK asks for every added item in search of the removed ones.
            [this._settled, this._oldStart] = [to, from + removed];
            if (removed > 0)
                this.items_changed(to, removed, 0);
            this._settled += added;
            if (added > 0)
                this.items_changed(to, 0, added);
        }
        [this._settled, this._old, this._oldStart, this._isHoldingBack] = [told, [], 0, told < shots.length];
    }
}
