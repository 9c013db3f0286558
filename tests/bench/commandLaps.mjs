// Laps that time commands.
import fs from 'node:fs';
import path from 'node:path';

import {median, round, timed} from './timing.mjs';

const IMPORTED_SHOTS = 100;
const MAX_LINKS = 50_000;

/** Shots of the given extensions, as hard links, which are quick to make. Returns the names. */
export function fillWithShots(folder, count, extensions, contents = 'x') {
    fs.mkdirSync(folder, {recursive: true});
    const names = Array.from(
        {length: count}, (_value, index) => extensions.map(extension => `IMG_${index}.${extension}`),
    ).flat();
    names.forEach((name, index) =>
        index % MAX_LINKS === 0
            ? fs.writeFileSync(path.join(folder, name), contents)
            : fs.linkSync(path.join(folder, names[index - index % MAX_LINKS]), path.join(folder, name)),
    );
    return names;
}

/** Runs both in turn, each in a home of its own, and compares their median times. */
function beside(count, track, ours, theirs) {
    const runs = Array.from({length: count}, () => [ours, theirs].map(contender => {
        const home = track.newHome();
        const {seconds} = contender(home);
        fs.rmSync(home, {recursive: true});
        return seconds;
    }));
    const [seconds, peerSeconds] = [0, 1].map(side => median(runs.map(run => run[side])));
    return {seconds: round(seconds), peerSeconds: round(peerSeconds), ratio: round(seconds / peerSeconds)};
}

export const COMMAND_LAPS = {
    list: track => [100_000, 1_000_000].map(files => {
        const home = track.newHome();
        fillWithShots(path.join(home, 'photos'), files / 2, ['JPG', 'xmp']);
        const {seconds, megabytes} = timed(home, home, process.env.SHEAF, 'list', 'photos');
        fs.rmSync(home, {recursive: true});
        return {files, seconds: round(seconds), megabytes};
    }),

    // In a desktop session, GIO tells GVfs of each file that moves, which costs far more than the move.
    move: track => [false, true].flatMap(inSession => [1000, 10_000].map(shots => {
        const moving = (...command) => home => {
            const names = fillWithShots(path.join(home, 'from'), shots, ['CR2', 'JPG', 'xmp']);
            fs.mkdirSync(path.join(home, 'to'));
            return timed(
                home,
                path.join(home, 'from'),
                ...inSession ? ['dbus-run-session', '--'] : [],
                ...command,
                ...names,
                '../to',
            );
        };
        return {
            inSession,
            shots,
            ...beside(
                inSession ? 1 : track.options.runs, track, moving(process.env.SHEAF, 'move'), moving('gio', 'move'),
            ),
            target: 3,
        };
    })),

    import(track, photos) {
        const card = path.join(track.newHome(), 'card');
        fs.mkdirSync(card);
        for (const name of fs.readdirSync(photos.shoot).slice(0, IMPORTED_SHOTS))
            fs.copyFileSync(path.join(photos.shoot, name), path.join(card, name));
        const cases = [
            {backup: false, options: [], byHand: 'cp -r "$1" copy && sha256sum "$1"/* copy/*'},
            {
                backup: true,
                options: ['--backup', 'backup'],
                byHand: 'cp -r "$1" copy && cp -r "$1" backup && sha256sum "$1"/* copy/* backup/*',
            },
        ];
        return cases.map(({backup, options, byHand}) => ({
            shots: IMPORTED_SHOTS,
            backup,
            target: 1.2,
            ...beside(
                track.options.runs,
                track,
                home => {
                    fs.mkdirSync(path.join(home, 'backup'));
                    return timed(home, home, process.env.SHEAF, 'import', ...options, card, 'copy');
                },
                home => timed(home, home, 'sh', '-c', byHand, 'sh', card),
            ),
        }));
    },
};
