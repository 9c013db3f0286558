// Times Sheaf beside other photo browsers, by what appears on screen.
import {setTimeout as sleep} from 'node:timers/promises';

import {CONTENDERS} from './contenders.mjs';
import {firstPhoto} from './photos.mjs';
import {median} from './timing.mjs';

export const SCREENFUL = 24;

/** The most that Sheaf's time may be, as a share of the fastest peer's. */
export const TARGETS = {cold: 0.25, warm: 0.65, archive: 0.08, phone: 0.25, step: 0.5, skim: 0.45, focus: 0.4};

const mean = values => values.reduce((a, b) => a + b) / values.length;

/** Steps through `count` photos, resting `restMs` on each, and returns each key-to-sharp time. */
async function stepThrough(track, name, count, restMs, shownHue = () => track.screen.sharpHue()) {
    if (await track.until(shownHue, 10) === Infinity)
        return [Infinity];
    await sleep(2000);
    const times = [];
    while (times.length < count && !times.includes(Infinity)) {
        const wanted = 3 - shownHue();
        track.press(CONTENDERS[name].next);
        times.push(await track.until(() => shownHue() === wanted, 2));
        await sleep(restMs);
    }
    return times;
}

async function checkFocus(track, name) {
    if (CONTENDERS[name].zoomKey) {
        await track.until(() => track.screen.sharpHue(), 10);
        await sleep(1000);
        track.press(CONTENDERS[name].zoomKey);
    }
    return mean(await stepThrough(track, name, 20, 0, () => track.screen.actualSizeHue()));
}

function lapsOn(track, photos) {
    const screenful = () => track.until(() => track.screen.countPhotos() >= SCREENFUL, 25);
    const grid = (name, home, target, measure = screenful) =>
        track.withApp({name, home, mode: 'grid', target}, measure);
    const viewing = (name, home, measure, mode = 'view') =>
        CONTENDERS[name][mode] && track.withApp({name, home, mode, target: firstPhoto(photos.shoot)}, measure);
    return {
        cold: (name, home) => grid(name, home, photos.shoot),
        async warm(name, home) {
            await grid(name, home, photos.shoot, () => screenful().then(() => sleep(5000)));
            return grid(name, home, photos.shoot);
        },
        archive: (name, home) => grid(name, home, photos.archive),
        phone: (name, home) => grid(name, home, photos.phone),
        step: (name, home) => viewing(name, home, async () => median(await stepThrough(track, name, 9, 1000))),
        skim: (name, home) => viewing(name, home, async () => mean(await stepThrough(track, name, 30, 0))),
        focus: (name, home) => viewing(name, home, () => checkFocus(track, name), 'zoomed'),
    };
}

/** One row for each program; Sheaf's has its ratio to the fastest of the others. */
export async function race(track, photos, lap, apps = track.options.apps.split(',')) {
    const results = new Map(apps.map(name => [name, []]));
    for (let run = 0; run < track.options.runs; run++) {
        for (const [name, runs] of results)
            runs.push(await lapsOn(track, photos)[lap](name, track.newHome()));
    }
    const rows = [...results].filter(([, runs]) => runs[0]).map(([app, runs]) => ({
        lap,
        app,
        ms: Math.round(median(runs.map(run => run.ms))),
        megabytes: Math.round(median(runs.map(run => run.megabytes))),
    }));
    const fastest = Math.min(...rows.filter(({app}) => app !== 'sheaf').map(({ms}) => ms));
    return rows.map(row =>
        row.app === 'sheaf' && fastest < Infinity
            ? {...row, ratio: Number((row.ms / fastest).toFixed(2)), target: TARGETS[lap]}
            : row,
    );
}
