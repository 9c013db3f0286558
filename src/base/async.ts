import type Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {guardHeap} from './heapGuard.js';

const SLICE_MS = 8;
const PARALLEL_TASKS = 16;

/** Lets input, drawing and finished I/O run first. */
export function idle(): Promise<void> {
    guardHeap();
    return new Promise(resolve => {
        GLib.idle_add(GLib.PRIORITY_DEFAULT_IDLE, () => {
            resolve();
            return GLib.SOURCE_REMOVE;
        });
    });
}

/** Visits every item, giving the main loop a turn whenever a slice of time is used up. */
export async function forEachInSlices<T>(
    items: Iterable<T>, visit: (item: T) => void, cancellable: Gio.Cancellable | null = null,
): Promise<void> {
    let deadline = Date.now() + SLICE_MS;
    let count = 0;
    for (const item of items) {
        visit(item);
        if (++count % 32 === 0 && Date.now() > deadline) {
            await idle();
            cancellable?.set_error_if_cancelled();
            deadline = Date.now() + SLICE_MS;
        }
    }
}

/** Like `Promise.all` over `map`, with only so many under way as keep a disk and the decoders busy. */
export async function mapLimited<T, R>(items: readonly T[], transform: (item: T) => Promise<R>): Promise<R[]> {
    const results = new Array<R>(items.length);
    let next = 0;
    const lane = async () => {
        while (next < items.length) {
            const index = next++;
            results[index] = await transform(items[index]!);
        }
    };
    await Promise.all(Array.from({length: Math.min(PARALLEL_TASKS, items.length)}, lane));
    return results;
}

/** Runs `task` under a main loop of its own, and returns or throws what it does. */
export function runToCompletion<T>(task: () => Promise<T>): T {
    const loop = new GLib.MainLoop(null, false);
    let outcome!: () => T;
    task().then(value => {
        outcome = () => value;
    }, (error: unknown) => {
        outcome = () => {
            throw error;
        };
    }).finally(() => loop.quit());
    loop.run();
    return outcome();
}

/** One pending call. Asking again while it is pending changes nothing, so bursts coalesce. */
export class Timer {
    private _source = 0;

    constructor(private readonly _callback: () => void) {}

    schedule(ms: number): void {
        guardHeap();
        this._source ||= GLib.timeout_add(GLib.PRIORITY_DEFAULT, ms, () => {
            this._source = 0;
            this._callback();
            return GLib.SOURCE_REMOVE;
        });
    }

    restart(ms: number): void {
        this.cancel();
        this.schedule(ms);
    }

    cancel(): void {
        if (this._source)
            GLib.source_remove(this._source);
        this._source = 0;
    }
}

/** A typed signal for objects that are not GObjects. */
export class Signal<Arguments extends unknown[] = []> {
    private readonly _handlers = new Set<(...values: Arguments) => void>();

    /** Returns the function that disconnects the handler. */
    connect(handler: (...values: Arguments) => void): () => void {
        this._handlers.add(handler);
        return () => this._handlers.delete(handler);
    }

    emit(...values: Arguments): void {
        for (const handler of [...this._handlers])
            handler(...values);
    }
}
