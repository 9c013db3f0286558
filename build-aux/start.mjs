// `npm start [-- ARGUMENTS]`: sets up, builds, and runs Sheaf; without arguments, on the demo shoot.
import {spawnSync} from 'node:child_process';
import path from 'node:path';

import {ROOT, setUp} from './setup.mjs';

await setUp();
let words = process.argv.slice(2);
if (words.length === 0) {
    const demo = path.join(ROOT, 'build/Demo Shoot');
    await (await import('./demo.mjs')).makeDemo(demo);
    words = [demo];
    if (!process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) {
        console.error(
            'No window opened, because there is no display (DISPLAY and WAYLAND_DISPLAY are unset). The demo\'s shots:',
        );
        words = ['list', '--long', demo];
    }
}
// npm has changed to the project's folder, and relative paths are meant from where it was called.
const {status} = spawnSync(path.join(ROOT, 'build/sheaf'), words, {stdio: 'inherit', cwd: process.env.INIT_CWD});
process.exit(status ?? 1);
