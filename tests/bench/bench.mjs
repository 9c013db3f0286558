// `npm run bench -- [--laps cold,list] [--apps sheaf,gthumb] [--runs 3] [--limit SECONDS]
// [--screenshots FOLDER] [--json]`
// docs/performance.md describes each lap.
import os from 'node:os';
import path from 'node:path';
import {parseArgs} from 'node:util';

import {ROOT, setUp} from '../../build-aux/setup.mjs';
import {COMMAND_LAPS} from './commandLaps.mjs';
import {CONTENDERS} from './contenders.mjs';
import {LIBRARY_LAPS} from './libraryLaps.mjs';
import {makePhotos} from './photos.mjs';
import {race, TARGETS} from './race.mjs';
import {STACK_LAPS} from './stackLaps.mjs';
import {Track} from './track.mjs';
import {WINDOW_LAPS} from './windowLaps.mjs';

const OWN_LAPS = {...WINDOW_LAPS, ...COMMAND_LAPS, ...LIBRARY_LAPS, ...STACK_LAPS};

const {values: options} = parseArgs({
    options: {
        apps: {type: 'string', default: Object.keys(CONTENDERS).join()},
        laps: {type: 'string', default: Object.keys({...TARGETS, ...OWN_LAPS}).join()},
        runs: {type: 'string', default: '3'},
        limit: {type: 'string', default: '60'},
        screenshots: {type: 'string'},
        json: {type: 'boolean'},
    },
});

await setUp('test', 'bench');
process.env.SHEAF ??= path.join(ROOT, 'build/sheaf');
const photos = makePhotos(path.join(os.tmpdir(), 'sheaf-race'));
const track = await Track.start(options);
const rows = [];
try {
    for (const lap of options.laps.split(',')) {
        const results = lap in TARGETS
            ? await race(track, photos, lap)
            : (await OWN_LAPS[lap](track, photos)).map(row => ({lap, ...row}));
        rows.push(...results);
        if (!options.json)
            console.table(results);
    }
} finally {
    track.stop();
}
if (options.json)
    console.log(JSON.stringify(rows));
