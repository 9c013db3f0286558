// Runs the real application in this process, and measures from inside what cannot be seen from outside.
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {startUp} from '../../src/base/startup.js';
import {prepare} from '../../src/ui/app/main.js';

export const sleep = ms => new Promise(resolve => setTimeout(resolve, ms));

export async function until(test) {
    while (!test())
        await sleep(5);
}

/** Notes each gap between turns of the main loop. Call the result for the figures so far. */
export function watchStalls() {
    let [last, gaps] = [GLib.get_monotonic_time(), []];
    GLib.timeout_add(GLib.PRIORITY_HIGH, 1, () => {
        const now = GLib.get_monotonic_time();
        gaps.push((now - last) / 1000);
        last = now;
        return GLib.SOURCE_CONTINUE;
    });
    return () => {
        const result = {
            longestMs: Math.round(gaps.reduce((a, b) => Math.max(a, b), 0)),
            over50Ms: gaps.filter(gap => gap > 50).length,
        };
        gaps = [];
        return result;
    };
}

/** Opens `location`, runs `measure(window)`, and prints the rows that it returns as JSON. */
export async function probe(location, measure) {
    startUp();
    const run = await prepare([location]);
    const window = () => Gio.Application.get_default()?.active_window;
    setTimeout(run);
    await until(() => window()?.get_mapped());
    try {
        print(JSON.stringify(await measure(window())));
    } catch (error) {
        logError(error);
    }
    await window().stopAndClose();
}
