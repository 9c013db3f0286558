import {foldersAlteredBy, type Step, targetsOf} from '../steps.js';
import {flush, flushAhead, flushFolders, flushOriginals} from './flush.js';

const AHEAD_BYTES = 64 << 20;

function filesWrittenBy(step: Step): string[] {
    if (step.op === 'copy')
        return targetsOf(step);
    return step.op === 'write' ? [step.uri] : [];
}

/** Gets what one phase has done onto the disk. */
export class PhaseFlusher {
    private readonly _steps: Step[] = [];
    private readonly _ahead: Promise<unknown>[] = [];
    private _copies: string[] = [];
    private _bytes = 0;

    /** The steps of a unit that has taken them all. */
    add(steps: Step[]): void {
        for (const step of steps) {
            this._steps.push(step);
            if (step.op === 'copy') {
                this._copies.push(...targetsOf(step));
                this._bytes += step.size;
            }
        }
        if (this._bytes >= AHEAD_BYTES) {
            this._ahead.push(flushAhead(this._copies));
            [this._copies, this._bytes] = [[], 0];
        }
    }

    async finish(): Promise<void> {
        const failure = (await Promise.all(this._ahead)).find(Boolean);
        if (failure)
            throw failure;
        flush(this._steps.flatMap(filesWrittenBy));
        flushOriginals(this._steps.flatMap(step => step.op === 'expect' && step.digest ? step.twin ?? [] : []));
        flushFolders(foldersAlteredBy(this._steps));
    }
}
