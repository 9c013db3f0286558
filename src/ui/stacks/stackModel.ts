import Gio from 'gi://Gio';

import {mapLimited, Signal, Timer} from '../../base/async.js';
import {logUnlessCancelled} from '../../base/errors.js';
import {bySharpness, type Frame, needsMeasuring, stacksOf, type Tightness} from '../../culling/stacks.js';
import type {Shot} from '../../filedata/shot.js';
import {measuresOf} from '../../images/measures.js';
import type {Services} from '../app/services.js';
import {thumbnailKey} from '../grid/thumbnailStore.js';

/** While facts and measures come in, tiles move no more often than this. */
const REGROUP_MS = 1500;

export interface Stack {
    /** In capture order; at least two. */
    shots: Shot[];
    /** Empty until every frame has been measured. */
    sharpestFirst: Shot[];
}

/** The stacks among a window's shots: by time at once, and refined as the decoders measure. */
export class StackModel {
    readonly changed = new Signal();

    private readonly _measures = new WeakMap<Shot, {key: string; measures: Frame<Shot>['measures']}>();
    private readonly _regrouping = new Timer(() => this._regroup());
    private readonly _cancellable = new Gio.Cancellable();
    private _byShot = new Map<Shot, Stack>();
    private _isWorking = false;
    private _isStale = false;

    /** Stacks that hold one of `_shotsInHand()` are not changed by new measures. */
    constructor(
        private readonly _services: Services,
        private readonly _allShots: () => Shot[],
        private readonly _shotsInHand: () => Shot[],
    ) {}

    stackOf(shot: Shot): Stack | undefined {
        return this._byShot.get(shot);
    }

    /** Call when shots have come, gone or changed. */
    update(): void {
        this._isStale = true;
        if (!this._isWorking)
            this._work().catch(logUnlessCancelled);
    }

    /** Groups afresh, the stacks in hand too. */
    reset(): void {
        this._byShot.clear();
        this._regroup();
        this.update();
    }

    close(): void {
        this._cancellable.cancel();
        this._regrouping.cancel();
    }

    private get _frames(): Frame<Shot>[] {
        return this._allShots().flatMap(item => {
            const facts = this._services.marks.get(item);
            return facts ? {item, facts, measures: this._measures.get(item)?.measures} : [];
        });
    }

    private async _work(): Promise<void> {
        const {marks, pool, readEmbedded} = this._services;
        const cancellable = this._cancellable;
        // Unless the shots change meanwhile, when it starts again with those that there are then.
        const forEach = (shots: Shot[], task: (shot: Shot) => Promise<unknown>) => mapLimited(shots, async shot => {
            cancellable.set_error_if_cancelled();
            if (!this._isStale)
                await task(shot).then(() => cancellable.is_cancelled() || this._regrouping.schedule(REGROUP_MS));
        });
        this._isWorking = true;
        while (this._isStale) {
            this._isStale = false;
            await marks.loadAll(this._allShots(), readEmbedded, {cancellable});
            this._regroup();
            const wanted = needsMeasuring(this._frames.map(frame => ({...frame, measures: undefined})))
                .map(({item}) => item)
                .filter(shot => this._measures.get(shot)?.key !== thumbnailKey(shot));
            await forEach(wanted, async shot =>
                this._measures.set(
                    shot, {key: thumbnailKey(shot), measures: await measuresOf(pool, shot, {cancellable})},
                ));
            if (wanted.length > 0)
                this._regroup();
        }
        this._isWorking = false;
    }

    private _regroup(): void {
        this._regrouping.cancel();
        if (this._cancellable.is_cancelled())
            return;
        const frames = new Map(this._frames.map(frame => [frame.item, frame]));
        const held = new Set(this._shotsInHand().flatMap(shot => this._byShot.get(shot) ?? []));
        const groups = [...held].map(({shots}) => shots.flatMap(shot => frames.get(shot) ?? []));
        groups.flat().forEach(({item}) => frames.delete(item));
        const tightness = this._services.settings.get_string('stack-tightness') as Tightness;
        this._byShot = new Map();
        groups.push(...stacksOf([...frames.values()], tightness));
        for (const group of groups.filter(({length}) => length > 1)) {
            const ranked = group.every(({measures}) => measures !== undefined) ? bySharpness(group) : [];
            const stack = {shots: group.map(({item}) => item), sharpestFirst: ranked.map(({item}) => item)};
            stack.shots.forEach(shot => this._byShot.set(shot, stack));
        }
        this.changed.emit();
    }
}
