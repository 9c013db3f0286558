import Gio from 'gi://Gio';

import {idle, Signal} from '../../base/async.js';
import type {Shot} from '../../filedata/shot.js';
import type {Services} from '../services.js';

const LANES = 4;

/** Reads the facts of a folder's shots in the background. */
export class FactLoader {
    readonly finished = new Signal();

    private readonly _queue = new Set<Shot>();
    private readonly _stopped = new Gio.Cancellable();
    private _lanes = 0;

    constructor(private readonly _services: Services) {}

    get isBusy(): boolean {
        return this._lanes > 0;
    }

    add(shots: Iterable<Shot>): void {
        for (const shot of shots)
            this._queue.add(shot);
        while (this._lanes < Math.min(LANES, this._queue.size))
            void this._work();
    }

    forget(shot: Shot): void {
        this._queue.delete(shot);
    }

    stop(): void {
        this._stopped.cancel();
        this._queue.clear();
    }

    private async _work(): Promise<void> {
        const {marks, pool} = this._services;
        // Not cancellable: a read that is under way is shared with other windows, and must give the true answer.
        const read = pool.embeddedReader();
        this._lanes++;
        await idle();
        for (const shot of this._queue) {
            this._queue.delete(shot);
            if (!marks.isCurrent(shot)) {
                await marks.load(shot, read);
                await idle();
            }
        }
        if (--this._lanes === 0 && !this._stopped.is_cancelled())
            this.finished.emit();
    }
}
