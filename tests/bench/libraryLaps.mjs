// Laps that query a whole library. LIBRARY_SHOTS gives it another size.
import {execFileSync, spawn} from 'node:child_process';
import {once} from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import {setTimeout as sleep} from 'node:timers/promises';

import {firstPhoto} from './photos.mjs';
import {SCREENFUL} from './race.mjs';
import {median, round, timed} from './timing.mjs';

const SHOTS = Number(process.env.LIBRARY_SHOTS ?? 20_000);
const SHOTS_PER_FOLDER = 200;
/** So many have five stars and a keyword, which is less than a screenful. */
const PICKS = 4;
const QUERY = '"$0" list --recursive --min-rating 4 "$1"';
const APP_ID = 'io.github.sheaf_photos.Sheaf';
const CAMERA_TAGS = [
    '-Model=One', '-LensModel=24-105mm F4', '-ExposureTime=1/250', '-FNumber=8', '-ISO=100', '-FocalLength=35',
    '-SubSecTimeOriginal=25', '-OffsetTimeOriginal=+02:00', '-SerialNumber=1', '-Orientation#=1',
];

const sidecar = isPick => `<x:xmpmeta xmlns:x="adobe:ns:meta/">
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
<rdf:Description rdf:about="" xmlns:xmp="http://ns.adobe.com/xap/1.0/" xmlns:dc="http://purl.org/dc/elements/1.1/"
 xmp:Rating="${isPick ? 5 : 3}"><dc:subject><rdf:Bag><rdf:li>${isPick ? 'quay' : 'town'}</rdf:li></rdf:Bag></dc:subject>
</rdf:Description></rdf:RDF></x:xmpmeta>
`;

/** Small photos, since only headers are read; but not hard links, which the cache would know for one file. */
function makeLibrary(photos) {
    const root = path.join(path.dirname(photos.shoot), `library-${SHOTS}`);
    const [master, done] = [`${root}.jpg`, `${root}.complete`];
    if (fs.existsSync(done))
        return root;
    execFileSync('convert', [firstPhoto(photos.shoot), '-scale', '300x200', '-quality', '50', master]);
    execFileSync('exiftool', ['-q', '-overwrite_original', ...CAMERA_TAGS, master]);
    for (let n = 0; n < SHOTS; n++) {
        const stem = path.join(root, `day-${Math.floor(n / SHOTS_PER_FOLDER)}`, `IMG_${n}`);
        fs.mkdirSync(path.dirname(stem), {recursive: true});
        fs.copyFileSync(master, `${stem}.JPG`);
        if (n % 4 === 0)
            fs.writeFileSync(`${stem}.xmp`, sidecar(n < PICKS * 4));
    }
    fs.writeFileSync(done, '');
    return root;
}

const timedScript = (home, script, root) => timed(home, home, 'sh', '-c', script, process.env.SHEAF, root);

function commandLaps(track, root) {
    // Below, its status is passed over, since it is 1 for a file with no rating.
    execFileSync('exiv2', ['--version']);
    const exiv2 = `find "$1" -type f -print0 | xargs -0 -n 500 -P ${os.availableParallelism()} exiv2 -q -pa -K Xmp.xmp.Rating || true`;
    const runs = Array.from({length: Number(track.options.runs)}, () => {
        const home = track.newHome();
        return [QUERY, exiv2, QUERY, '"$0" list --recursive "$1"'].map(script => timedScript(home, script, root));
    });
    return [['no cache', 'exiv2', 1.5], ['again', 'plain list', 2.5]].map(([what, peer, atMost], index) => {
        const [seconds, peerSeconds] = [0, 1]
            .map(side => round(median(runs.map(run => run[index * 2 + side].seconds))));
        const {megabytes} = runs[0][index * 2];
        const ratio = round(seconds / peerSeconds);
        return {what, shots: SHOTS, seconds, megabytes, peer, peerSeconds, ratio, atMost};
    });
}

/** From before `xdotool` or `gdbus` starts, until the screen shows the picks alone or a screenful again. */
async function windowLaps(track, root) {
    const home = track.newHome();
    const settings = path.join(home, '.config/glib-2.0/settings/keyfile');
    fs.mkdirSync(path.dirname(settings), {recursive: true});
    fs.writeFileSync(settings, `[${APP_ID.replaceAll('.', '/')}]\nwindow-maximized=true\ninclude-subfolders=true\n`);
    timedScript(home, QUERY, root);
    const session = spawn(
        'dbus-run-session', ['--', 'sh', '-c', 'echo $$ $DBUS_SESSION_BUS_ADDRESS; exec "$0" "$1"', process.env.SHEAF, root],
        {stdio: ['ignore', 'pipe', 'ignore'], env: track.envFor(home)},
    );
    const [pid, address] = String(await once(session.stdout, 'data')).trim().split(' ');
    const filter = stars => spawn('gdbus', [
        'call', '--address', address, '--dest', APP_ID, '--object-path', `/${APP_ID.replaceAll('.', '/')}/window/1`,
        '--method', 'org.gtk.Actions.Activate', 'filter-rating', `[<'${stars}'>]`, '{}',
    ], {stdio: 'ignore'});
    const [isFew, isFull] = [() => track.screen.countPhotos() === PICKS, () => track.screen.countPhotos() >= SCREENFUL];
    const lap = async (what, narrow, widen) => {
        const times = [[], []];
        for (let run = 0; run <= 5; run++) {
            for (const [side, [act, isShown]] of [[narrow, isFew], [widen, isFull]].entries()) {
                act();
                times[side].push(await track.until(isShown, 5));
                await sleep(1000);
            }
        }
        const [fewerMs, moreMs] = times.map(each => Math.round(median(each.slice(1))));
        return {what, shots: SHOTS, fewerMs, moreMs, atMost: 100};
    };
    try {
        await track.until(isFull, 200);
        // Time for every shot's facts to come from the cache.
        await sleep(2000 + SHOTS / 2);
        const filtering = await lap('a changed filter', () => filter('5'), () => filter(''));
        track.press('ctrl+f');
        await sleep(1000);
        return [filtering, await lap('a typed letter', () => track.press('q'), () => track.press('BackSpace'))];
    } finally {
        process.kill(Number(pid));
        await once(session, 'exit');
        session.stdout.destroy();
    }
}

export const LIBRARY_LAPS = {
    library: (track, photos) => commandLaps(track, makeLibrary(photos)),
    filter: (track, photos) => windowLaps(track, makeLibrary(photos)),
};
