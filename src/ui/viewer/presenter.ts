import Gio from 'gi://Gio';

import {idle, Signal, Timer} from '../../base/async.js';
import type {Shot} from '../../filedata/shot.js';
import type {Look, Size, Turning, View} from '../../images/protocol.js';
import type {Services} from '../app/services.js';
import {STAND_IN_PIXELS, thumbnailKey} from '../grid/thumbnailStore.js';
import type {Pane} from './pane.js';
import {FULL_SIZE, PictureStore} from './pictureStore.js';
import {Supply} from './supply.js';
import type {Zoom} from './zoom.js';

/** How long the last picture stays before a soft stand-in for the next takes its place. */
const PATIENCE_MS = 120;
const RESIZE_MS = 80;
/** Steps closer together than this leave the decoders no time to spare. */
const SKIMMING_MS = 400;
const REST_MS = 250;

/** Decides when to decode for the viewer, and what each pane shows meanwhile. */
export class Presenter {
    readonly presented = new Signal();
    /** The extension of the member that the user chose, which holds while stepping. */
    preferredExtension: string | null = null;
    /** For every picture. Call `update()` after changing it. */
    readonly look: Omit<Look, keyof Turning> = {};
    panes: Pane[] = [];

    private readonly _store: PictureStore;
    private readonly _patience = new Timer(() => void this._showStandIns());
    private readonly _resizing = new Timer(() => this._measure());
    private readonly _rest = new Timer(() => this.settle());
    private _standInRequest: Gio.Cancellable | null = null;
    private _box: Size | null = null;
    /** It follows a pan only once that ends, since each view is a new set of parts to decode. */
    private _view: View | null = null;
    private _lastStep = 0;
    private _isSkimming = false;
    private _isResting = true;

    /**
     * @param _neighbour - Gives the shot that many steps on in the direction of travel.
     * @param _turningOf - Call `update()` when its answer changes.
     */
    constructor(
        private readonly _services: Services,
        private readonly _zoom: Zoom,
        private readonly _neighbour: (steps: number) => Shot | undefined,
        private readonly _turningOf: (shot: Shot) => Turning,
    ) {
        this._store = new PictureStore(_services.pool);
        this._store.loaded.connect(() => this.update());
    }

    get isResting(): boolean {
        return this._isResting;
    }

    /** The first size counts at once; while a window is being dragged, only the last does. */
    onResized(): void {
        this._resizing.restart(this._box ? RESIZE_MS : 0);
    }

    onZoomed(): void {
        if (!this._view || this._zoom.isFitted)
            this._followView();
        this._isResting = true;
        this._rest.restart(REST_MS);
        this.update();
    }

    /** The shots and the view are likely to stay as they are. */
    settle(): void {
        this._isResting = true;
        this._followView();
        this.update();
    }

    /** A picture that is ready gets a frame to itself, and all else follows. */
    stepped(pane: Pane): void {
        this._isSkimming = Date.now() - this._lastStep < SKIMMING_MS;
        this._lastStep = Date.now();
        this._isResting = false;
        this._rest.restart(REST_MS);
        this._followView();
        const showing = this._supply().best(pane.target);
        if (!showing?.picture && !showing?.part) {
            this.update();
            return;
        }
        pane.present(showing);
        void idle().then(() => this.panes.includes(pane) && this.update());
    }

    update(): void {
        const [supply, targets] = [this._supply(), this.panes.map(pane => pane.target)];
        const wants = this._box && targets.length > 0 ? supply.wants(targets, this._neighbour) : [];
        this._store.want(wants, !this._isSkimming);
        let isWaiting = false;
        for (const pane of this.panes) {
            const showing = supply.best(pane.target);
            const shown = pane.showing?.file.uri === supply.fileFor(pane.target).uri ? pane.showing : null;
            // What was there stays under a part until the rest has been decoded again.
            if (showing)
                pane.present(showing.part && shown ? {picture: shown.picture, ...showing} : showing);
            else if (shown)
                pane.present({...shown, shot: pane.target});
            else
                isWaiting = true;
        }
        if (isWaiting)
            this._patience.schedule(this.panes.every(pane => pane.showing) ? PATIENCE_MS : 0);
        else
            this._patience.cancel();
        // Waiting for a picture is not resting on it.
        if (!this._isResting && isWaiting)
            this._rest.cancel();
        else if (!this._isResting)
            this._rest.schedule(REST_MS);
        this.presented.emit();
    }

    clear(): void {
        this.panes = [];
        this._resizing.cancel();
        this._rest.cancel();
        this._standInRequest?.cancel();
        this._box = this._view = null;
        this._isSkimming = false;
        this._isResting = true;
        this.update();
    }

    private _supply(): Supply {
        return new Supply(this._store, {
            box: this._box ?? FULL_SIZE,
            isFitted: this._zoom.isFitted,
            view: this._view,
            isResting: this._isResting,
            preferredExtension: this.preferredExtension,
            lookOf: shot => ({...this.look, ...this._turningOf(shot)}),
        });
    }

    private _followView(): void {
        this._view = this._box && this._zoom.viewIn(this._box);
    }

    private _measure(): void {
        const box = this.panes[0]?.canvas.box;
        if (box && box.width > 0 && box.height > 0) {
            this._box = box;
            this._followView();
            this.update();
        }
    }

    /** Under a held key this is what keeps the screen moving. With no stand-in, the last picture stays. */
    private async _showStandIns(): Promise<void> {
        // One round at a time, each seen through, or a held key would outrun them all.
        if (this._standInRequest)
            return;
        const {thumbnails} = this._services;
        const cancellable = this._standInRequest = new Gio.Cancellable();
        await Promise.all(this.panes.map(async pane => {
            const shot = pane.target;
            const show = () => {
                const {texture, warning} = thumbnails.get(thumbnailKey(shot)) ?? {};
                const standIn = texture && {texture, warning, turn: this._turningOf(shot).turn ?? 1};
                if (standIn && this.panes.includes(pane) && pane.showing?.shot !== pane.target) {
                    pane.present({shot, file: this._supply().fileFor(shot), standIn});
                    this.presented.emit();
                }
                return standIn;
            };
            const request = {pixels: STAND_IN_PIXELS, rank: () => 0, isUrgent: true, cancellable, onImproved: show};
            if (pane.showing?.shot !== shot && !show())
                await thumbnails.load(shot, request);
        }));
        this._standInRequest = null;
    }
}
