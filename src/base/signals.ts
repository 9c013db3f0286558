import type Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {unixLibrary} from './stdio.js';

const [SIGHUP, SIGINT, SIGTERM] = [1, 2, 15];

type AddSignal = (priority: number, signal: number, handler: () => boolean) => number;

/** From now on, Ctrl+C and the like ask for an orderly stop instead of ending the process. */
export function cancelOnSignals(cancellable: Gio.Cancellable): void {
    const moved = unixLibrary<{signal_add?: AddSignal; signal_add_full: AddSignal}>('GLibUnix');
    const add = moved ? moved.signal_add ?? moved.signal_add_full : GLib.unix_signal_add;
    for (const signal of [SIGHUP, SIGINT, SIGTERM]) {
        add(GLib.PRIORITY_HIGH, signal, () => {
            cancellable.cancel();
            return GLib.SOURCE_CONTINUE;
        });
    }
}
