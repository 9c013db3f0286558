// `npm run screenshots`: takes the manual's pictures from the real app, on the demo shoot.
import {execFileSync, spawn} from 'node:child_process';
import {once} from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import {setTimeout as sleep} from 'node:timers/promises';

import {Desktop} from '../tests/support/desktop.mjs';
import {ROOT, setUp} from './setup.mjs';

const SCENES = {
    grid: {keys: ['Right', 'Right', 'i']},
    viewer: {keys: ['Right', 'Return'], dark: true},
    compare: {keys: ['Right', 'Right', 'c'], dark: true},
    import: {keys: ['ctrl+shift+i'], folder: 'Card'},
    rename: {keys: ['ctrl+a', 'F2'], text: '{date:%Y%m%d}-hills-{n:3}'},
};

await setUp('test');
const demo = path.join(ROOT, 'build/Demo Shoot');
await (await import('./demo.mjs')).makeDemo(demo);

const desktop = new Desktop();
try {
    await desktop.startDisplay('1400x860');
    await desktop.startBus();
    const {env} = desktop;
    const write = (name, text) => {
        fs.mkdirSync(path.dirname(path.join(env.HOME, name)), {recursive: true});
        fs.writeFileSync(path.join(env.HOME, name), text);
    };
    for (const folder of ['Pictures/Demo Shoot', 'Card'])
        fs.cpSync(demo, path.join(env.HOME, folder), {recursive: true});
    write('.config/gtk-4.0/settings.ini', '[Settings]\ngtk-font-name=Cantarell 11\ngtk-decoration-layout=:close\n');
    fs.mkdirSync(path.join(ROOT, 'docs/screenshots'), {recursive: true});
    execFileSync('xdotool', ['mousemove', '100', '700'], {env});

    for (const [name, {keys, text, dark, folder = 'Pictures/Demo Shoot'}] of Object.entries(SCENES)) {
        write('.config/glib-2.0/settings/keyfile', '[io/github/sheaf_photos/Sheaf]\nwindow-maximized=true\n');
        const app = spawn(path.join(ROOT, 'build/sheaf'), [path.join(env.HOME, folder)], {
            stdio: 'inherit',
            env: {...env, GTK_A11Y: 'none', ADW_DEBUG_COLOR_SCHEME: dark ? 'prefer-dark' : 'prefer-light'},
        });
        await sleep(3000);
        execFileSync('xdotool', ['key', '--delay', '300', ...keys], {env});
        await sleep(1000);
        if (text)
            execFileSync('xdotool', ['type', text], {env});
        await sleep(4000);
        execFileSync('import', [
            '-window',
            'root',
            '-strip',
            '-quality',
            '88',
            path.join(ROOT, `docs/screenshots/${name}.jpg`),
        ], {env});
        app.kill();
        await once(app, 'exit');
    }
} finally {
    desktop.stop();
}
