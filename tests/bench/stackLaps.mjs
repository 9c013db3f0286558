// Times stacking beside making the same shots' thumbnails.
import fs from 'node:fs';
import path from 'node:path';

import {median, round, timed} from './timing.mjs';

const SHOTS = 1000;

const secondsFor = (home, ...words) => timed(home, home, process.env.SHEAF, ...words).seconds;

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
            const ratio = round(seconds / peerSeconds);
            return {shots, time, peer, seconds: round(seconds), peerSeconds: round(peerSeconds), ratio, target};
        });
    },
};
