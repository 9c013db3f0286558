import {forEachInSlices, idle, Signal, Timer} from '../../base/async.js';
import {sum} from '../../base/collections.js';
import {logUnlessCancelled} from '../../base/errors.js';
import {asksNames, type NameFilter, nameTest} from '../../filedata/filter.js';
import {foldersOf} from '../../filedata/lookup.js';
import {isDistant} from '../../filedata/places.js';
import type {Shot, ShotChanges} from '../../filedata/shot.js';
import {ShotSource} from '../../filedata/shotSource.js';
import {comparatorFor, mergeInSlices, sortInSlices, type SortOrder, sortValueFor} from '../../filedata/sort.js';
import type {ShotFacts} from '../../metadata/facts.js';
import {type FactsFilter, factsTest} from '../../metadata/query.js';
import {searchTest} from '../../metadata/search.js';
import {Timeline} from '../../metadata/timeline.js';
import type {Services} from '../app/services.js';
import {FactLoader} from './factLoader.js';
import {Selection} from './selection.js';
import {ShotList} from './shotList.js';
import {splicesBetween} from './splices.js';

/** A folder that is listed within these limits appears at once in its final order. */
const FIRST_SHOWING_MS = 700;
const FIRST_SHOWING_SHOTS = 1000;
/** While a larger one is read, tiles move as earlier names turn up; not too often. */
const LOADING_INTERVAL_MS = 1000;
const BACKGROUND_DELAY_MS = 1000;
/** Filtering seldom gives way, since a frame drawn meanwhile shows old tiles and delays the new. */
const FILTERED_AT_ONCE = 25_000;

export type Filter = NameFilter & FactsFilter & {search?: string};

/** Until its facts are read, a shot can pass by its names alone. */
export function filterTest(filter: Filter): (shot: Shot, facts: ShotFacts | undefined) => boolean {
    const [passesNames, passesFacts, isFound] = [nameTest(filter), factsTest(filter), searchTest(filter.search ?? '')];
    return (shot, facts) =>
        (!passesFacts || (facts !== undefined && passesFacts(facts))) && passesNames(shot) &&
        (!isFound || isFound(shot, facts));
}

export interface Criteria {
    filter: Filter;
    order: SortOrder;
    reversed: boolean;
}

interface Update {
    /** The list was replaced outright. */
    isFresh: boolean;
    /** Shots may have moved because more names or facts have come in. */
    isSettling: boolean;
    successors: Map<Shot, Shot>;
}

/** The shots of a location as one window shows them: filtered, sorted, selected, and kept live. */
export class Collection {
    readonly list = new ShotList();
    readonly selection = new Selection(this.list);
    /** After the list or the state of loading has changed. */
    readonly updated = new Signal<[Update]>();
    source: ShotSource | null = null;
    /** True until the listing is whole and on show. */
    isLoading = false;
    /** Asked during loading: a view that nobody has scrolled should stay at its top. */
    isAtTop = () => true;
    /** How many shots of a fresh list its view wants at once. It then calls the list's `announceRest()`. */
    screenful = () => Infinity;
    /** Makes what is on show of the filtered and sorted shots. Call `refold()` when its answer changes. */
    folding: ((shots: Shot[]) => Shot[]) | null = null;

    /** Whatever the filter, so that a new one needs no sorting. */
    private _ordered: Shot[] = [];
    private _sorted: Shot[] = [];
    private _isFilterStale = false;
    private _needsFacts = false;
    private _isFoldingStale = false;
    private _criteria: Criteria = {filter: {}, order: 'name', reversed: false};
    private _facts: FactLoader;
    private _timeline = new Timeline();
    private readonly _timer = new Timer(() => void this.refresh());
    private readonly _background = new Timer(() => this.loadFacts());
    private readonly _hidden = new Set<Shot>();
    /** As they were when each shot took its place, since the order must hold while the real ones change. */
    private readonly _sortValues = new Map<Shot, number>();
    private _stale = new Set<Shot>();
    private _allStale = false;
    private _successors = new Map<Shot, Shot>();
    private _only: {files: Set<string>; shots: WeakSet<Shot>} | null = null;
    private _isListed = false;
    private _loadsFacts = false;
    private _wasSettling = false;
    private _refreshing = Promise.resolve();
    private _disconnect: (() => void)[] = [];

    constructor(private readonly _services: Services) {
        this._facts = new FactLoader(_services);
    }

    get shots(): Shot[] {
        return this.list.shots;
    }

    /** Those that pass the filter, folded away or not. */
    get matching(): Shot[] {
        return this._sorted;
    }

    /** Whatever the filter. */
    get allShots(): Shot[] {
        const shots = this.source?.folders.flatMap(folder => [...folder.shots]) ?? [];
        return this._only ? shots.filter(shot => this._isIncluded(shot)) : shots;
    }

    get total(): number {
        return this._only ? this.allShots.length : sum(this.source?.folders ?? [], folder => folder.shots.size);
    }

    /** True while the filter or the order may still change as ratings or capture times come in. */
    get isReading(): boolean {
        return this._needsFacts && (this._facts.isBusy || !this._loadsFacts);
    }

    /** Of reading, from 0 to 1. */
    get progress(): number {
        return this._facts.progress;
    }

    /** Resolves once the location is listed and on show. With `only`, it holds just the shots of those files. */
    async open(uri: string, recursive: boolean, only?: string[]): Promise<void> {
        // Before the old one closes, so that a folder that both hold is not read again.
        const source = new ShotSource(this._services.context, uri, recursive, only && foldersOf(only));
        this.close();
        this._only = only ? {files: new Set(only), shots: new WeakSet()} : null;
        this.source = source;
        this._facts = new FactLoader(this._services);
        this._timeline = new Timeline();
        [this.isLoading, this._isListed, this._loadsFacts] = [true, false, false];
        this._disconnect = [
            source.changed.connect(changes => this._onChanges(changes)),
            source.root.errorChanged.connect(() => void this.refresh()),
            source.root.subfoldersChanged.connect(() => this._scheduleRefresh()),
            this._services.marks.changed.connect(shot => this._onFact(shot)),
            this._facts.finished.connect(() => void this.refresh()),
        ];
        this.updated.emit({isFresh: true, isSettling: true, successors: new Map()});
        await source.open();
        if (this.source !== source)
            return;
        this._isListed = true;
        await this.refresh();
        // On a server, reading every file's header is a cost that only a filter or an order justifies.
        if (this.source === source && (this._needsFacts || !isDistant(uri)))
            this._background.schedule(this._needsFacts ? 0 : BACKGROUND_DELAY_MS);
    }

    close(): void {
        this._disconnect.forEach(each => each());
        this._timer.cancel();
        this._background.cancel();
        this._facts.stop();
        this.source?.close();
        this.source = null;
        this._stale.clear();
        this._sortValues.clear();
        this._ordered = [];
        this.list.update(this._sorted = []);
    }

    setCriteria(criteria: Criteria): void {
        const {filter, order, reversed} = criteria;
        this._allStale ||= order !== this._criteria.order || reversed !== this._criteria.reversed;
        this._isFilterStale = true;
        this._criteria = criteria;
        this._needsFacts =
            order === 'taken' || order === 'rating' || (factsTest(filter) ?? searchTest(filter.search ?? '')) !== null;
        if (this._needsFacts)
            this.loadFacts();
        void this.refresh();
    }

    /** Starts on the facts of all shots, if nothing has yet. Returns whether they are all known. */
    loadFacts(): boolean {
        if (this._isListed && !this._loadsFacts) {
            this._loadsFacts = true;
            this._facts.add(this.shots.concat(this.allShots));
            // With nothing to read, the loader never says that it has finished.
            if (!this._facts.isBusy)
                void this.refresh();
        }
        return this._loadsFacts && !this._facts.isBusy;
    }

    refold(): Promise<void> {
        this._isFoldingStale = true;
        return this.refresh();
    }

    /** Takes shots out of view while they are being removed. Returns the function that ends this. */
    hide(shots: Shot[]): () => void {
        const setHidden = (method: 'add' | 'delete') => {
            for (const shot of shots) {
                this._hidden[method](shot);
                this._stale.add(shot);
            }
            void this.refresh();
        };
        setHidden('add');
        return () => setHidden('delete');
    }

    /** Resolves once new shots have their places, for which a filter or an order may need their marks. */
    async takeIn(shots: Shot[]): Promise<void> {
        const {marks, readEmbedded} = this._services;
        shots.forEach(shot => this._only?.shots.add(shot) && this._stale.add(shot));
        if (this._needsFacts)
            await marks.loadAll(shots, readEmbedded);
        await this.refresh();
    }

    /** Brings the list up to date with what is known. */
    refresh(): Promise<void> {
        this._timer.cancel();
        this._refreshing = this._refreshing.then(() => this._update()).catch(logUnlessCancelled);
        return this._refreshing;
    }

    /** A shot that was let in stays, and so does its successor after a rename. */
    private _isIncluded(shot: Shot): boolean {
        const only = this._only;
        if (only && !only.shots.has(shot) && shot.files.some(({file}) => only.files.has(file.get_uri())))
            only.shots.add(shot);
        return only?.shots.has(shot) ?? true;
    }

    private _onChanges({added, removed, changed, successors}: ShotChanges): void {
        [added, removed, changed].forEach(shots => shots.forEach(shot => this._stale.add(shot)));
        successors?.forEach((after, before) => {
            this._successors.set(before, after);
            if (this._only?.shots.has(before))
                this._only.shots.add(after);
        });
        removed.forEach(shot => this._facts.forget(shot));
        if (this._loadsFacts)
            this._facts.add([...added, ...changed]);
        this._scheduleRefresh();
    }

    private _scheduleRefresh(): void {
        if (!this.isLoading || (this.shots.length === 0 && this._stale.size >= FIRST_SHOWING_SHOTS))
            this._timer.restart(0);
        else
            this._timer.schedule(this.shots.length === 0 ? FIRST_SHOWING_MS : LOADING_INTERVAL_MS);
    }

    private _onFact(shot: Shot): void {
        if (!this._needsFacts)
            return;
        this._stale.add(shot);
        this._timer.schedule(this._facts.isBusy ? LOADING_INTERVAL_MS / 2 : 0);
    }

    /** A shot that states its offset may move those that do not, which then join `stale`. */
    private async _learnOffsets(candidates: Iterable<Shot>, stale: Set<Shot>): Promise<void> {
        const [timeline, {marks}] = [this._timeline, this._services];
        let hasLearnt = false;
        await forEachInSlices(candidates, shot => {
            const facts = marks.get(shot);
            if (facts && timeline.learn(facts))
                hasLearnt = true;
        });
        await forEachInSlices(hasLearnt ? this._ordered : [], shot => {
            if (this._sortValues.get(shot) !== timeline.positionOf(shot, marks.get(shot)))
                stale.add(shot);
        });
    }

    /** Those of `candidates` that belong in the list but for the filter, each with its sort value noted. */
    private async _admit(source: ShotSource, candidates: Iterable<Shot>): Promise<Shot[]> {
        const [{order}, {marks}] = [this._criteria, this._services];
        const folders = new Map(source.folders.map(folder => [folder.uri, folder.shots]));
        const valueOf = sortValueFor(order, {
            taken: shot => this._timeline.positionOf(shot, marks.get(shot)),
            rating: shot => marks.get(shot)?.rating ?? 0,
        });
        const admitted: Shot[] = [];
        await forEachInSlices(candidates, shot => {
            if (folders.get(shot.folder)?.has(shot) && !this._hidden.has(shot) && this._isIncluded(shot)) {
                admitted.push(shot);
                if (valueOf)
                    this._sortValues.set(shot, valueOf(shot));
            } else {
                this._sortValues.delete(shot);
            }
        });
        return admitted;
    }

    /** With `stale`, any other shot passes if it did before. */
    private async _filter(filter: Filter, ordered: Shot[], stale: Set<Shot> | null): Promise<Shot[]> {
        if (!factsTest(filter) && !filter.search?.trim() && !asksNames(filter))
            return ordered;
        const [passes, {marks}] = [filterTest(filter), this._services];
        const passed: Shot[] = [];
        const before = stale ? this._sorted.filter(shot => !stale.has(shot)) : [];
        let next = 0;
        for (let index = 0; index < ordered.length; index++) {
            if (index > 0 && index % FILTERED_AT_ONCE === 0)
                await idle();
            const shot = ordered[index]!;
            const hasPassed = shot === before[next];
            next += Number(hasPassed);
            if (stale && !stale.has(shot) ? hasPassed : passes(shot, marks.get(shot)))
                passed.push(shot);
        }
        return passed;
    }

    private async _update(): Promise<void> {
        const {source, _stale: stale, _allStale: all, _successors: successors, _isListed: isListed} = this;
        const {filter, order, reversed} = this._criteria;
        if (!source)
            return;
        [this._stale, this._allStale, this._successors] = [new Set(), false, new Map()];
        // The update that takes in the last of them still counts.
        const isSettling = this._wasSettling || this.isLoading || this.isReading;
        this._wasSettling = this.isLoading || this.isReading;
        const refilters = all || this._isFilterStale;
        this._isFilterStale = false;
        let isFresh = refilters;
        const refolds = this._isFoldingStale || this.folding !== null;
        if (refilters || stale.size > 0 || this._isFoldingStale) {
            this._isFoldingStale = false;
            if (order === 'taken')
                await this._learnOffsets(all ? this.allShots : stale, stale);
            const comparator = comparatorFor(order === 'name' ? null : shot => this._sortValues.get(shot)!, reversed);
            const incoming = await sortInSlices(await this._admit(source, all ? this.allShots : stale), comparator);
            const kept = all ? [] : stale.size > 0 ? this._ordered.filter(shot => !stale.has(shot)) : this._ordered;
            const ordered = incoming.length > 0 ? await mergeInSlices(kept, incoming, comparator) : kept;
            const sorted = await this._filter(filter, ordered, refilters ? null : stale);
            if (this.source !== source)
                return;
            [this._ordered, this._sorted] = [ordered, sorted];
            const [shots, selected] = [this.folding?.(sorted) ?? sorted, this.selection.shots];
            isFresh ||= this.shots.length === 0 ||
                ((this.isLoading || this.isReading) && selected.length === 0 && this.isAtTop());
            const movable = refolds ? new Set([...this.shots, ...shots]) : stale;
            this.list.update(shots, isFresh ? undefined : splicesBetween(this.shots, shots, movable), this.screenful());
            if (this.selection.count !== selected.length || successors.size > 0)
                this.selection.shots = selected.map(shot => successors.get(shot) ?? shot);
        }
        this.isLoading = !isListed;
        this.updated.emit({isFresh, isSettling, successors});
    }
}
