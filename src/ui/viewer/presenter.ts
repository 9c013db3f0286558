import Gio from 'gi://Gio';

import {idle, Signal, Timer} from '../../base/async.js';
import {clamp} from '../../base/collections.js';
import type {FileData} from '../../filedata/fileData.js';
import {abilitiesAt} from '../../filedata/places.js';
import type {Shot} from '../../filedata/shot.js';
import type {Size} from '../../images/protocol.js';
import {pictureSources} from '../../images/thumbnails.js';
import {STAND_IN_PIXELS, thumbnailKey} from '../grid/thumbnailStore.js';
import type {Services} from '../services.js';
import type {Pane} from './pane.js';
import {FULL_SIZE, type Loaded, PictureStore, type Want} from './pictureStore.js';
import type {Zoom} from './zoom.js';

/** For the pictures that are decoded ahead at screen size. */
const BUDGET_BYTES = 96 << 20;
const MAX_AHEAD = 12;
/** How long the last picture stays before a soft stand-in for the next takes its place. */
const PATIENCE_MS = 120;
const RESIZE_MS = 80;
/** Steps closer together than this leave the decoders no time to spare. */
const SKIMMING_MS = 400;

/** Decides what to decode for the viewer, and what each pane shows meanwhile. */
export class Presenter {
    readonly presented = new Signal();
    /** The extension of the member that the user chose, which holds while stepping. */
    preferredExtension: string | null = null;
    panes: Pane[] = [];

    private readonly _store: PictureStore;
    private readonly _patience = new Timer(() => void this._showStandIns());
    private readonly _resizing = new Timer(() => this._measure());
    private _standInRequest: Gio.Cancellable | null = null;
    private _box: Size | null = null;
    private _lastStep = 0;
    private _isSkimming = false;

    /** `_neighbour` gives the shot that many steps on in the direction of travel. */
    constructor(
        private readonly _services: Services,
        private readonly _zoom: Zoom,
        private readonly _neighbour: (steps: number) => Shot | undefined,
    ) {
        this._store = new PictureStore(_services.pool);
        this._store.loaded.connect(() => this.update());
    }

    /** The first size counts at once; while a window is being dragged, only the last does. */
    onResized(): void {
        this._resizing.restart(this._box ? RESIZE_MS : 0);
    }

    /** The member to show: the chosen kind or the quickest, passing over those that failed. */
    fileFor(shot: Shot): FileData {
        const sources = pictureSources(shot);
        const works = (file: FileData) => !this._box || !this._store.get(file, this._box)?.error;
        return sources.find(file => file.extension === this.preferredExtension) ?? sources.find(works) ?? sources[0]!;
    }

    /** A picture that is ready gets a frame to itself, and all else follows. */
    stepped(pane: Pane): void {
        this._isSkimming = Date.now() - this._lastStep < SKIMMING_MS;
        this._lastStep = Date.now();
        const file = this.fileFor(pane.target);
        const picture = this._best(file)?.picture;
        if (!picture) {
            this.update();
            return;
        }
        pane.present({shot: pane.target, file, picture});
        void idle().then(() => this.panes.includes(pane) && this.update());
    }

    update(): void {
        const box = this._box;
        this._store.want(box && this.panes.length > 0 ? this._wants(box) : [], !this._isSkimming);
        let isWaiting = false;
        for (const pane of this.panes) {
            const file = this.fileFor(pane.target);
            const loaded = this._best(file);
            if (loaded)
                pane.present({shot: pane.target, file, ...loaded});
            else if (pane.showing?.file.uri === file.uri)
                pane.present({...pane.showing, shot: pane.target});
            else
                isWaiting = true;
        }
        if (isWaiting)
            this._patience.schedule(this.panes.every(pane => pane.showing) ? PATIENCE_MS : 0);
        else
            this._patience.cancel();
        this.presented.emit();
    }

    clear(): void {
        this.panes = [];
        this._resizing.cancel();
        this._standInRequest?.cancel();
        this._box = null;
        this._isSkimming = false;
        this.update();
    }

    private _measure(): void {
        const box = this.panes[0]?.canvas.box;
        if (box && box.width > 0 && box.height > 0) {
            this._box = box;
            this.update();
        }
    }

    private _best(file: FileData): Loaded | undefined {
        const full = this._zoom.isFitted ? undefined : this._store.get(file, FULL_SIZE);
        return full?.picture ? full : this._store.get(file, this._box ?? FULL_SIZE);
    }

    private _wants(box: Size): Want[] {
        const wantsFor = (shots: (Shot | undefined)[], size: Size, onScreen: boolean) => shots.flatMap(shot => {
            if (!shot)
                return [];
            // Members that failed stay wanted, so that their failure stays known.
            const [sources, file] = [pictureSources(shot), this.fileFor(shot)];
            const failed = size === box ? sources.filter(each => this._store.get(each, box)?.error) : [];
            return [file, ...failed].map(each => ({file: each, box: size, onScreen}));
        });
        const targets = this.panes.map(pane => pane.target);
        const isZoomed = !this._zoom.isFitted;
        const room = Math.floor(BUDGET_BYTES / (box.width * box.height * 4));
        const mostAhead = abilitiesAt(targets[0]!.folder).readsInPart ? MAX_AHEAD : 1;
        const ahead = this.panes.length > 1 ? 0 : clamp(room - 2, 1, mostAhead);
        const neighbours = ahead > 0
            ? [1, 2, -1, ...Array.from({length: ahead}, (_value, index) => index + 1)].filter(steps => steps <= ahead)
            : [];
        return [
            ...wantsFor(targets, box, true),
            ...wantsFor(isZoomed ? targets : [], FULL_SIZE, true),
            ...wantsFor(isZoomed && ahead > 0 ? [this._neighbour(1)] : [], FULL_SIZE, false),
            ...wantsFor(neighbours.map(this._neighbour), box, false),
        ];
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
                const standIn = thumbnails.get(thumbnailKey(shot))?.texture;
                if (standIn && this.panes.includes(pane) && pane.showing?.shot !== pane.target) {
                    pane.present({shot, file: this.fileFor(shot), standIn});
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
