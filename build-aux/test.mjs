// `npm test`: sets up, then lints, type-checks, tries a Meson install, and runs every spec.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

import {run, setUp} from './setup.mjs';

await setUp('test');
run(['npm', 'run', '--silent', 'lint']);
run(['npm', 'run', '--silent', 'typecheck']);

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'sheaf-meson-'));
process.on('exit', () => fs.rmSync(scratch, {recursive: true, force: true}));
const [build, root] = [path.join(scratch, 'build'), path.join(scratch, 'root')];
const quietly = {stdio: ['ignore', 'ignore', 'inherit']};
run(['meson', 'setup', '--prefix', '/opt/sheaf', build], quietly);
run(['meson', 'compile', '-C', build], quietly);
run(['meson', 'test', '-C', build, '--no-suite', 'specs', '--print-errorlogs']);
run(['meson', 'install', '-C', build, '--destdir', root], quietly);
run([path.join(root, 'opt/sheaf/bin/sheaf'), 'list', scratch], {env: {PATH: process.env.PATH, HOME: scratch}});

run([process.execPath, 'tests/run.mjs', ...process.argv.slice(2)]);
