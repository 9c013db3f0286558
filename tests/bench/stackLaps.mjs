// Times stacking beside making the same shots' thumbnails.
import {execFileSync} from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

import {median} from './track.mjs';

const SHOTS = 1000;

function secondsFor(home, ...words) {
    const env = {PATH: process.env.PATH, HOME: home, LANG: 'C.UTF-8', GSETTINGS_BACKEND: 'keyfile'};
    const start = performance.now();
    execFileSync(process.env.SHEAF, words, {env, stdio: ['ignore', 'ignore', 'pipe']});
    return (performance.now() - start) / 1000;
}

export const STACK_LAPS = {
    // The shoot's photos are all of one time and camera, so every one is measured.
    stacks(track, photos, shots = SHOTS) {
        const [folder, originals] = [track.newHome(), fs.readdirSync(photos.shoot)];
        const files = Array.from({length: shots}, (_value, index) => path.join(folder, `IMG_${index}.JPG`));
        // Not hard links, which the cache would know for one file.
        files.forEach((file, index) =>
            fs.copyFileSync(path.join(photos.shoot, originals[index % originals.length]), file));
        const runs = Array.from({length: track.options.runs}, () => {
            const [peerHome, home] = [track.newHome(), track.newHome()];
            return {
                thumbnails: secondsFor(peerHome, 'thumbnail', ...files),
                first: secondsFor(home, 'stacks', folder),
                second: secondsFor(home, 'stacks', folder),
            };
        });
        return [['first', 'thumbnails', 1.5], ['second', 'first', 0.1]].map(([time, peer, target]) => {
            const [seconds, peerSeconds] = [time, peer].map(name => median(runs.map(run => run[name])));
            const figures = Object.entries({seconds, peerSeconds, ratio: seconds / peerSeconds})
                .map(([name, value]) => [name, Number(value.toFixed(2))]);
            return {shots, time, peer, ...Object.fromEntries(figures), target};
        });
    },
};
