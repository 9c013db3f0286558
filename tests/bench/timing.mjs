// How commands are timed.
import {execFileSync} from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

export const round = value => Number(value.toFixed(2));

export const median = values => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Seconds and peak megabytes, after the disk has come to rest. */
export function timed(home, cwd, ...command) {
    const report = path.join(home, 'time');
    execFileSync('sync');
    const start = performance.now();
    execFileSync('/usr/bin/time', ['-f', '%M', '-o', report, ...command], {
        cwd,
        stdio: ['ignore', 'ignore', 'pipe'],
        env: {
            PATH: process.env.PATH,
            HOME: home,
            LANG: 'C.UTF-8',
            GSETTINGS_BACKEND: 'keyfile',
            GVFS_DISABLE_FUSE: '1',
        },
    });
    return {seconds: (performance.now() - start) / 1000, megabytes: Math.round(fs.readFileSync(report, 'utf8') / 1024)};
}
