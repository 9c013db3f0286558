import {Signal} from '../../base/async.js';
import {type FileData, versionOf} from '../../filedata/fileData.js';
import {type DecoderPool, Priority} from '../../images/decoderPool.js';
import type {Point, Turning} from '../../images/protocol.js';

const MAX_KEPT = 16;

/** Where the camera focused in the files that were last on screen. */
export class FocusPoints {
    readonly found = new Signal();

    private readonly _known = new Map<string, Point | null | undefined>();

    constructor(private readonly _pool: DecoderPool) {}

    /** As fractions of the picture, or null where none is recorded. Undefined until it has been `found`. */
    get(file: FileData, {orientation, turn}: Turning): Point | null | undefined {
        const key = `${orientation} ${turn} ${versionOf(file)}`;
        if (file.role === 'video')
            return null;
        if (!this._known.has(key)) {
            this._known.set(key, undefined);
            if (this._known.size > MAX_KEPT)
                this._known.delete(this._known.keys().next().value!);
            const job = {priority: () => this._known.has(key) ? Priority.STAND_IN : Priority.BACKGROUND};
            void this._pool.call('focusPoint', file, {orientation, turn}, job).catch(() => null).then(point => {
                if (this._known.has(key))
                    this._known.set(key, point);
                this.found.emit();
            });
        }
        return this._known.get(key);
    }
}
