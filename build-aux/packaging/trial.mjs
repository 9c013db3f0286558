// Puts an installed Sheaf through its main job, on the command line and in the window.
import assert from 'node:assert/strict';
import {execFileSync, spawn, spawnSync} from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import {setTimeout as sleep} from 'node:timers/promises';

import {Desktop} from '../../tests/support/desktop.mjs';
import {makeDemo} from '../demo.mjs';
import {ROOT} from '../setup.mjs';

/** Within the trial's home. It must be first on the path. */
export const WATCHERS = '.local/bin';

const SHOTS = 6;
/** Rename, keywords, preferences and shortcuts. */
const DIALOG_KEYS = ['F2', 'k', 'ctrl+comma', 'ctrl+question'];

async function until(what, holds) {
    for (const end = Date.now() + 60000; !await holds(); await sleep(100))
        assert.ok(Date.now() < end, `Timed out waiting for: ${what}`);
    console.log(`ok  ${what}`);
}

const filesIn = folder => fs.existsSync(folder) ? fs.readdirSync(folder, {recursive: true}) : [];

const askerFor = ({sheaf, env}) => (...words) => {
    const [program, ...rest] = sheaf(words);
    const {status, stdout, stderr} = spawnSync(program, rest, {env, encoding: 'utf8'});
    assert.deepEqual({status, stderr}, {status: 0, stderr: ''}, `sheaf ${words.join(' ')}: ${stderr}`);
    return stdout;
};

/** Sheaf does without `djpeg` and says nothing, so a script before it on the path notes that it has worked. */
function watchDjpeg(env) {
    const folder = `${env.HOME}/${WATCHERS}`;
    fs.mkdirSync(folder, {recursive: true});
    fs.writeFileSync(`${folder}/djpeg`, '#!/bin/sh\nPATH=${PATH#*:}\ndjpeg "$@" && : > "$0.ran"\n', {mode: 0o755});
    env.PATH = `${folder}:${env.PATH}`;
    return () => fs.existsSync(`${folder}/djpeg.ran`);
}

/** Only LibRaw can show a RAW without previews, and only libvips reads a TIFF or writes an export. */
function tryLibraries(context) {
    const {env, photos} = context;
    const [sources, exported] = ['Sources', 'Exported'].map(name => `${env.HOME}/Pictures/${name}`);
    [sources, exported].forEach(folder => fs.mkdirSync(folder));
    const raw = fs.readFileSync(`${photos}/IMG_0041.DNG`, 'latin1').replaceAll('\xff\xd8\xff', '\0\0\0');
    fs.writeFileSync(`${sources}/raw.dng`, raw, 'latin1');
    execFileSync('convert', [`${photos}/IMG_0041.JPG`, '-depth', '16', `${sources}/deep.tif`]);
    const inputs = [`${photos}/IMG_0041.JPG`, `${sources}/raw.dng`, `${sources}/deep.tif`];
    askerFor(context)('export', '--size', '600', ...inputs, exported);
    const sizes = execFileSync('identify', ['-format', '%m %wx%h,', `${exported}/*`], {encoding: 'utf8'});
    assert.equal(sizes, 'JPEG 600x400,'.repeat(inputs.length));
    console.log('ok  export of a JPEG, a 16-bit TIFF and a developed RAW');
}

function tryCommands(context) {
    const [{env, photos, trash}, ask] = [context, askerFor(context)];
    const photo = `${photos}/IMG_0046.DNG`;
    assert.equal(JSON.parse(ask('list', '--json', photos)).length, SHOTS);
    ask('rate', '3', photo);
    const [{rating, taken}] = JSON.parse(ask('info', '--json', photo));
    assert.deepEqual([rating, taken?.slice(0, 10)], [3, '2024-05-01']);
    ask('thumbnail', '--size', '1024', photo);
    assert.equal(filesIn(`${env.HOME}/.cache/thumbnails/xx-large`).length, 1);
    ask('trash', photo);
    assert.deepEqual(filesIn(trash).sort(), ['IMG_0046.DNG', 'IMG_0046.JPG', 'IMG_0046.xmp']);
    ask('undo');
    assert.ok(fs.existsSync(photo));
    console.log('ok  list, rate, info, thumbnail, trash and undo on the command line');
}

async function tryWindow({sheaf, env, photos, trash, hasRunDjpeg}, screenshot) {
    const xdotool = (...words) => spawnSync('xdotool', words, {env, encoding: 'utf8'}).stdout.trim();
    const press = async key => {
        xdotool('key', key);
        await sleep(1000);
    };
    const thumbnails = () =>
        filesIn(`${env.HOME}/.cache/thumbnails`).filter(name => /^(normal|large|x-large)\/.*\.png$/.test(name));
    const sidecar = `${photos}/IMG_0041.xmp`;
    const [program, ...words] = sheaf([photos]);
    const app = spawn(program, words, {env, stdio: ['ignore', 'ignore', 'pipe'], detached: true});
    let complaints = '';
    app.stderr.on('data', text => complaints += text);
    try {
        await until('the window opens', () => xdotool('getactivewindow'));
        await until('workers fill the shared thumbnail cache', () => thumbnails().length >= SHOTS);
        const window = xdotool('getactivewindow');
        for (const key of ['Home', 'Return', 'i', '4'])
            await press(key);
        await until(
            'a rating reaches the sidecar',
            () => fs.existsSync(sidecar) && /Rating(="|>)4/.test(fs.readFileSync(sidecar, 'utf8')),
        );
        execFileSync('import', ['-window', 'root', screenshot], {env});
        for (const key of ['z', 'Right'])
            await press(key);
        await until('djpeg decodes the part that shows at 100%', hasRunDjpeg);
        for (const key of ['Left', 'z'])
            await press(key);
        for (const key of DIALOG_KEYS) {
            await press(key);
            await until(`${key} opens a dialog`, () => xdotool('getactivewindow') !== window);
            await press('Escape');
            await until('Escape closes it', () => xdotool('getactivewindow') === window);
        }
        await press('Delete');
        await until('Delete moves the shot to the home trash', () => filesIn(trash).length === 3);
        await press('ctrl+z');
        await until('undo brings it back', () => filesIn(trash).length === 0 && fs.existsSync(sidecar));
        // While the undo is still flushing, it asks whether to stop that.
        await until('it quits', async () => {
            await press(xdotool('getactivewindow') === window ? 'ctrl+q' : 'Escape');
            return app.exitCode !== null;
        });
        assert.equal(app.exitCode, 0);
        console.log(`${complaints ? 'FAILED' : 'ok'}  nothing on standard error; screenshot in ${screenshot}`);
        if (complaints)
            process.exitCode = 1;
    } finally {
        process.stderr.write(complaints);
        if (app.exitCode === null && app.signalCode === null)
            process.kill(-app.pid, 'SIGKILL');
    }
}

/** `commandFor(words, desktop)` gives the command that runs that Sheaf. The screenshot is build/NAME.png. */
export async function trial(name, commandFor) {
    const demo = path.join(ROOT, 'build/Demo Shoot');
    await makeDemo(demo);
    // Not /tmp, which a Flatpak sandbox replaces.
    const desktop = new Desktop('/var/tmp');
    try {
        // Xvfb has no graphics card, and the drivers say so.
        const env = Object.assign(desktop.env, {LIBGL_ALWAYS_SOFTWARE: '1', GTK_A11Y: 'none'});
        await desktop.startDisplay('1280x860');
        await desktop.startBus();
        const photos = `${env.HOME}/Pictures/Trial`;
        fs.mkdirSync(photos, {recursive: true});
        for (const file of fs.readdirSync(demo).filter(each => /^IMG_004[1-6]\.(DNG|JPG)$/.test(each)))
            fs.copyFileSync(path.join(demo, file), path.join(photos, file));
        const context = {
            sheaf: words => commandFor(words, desktop),
            env,
            photos,
            trash: `${env.HOME}/.local/share/Trash/files`,
            hasRunDjpeg: watchDjpeg(env),
        };
        tryCommands(context);
        tryLibraries(context);
        await tryWindow(context, path.join(ROOT, `build/${name}.png`));
    } finally {
        desktop.stop();
    }
}
