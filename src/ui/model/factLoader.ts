import Gio from 'gi://Gio';

import {Signal} from '../../base/async.js';
import type {Shot} from '../../filedata/shot.js';
import type {Services} from '../app/services.js';

/** Reads the facts of a folder's shots in the background. */
export class FactLoader {
    readonly finished = new Signal();

    private readonly _queue = new Set<Shot>();
    private readonly _stopped = new Gio.Cancellable();
    private _runs = 0;
    private _asked = 0;

    constructor(private readonly _services: Services) {}

    get isBusy(): boolean {
        return this._runs > 0;
    }

    /** From 0 to 1. */
    get progress(): number {
        return this._asked > 0 ? 1 - this._queue.size / this._asked : 0;
    }

    add(shots: Shot[]): void {
        const {marks} = this._services;
        const wanted = shots.filter(shot => !this._queue.has(shot) && !marks.isCurrent(shot) && this._queue.add(shot));
        if (wanted.length > 0)
            void this._work(wanted);
    }

    forget(shot: Shot): void {
        this._queue.delete(shot);
    }

    stop(): void {
        this._stopped.cancel();
        this._queue.clear();
    }

    private async _work(shots: Shot[]): Promise<void> {
        const {marks, pool} = this._services;
        this._runs++;
        this._asked += shots.length;
        // The reader is not cancellable: a read under way is shared with other windows, and must give the true answer.
        await marks.loadAll(shots, pool.embeddedReader(), {
            cancellable: this._stopped,
            claim: shot => this._queue.delete(shot),
        });
        if (--this._runs > 0 || this._stopped.is_cancelled())
            return;
        this._asked = 0;
        this.finished.emit();
    }
}
