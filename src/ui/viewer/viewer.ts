import Gdk from 'gi://Gdk';
import Gtk from 'gi://Gtk';

import {Signal, Timer} from '../../base/async.js';
import {clamp} from '../../base/collections.js';
import type {FileData} from '../../filedata/fileData.js';
import type {Shot} from '../../filedata/shot.js';
import type {Turning} from '../../images/protocol.js';
import {pictureSources} from '../../images/thumbnails.js';
import {Turn} from '../../metadata/orientation.js';
import type {Services} from '../app/services.js';
import type {Collection} from '../model/collection.js';
import type {Layout} from '../window/layout.js';
import {Comparison} from './comparison.js';
import {watchDisplayProfile} from './displayProfile.js';
import {Filmstrip} from './filmstrip.js';
import {FocusPoints} from './focusPoints.js';
import {type Aids, Pane, type Showing} from './pane.js';
import {Presenter} from './presenter.js';
import {Zoom} from './zoom.js';

const PAN_FRACTION = 0.2;
const PAN_DIRECTIONS: Record<string, [number, number]> = {left: [1, 0], right: [-1, 0], up: [0, 1], down: [0, -1]};

/** One shot at a time, or two to four side by side. */
export class Viewer {
    readonly widget = new Gtk.Box({orientation: Gtk.Orientation.VERTICAL, css_classes: ['viewer']});
    readonly zoom = new Zoom();
    readonly filmstrip: Filmstrip;
    /** After what is on screen, or its zoom, has changed. */
    readonly changed = new Signal();
    /** Nothing is left to show. */
    readonly emptied = new Signal();
    readonly menuRequested = new Signal<[Gtk.Widget, number, number]>();

    private readonly _comparison = new Comparison();
    private readonly _presenter: Presenter;
    private readonly _focusPoints: FocusPoints;
    /** As the presenter was last told. */
    private readonly _turns = new WeakMap<Shot, number>();
    private readonly _aids: Aids = {};
    private readonly _slideshow = new Timer(() => this._advanceSlideshow());
    private readonly _disconnect: (() => void)[];
    /** Kept for reuse; the presenter has those in use. */
    private readonly _allPanes: Pane[] = [];
    private _active = 0;
    /** Of the active pane's target in the collection; -1 while its folder is still being listed. */
    private _position = -1;
    private _direction = 1;
    private _isSlideshow = false;
    /** It went to 100% before its focus point was known, and has not been moved since. */
    private _awaitingFocus: Pane | null = null;
    /** 100% was asked for before there was a picture to measure it by. */
    private _isActualSizeDue = false;

    constructor(
        private readonly _services: Services,
        private readonly _collection: Collection,
        private readonly _layout: Layout,
    ) {
        this.filmstrip = new Filmstrip(_services, _collection.list);
        this._presenter = new Presenter(
            _services,
            this.zoom,
            steps => this._position < 0 ? undefined : _collection.shots[this._position + steps * this._direction],
            shot => this._turningOf(shot),
        );
        this._focusPoints = new FocusPoints(_services.pool);
        this.widget.append(this._comparison.widget);
        this.widget.append(this.filmstrip.widget);

        this._presenter.presented.connect(() => this._onPresented());
        this.filmstrip.chosen.connect(shot => this._goTo(_collection.shots.indexOf(shot)));
        this.zoom.changed.connect(() => {
            this._panes.forEach(pane => pane.canvas.queue_draw());
            this._awaitingFocus = null;
            this._presenter.onZoomed();
        });
        this._focusPoints.found.connect(() => {
            this._panes.forEach(pane => this._showNotices(pane));
            this._seekFocus();
        });
        watchDisplayProfile(this.widget, path => {
            this._presenter.look.displayProfile = path;
            this._presenter.update();
        });
        this._disconnect = [
            _layout.watch('narrow', () => this._comparison.arrange(_layout.narrow)),
            _collection.updated.connect(({successors}) => this._onCollectionUpdated(successors)),
            _services.marks.changed.connect(shot => this._onMarksChanged(shot)),
        ];
    }

    /** The shot on screen, which is the one that keys act on, even while the next is being decoded. */
    get shot(): Shot | null {
        return this._pane ? this._pane.showing?.shot ?? this._pane.target : null;
    }

    get file(): FileData | null {
        return this._pane?.showing?.file ?? null;
    }

    get showing(): Showing | null {
        return this._pane?.showing ?? null;
    }

    get shots(): Shot[] {
        return this._panes.map(pane => pane.target);
    }

    /** Of the shot on screen; -1 where it is not in the list. */
    get position(): number {
        return this.shot === this._pane?.target ? this._position : this._collection.shots.indexOf(this.shot!);
    }

    get isComparing(): boolean {
        return this._panes.length > 1;
    }

    /** In percent; null when fitted. */
    get zoomLevel(): number | null {
        return this._pane && !this.zoom.isFitted ? Math.round(this.zoom.scaleIn(this._pane.canvas.frame) * 100) : null;
    }

    get isSlideshow(): boolean {
        return this._isSlideshow;
    }

    set isSlideshow(running: boolean) {
        this._isSlideshow = running;
        if (running)
            this._slideshow.restart(this._services.settings.get_int('slideshow-seconds') * 1000);
        else
            this._slideshow.cancel();
        this.changed.emit();
    }

    /** Unless told otherwise, keys go on acting on the same shot if it is among them. */
    open(shots: Shot[], active = Math.max(0, shots.indexOf(this._pane?.target as Shot))): void {
        this._comparison.forget();
        this._show(shots, active);
    }

    /** Lets go of every picture. */
    leave(): void {
        this._slideshow.cancel();
        this._isSlideshow = this._isActualSizeDue = false;
        this._allPanes.forEach(pane => pane.reset(pane.target, null));
        this._presenter.preferredExtension = null;
        this.zoom.fit();
        this._presenter.clear();
    }

    focus(): void {
        this._pane?.canvas.grab_focus();
    }

    /** Steps through the shots or, in a comparison, through the panes. */
    step(count: number): void {
        if (this.isComparing)
            this._activate(clamp(this._active + count, 0, this._panes.length - 1));
        else if (this._position >= 0)
            this._goTo(clamp(this._position + count, 0, this._collection.shots.length - 1));
    }

    /** Steps on from the shot on screen, wherever the keys have got to. */
    advance(): void {
        this.step(this.isComparing ? 1 : this.position + 1 - this._position);
    }

    dropActive(): void {
        if (this.isComparing)
            this.open(
                this.shots.filter((_shot, index) => index !== this._active),
                Math.min(this._active, this._panes.length - 2),
            );
    }

    showNextMember(): void {
        const sources = this.shot ? pictureSources(this.shot) : [];
        const next = sources[(sources.findIndex(file => file.uri === this.file?.uri) + 1) % sources.length];
        this._presenter.preferredExtension = next && next !== sources[0] ? next.extension : null;
        this._presenter.update();
    }

    play(fallBack: (file: FileData) => void): void {
        const video = this.shot?.media.find(file => file.role === 'video');
        if (video)
            this._pane!.playVideo(video, () => fallBack(video));
    }

    /** At the pointer or, without one, where the camera focused. */
    toggleActualSize(): void {
        if (this.zoom.isFitted && !this._hasPicture) {
            this._isActualSizeDue = !this._isActualSizeDue;
            return;
        }
        this._isActualSizeDue = false;
        const pointed = this._panes.find(pane => pane.gestures.pointer);
        (pointed ?? this._pane)?.gestures.toggleActualSize();
        this._awaitingFocus = pointed || this.zoom.isFitted ? null : this._pane!;
        this._seekFocus();
    }

    setAid(aid: keyof Aids, isOn: boolean): void {
        this._aids[aid] = isOn;
        if (aid !== 'showsFocusPoint')
            this._presenter.look[aid] = isOn || undefined;
        this._presenter.update();
    }

    zoomBy(clicks: number): void {
        this._pane?.gestures.zoomBy(clicks);
    }

    pan(direction: string): void {
        const [[x, y], {frame}] = [PAN_DIRECTIONS[direction] ?? [0, 0], this._pane!.canvas];
        this.zoom.pan(frame, x * frame.box.width * PAN_FRACTION, y * frame.box.height * PAN_FRACTION);
    }

    close(): void {
        this._disconnect.forEach(each => each());
        this.leave();
        this.filmstrip.close();
    }

    private get _panes(): Pane[] {
        return this._presenter.panes;
    }

    private get _pane(): Pane | undefined {
        return this._panes[this._active];
    }

    private get _hasPicture(): boolean {
        return Boolean(this.showing?.picture ?? this.showing?.part);
    }

    private _show(shots: Shot[], active: number): void {
        const showings = new Map(this._panes.map(pane => [pane.target, pane.showing]));
        this._presenter.panes = shots.map((shot, index) => {
            const pane = this._allPanes[index] ??= this._createPane(shot);
            pane.reset(shot, showings.get(shot) ?? null);
            return pane;
        });
        this._comparison.show(this._panes, this._layout.narrow);
        this._allPanes.slice(shots.length).forEach(pane => pane.reset(pane.target, null));
        this._activate(active);
    }

    /** How a shot's sidecar turns it. Every picture, stand-in and focus point in the viewer follows this. */
    private _turningOf(shot: Shot): Turning {
        const {marks, readEmbedded} = this._services;
        // Before it is on screen, so that it is decoded ahead the right way up.
        if (shot.files.length > shot.media.length)
            void marks.load(shot, readEmbedded);
        const turn = marks.get(shot)?.turn ?? Turn.NONE;
        this._turns.set(shot, turn);
        return {turn};
    }

    private _onMarksChanged(shot: Shot): void {
        this._panes.filter(pane => pane.showing?.shot === shot).forEach(pane => this._showMarks(pane));
        if (this._turns.has(shot) && this._turns.get(shot) !== this._turningOf(shot).turn)
            this._presenter.update();
    }

    private _focusPointIn({showing}: Pane) {
        return showing ? this._focusPoints.get(showing.file, this._turningOf(showing.shot)) : undefined;
    }

    private _seekFocus(): void {
        const point = this._awaitingFocus && this._focusPointIn(this._awaitingFocus);
        if (point !== undefined)
            this._awaitingFocus = null;
        if (point) {
            this.zoom.centreOn(point);
            this._presenter.settle();
        }
    }

    private _showNotices(pane: Pane): void {
        const {showsFocusPoint} = this._aids;
        // Fetched at rest as well, so that 100% can go straight to it.
        const point = showsFocusPoint || (this._presenter.isResting && pane.showing?.picture)
            ? this._focusPointIn(pane)
            : undefined;
        pane.showNotices(this._aids, showsFocusPoint ? point : undefined);
    }

    private _createPane(shot: Shot): Pane {
        const pane = new Pane(shot, this.zoom, (pressed, button, x, y) => {
            this._activate(this._panes.indexOf(pressed));
            if (button === Gdk.BUTTON_SECONDARY)
                this.menuRequested.emit(pressed.canvas, x, y);
        });
        pane.canvas.resized.connect(() => this._presenter.onResized());
        return pane;
    }

    private _activate(index: number): void {
        this._active = index;
        this._panes.forEach((pane, each) =>
            pane.set_css_classes(['pane', ...this.isComparing ? [each === index ? 'active' : 'inactive'] : []]),
        );
        this._position = this._collection.shots.indexOf(this._pane!.target);
        this.focus();
        this._presenter.update();
    }

    private _goTo(position: number): void {
        const shot = this._collection.shots[position];
        if (!shot || !this._pane || shot === this._pane.target)
            return;
        this._direction = position < this._position ? -1 : 1;
        [this._pane.target, this._position] = [shot, position];
        this._comparison.forget();
        this._awaitingFocus = null;
        this._presenter.stepped(this._pane);
        this._showNotices(this._pane);
        this._showMarks(this._pane);
    }

    private _advanceSlideshow(): void {
        this._goTo((this._position + 1) % this._collection.shots.length);
        this.isSlideshow = true;
    }

    private _showMarks(pane: Pane): void {
        pane.showMarks(pane.showing ? this._services.marks.get(pane.showing.shot) : undefined, this.isComparing);
    }

    private _onPresented(): void {
        for (const pane of this._panes) {
            void this._services.marks.load(pane.showing?.shot ?? pane.target, this._services.readEmbedded);
            this._showMarks(pane);
            this._showNotices(pane);
        }
        if (this._pane)
            this.filmstrip.follow(this.position);
        this.changed.emit();
        if (this._isActualSizeDue && this._hasPicture)
            this.toggleActualSize();
    }

    /** Follows renames, swaps a shot that was opened early for the listed one, and moves on from one that has gone. */
    private _onCollectionUpdated(successors: Map<Shot, Shot>): void {
        if (!this._pane)
            return;
        const {shots, source, isLoading} = this._collection;
        for (const pane of this._panes)
            pane.target = successors.get(pane.target) ?? source?.shotOf(pane.target) ?? pane.target;
        const remaining = this.shots.filter(shot => isLoading || shots.includes(shot));
        const present = this._comparison.formerAmong(shots);
        if (present.length > remaining.length && present.length > 1) {
            this._show(present, present.findIndex(shot => !remaining.includes(shot)));
        } else if (remaining.length === this._panes.length) {
            this._position = shots.indexOf(this._pane.target);
            this._presenter.update();
        } else if (remaining.length > 0) {
            this._comparison.remember(this.shots);
            this._show(remaining, Math.min(this._active, remaining.length - 1));
        } else if (shots.length === 0) {
            this.emptied.emit();
        } else if (this._position >= 0 && this.isComparing) {
            this.open([shots[Math.min(this._position, shots.length - 1)]!]);
        } else if (this._position >= 0) {
            this._position = Math.min(this._position, shots.length - 1);
            this._pane.target = shots[this._position]!;
            this._presenter.update();
        }
    }
}
