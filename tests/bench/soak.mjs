// `npm run soak`: 200 folder changes and 5,000 viewer steps. Fails if anything keeps growing.
import fs from 'node:fs';
import path from 'node:path';

import {ROOT, setUp} from '../../build-aux/setup.mjs';
import {Track} from './track.mjs';
import {runProbe} from './windowLaps.mjs';

/** The allocator's high-water mark wanders by this share without anything leaking. */
const MEMORY_SLACK = 1.15;

await setUp('test');
const demo = path.join(ROOT, 'build/Demo Shoot');
await (await import('../../build-aux/demo.mjs')).makeDemo(demo);
const track = await Track.start({limit: 60});
let rows;
try {
    const other = track.newHome();
    fs.cpSync(demo, other, {recursive: true});
    rows = await runProbe(track, 'soak', demo, other);
} finally {
    track.stop();
}
console.table(rows);

const growing = ['folder', 'viewer'].flatMap(part => {
    const samples = rows.filter(({after}) => after.includes(part));
    const [first, last] = [samples[0], samples.at(-1)];
    return Object.keys(first).filter(key =>
        key !== 'after' && last[key] > first[key] * (key.endsWith('MB') ? MEMORY_SLACK : 1),
    )
        .map(key => `${key} grew from ${first[key]} to ${last[key]} by ${last.after}`);
});
console.log(growing.join('\n') || 'Nothing grew.');
process.exit(growing.length > 0 ? 1 : 0);
