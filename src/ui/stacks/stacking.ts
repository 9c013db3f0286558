import {Signal} from '../../base/async.js';
import {unique} from '../../base/collections.js';
import {UserError} from '../../base/errors.js';
import {_, ngettext} from '../../base/i18n.js';
import type {Shot} from '../../filedata/shot.js';
import {REJECTED} from '../../metadata/marks.js';
import type {ShotEdit} from '../../metadata/marksStore.js';
import type {Handlers} from '../actions/actions.js';
import type {Culling} from '../marks/culling.js';
import type {StackPlace} from '../model/shotList.js';
import type {Host} from '../window/host.js';
import {type Stack, StackModel} from './stackModel.js';

/** A stack as far as the filter lets it be seen. */
interface Shown {
    stack: Stack;
    frames: Shot[];
    cover: Shot;
    isOpen: boolean;
}

/** Folds a window's shots into stacks, while the setting is on. */
export class Stacking {
    /** What tiles say of their stacks may have changed. */
    readonly changed = new Signal();

    private readonly _opened = new WeakSet<Shot>();
    private readonly _disconnect: (() => void)[];
    private _model: StackModel | null = null;
    private _shown = new Map<Shot, Shown>();
    private _isInViewer = false;
    private _watching = {source: null as unknown, disconnect: () => {}};

    constructor(private readonly _host: Host, private readonly _culling: Culling) {
        const {services, collection} = _host;
        collection.list.stackPlaceOf = shot => this._placeOf(shot);
        this._disconnect = [
            services.watchSettings(['stacks'], () => this._switch()),
            services.watchSettings(['stack-tightness'], () => this._model?.reset()),
            collection.updated.connect(() => this._followSource()),
            // A rating may give a closed stack another cover.
            services.marks.changed.connect(shot => {
                const shown = this._shown.get(shot);
                if (shown && !shown.isOpen && this._ratingOf(this.bestOf(shot)[0]!) > this._ratingOf(shown.cover))
                    void this._refold();
            }),
        ];
        if (services.settings.get_boolean('stacks'))
            this._switch();
    }

    get handlers(): Handlers {
        return {
            'open-stack': () => this.toggle(this._host.collection.selection.shots),
            'next-stack': () => this._goOn(1),
            'previous-stack': () => this._goOn(-1),
            'keep-frame': () => this._keepFrame(),
        };
    }

    /** The shots that tiles stand for. */
    readonly unfold = (shots: Shot[]): Shot[] => this._shown.size === 0 ? shots : shots.flatMap(shot => {
        const shown = this._shown.get(shot);
        return shown && !shown.isOpen ? shown.frames : shot;
    });

    /** The shots whose tiles stand for these. */
    tilesOf(shots: Shot[]): Shot[] {
        return unique(shots.map(shot => this._shown.get(shot)?.isOpen === false ? this._shown.get(shot)!.cover : shot));
    }

    /** The frames of a shot's stack, the best rated first and then the sharpest; just the shot, if it stands alone. */
    bestOf(shot: Shot): Shot[] {
        const shown = this._shown.get(shot);
        return shown ? this._ranked(shown.stack, shown.frames) : [shot];
    }

    /** In the viewer, every stack is open. Resolves once the list is as it should be. */
    async setInViewer(isInViewer: boolean): Promise<void> {
        this._isInViewer = isInViewer;
        if (this._model)
            await this._host.collection.refold();
    }

    async toggle(shots: Shot[]): Promise<void> {
        const stacks = unique(shots.flatMap(shot => this._shown.get(shot) ?? []));
        if (stacks.length === 0)
            throw new UserError(this._model ? _('That shot is in no stack') : _('Switch on Stack Similar Shots first'));
        const opens = stacks.some(({isOpen}) => !isOpen);
        stacks.forEach(({stack}) => stack.shots.forEach(shot => this._opened[opens ? 'add' : 'delete'](shot)));
        await this._host.collection.refold();
        this._host.reveal(shots);
    }

    close(): void {
        this._disconnect.forEach(each => each());
        this._watching.disconnect();
        this._model?.close();
    }

    private _switch(): void {
        const {services, collection} = this._host;
        this._model?.close();
        this._model = services.settings.get_boolean('stacks')
            ? new StackModel(services, () => collection.allShots, () => this._shotsInHand())
            : null;
        this._model?.changed.connect(() => void this._refold());
        this._model?.update();
        this._shown = new Map();
        collection.folding = this._model && (shots => this._fold(shots));
        void this._refold();
    }

    private _followSource(): void {
        const {source} = this._host.collection;
        if (source === this._watching.source)
            return;
        this._watching.disconnect();
        // After the collection has taken the change in.
        const update = () => void Promise.resolve().then(() => this._model?.update());
        this._watching = {source, disconnect: source?.changed.connect(update) ?? (() => {})};
        this._model?.update();
    }

    private _shotsInHand(): Shot[] {
        const opened = [...this._shown.keys()].filter(shot => this._opened.has(shot));
        return [...this._host.targets, ...opened];
    }

    /** What was selected stays so, though it may now lie under another cover. */
    private async _refold(): Promise<void> {
        const {collection} = this._host;
        const selected = collection.selection.shots;
        await collection.refold();
        const tiles = this.tilesOf(selected);
        if (!this._isInViewer && tiles.some((tile, index) => tile !== selected[index]))
            this._host.reveal(tiles);
        this.changed.emit();
    }

    private _ratingOf(shot: Shot): number {
        return this._host.services.marks.get(shot)?.rating ?? 0;
    }

    private _ranked({sharpestFirst}: Stack, frames: Shot[]): Shot[] {
        const rank = (shot: Shot) => sharpestFirst.includes(shot) ? sharpestFirst.indexOf(shot) : sharpestFirst.length;
        return [...frames].sort((a, b) => this._ratingOf(b) - this._ratingOf(a) || rank(a) - rank(b));
    }

    /** A stack stands where the first of its frames would. */
    private _fold(shots: Shot[]): Shot[] {
        const matching = new Set(shots);
        const before = this._shown;
        const selected = new Set(this._host.collection.selection.shots);
        this._shown = new Map();
        return shots.flatMap(shot => {
            const stack = this._model!.stackOf(shot);
            const frames = this._shown.has(shot) ? [] : stack?.shots.filter(each => matching.has(each)) ?? [shot];
            if (frames.length < 2)
                return frames;
            const [best] = this._ranked(stack!, frames) as [Shot];
            // A new measure does not swap the picture under the user's hand.
            const held = frames.find(each =>
                selected.has(each) && before.get(each)?.cover === each && !before.get(each)!.isOpen);
            const cover = held && this._ratingOf(held) === this._ratingOf(best) ? held : best;
            const shown = {
                stack: stack!, frames, cover, isOpen: this._isInViewer || frames.some(each => this._opened.has(each)),
            };
            frames.forEach(each => this._shown.set(each, shown));
            return shown.isOpen ? frames : [cover];
        });
    }

    private _placeOf(shot: Shot): StackPlace | undefined {
        const shown = this._shown.get(shot);
        return shown && {
            index: shown.frames.indexOf(shot),
            count: shown.frames.length,
            isOpen: shown.isOpen,
            isSharpest: shown.stack.sharpestFirst[0] === shot,
        };
    }

    /** The one frame that keys are on: that on screen, or the selected tile's. */
    private get _current(): Shot | undefined {
        return this._isInViewer ? this._host.targets[0] : this._host.collection.selection.shots[0];
    }

    /** The best frame of the next stack that way, where a shot that stands alone counts as one. */
    private _beyond(shot: Shot, direction: number): Shot | undefined {
        const [{shots}, own] = [this._host.collection, this._shown.get(shot)];
        let position = shots.indexOf(shot) + direction;
        while (own && this._shown.get(shots[position]!) === own)
            position += direction;
        return shots[position] && this.bestOf(shots[position]!)[0];
    }

    private _goOn(direction: number): void {
        const next = this._current && this._beyond(this._current, direction);
        if (next)
            this._host.goTo(next);
    }

    private async _keepFrame(): Promise<void> {
        const kept = this._current;
        if (!this._model || !kept)
            throw new UserError(this._model ? _('Select the frame to keep') : _('Switch on Stack Similar Shots first'));
        const others = (this._shown.get(kept)?.frames ?? []).filter(shot =>
            shot !== kept && this._ratingOf(shot) === 0);
        const edits = others.map((shot): ShotEdit => [shot, {rating: REJECTED}]);
        if (this._ratingOf(kept) === REJECTED)
            edits.unshift([kept, {rating: 0}]);
        this._goOn(1);
        if (others.length > 0)
            this._host.toast(ngettext('Kept one frame, and rejected %d other', 'Kept one frame, and rejected %d others', others.length));
        await this._culling.applyEach(edits, _('Choice in a Stack'));
    }
}
