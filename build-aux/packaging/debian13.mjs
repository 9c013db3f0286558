// `npm run test:debian13 [-- COMMAND...]`: runs `npm test`, or COMMAND, on a copy of the working tree in a
// Debian 13 root. With `--window` it tries the built app there instead, and leaves a screenshot.
import {spawnSync} from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

import {ROOT, run, setUp} from '../setup.mjs';
import {cachedRoot, inRoot, needRoot} from './debianRoot.mjs';
import {packagesOf} from './packages.mjs';
import {copyWorkingTree} from './workingTree.mjs';

const INSIDE = '/src/sheaf';

needRoot();
const words = process.argv.slice(2);
const triesWindow = words[0] === '--window';
await setUp('roots', ...triesWindow ? ['trial'] : []);
const root = cachedRoot('debian-13', 'trixie', [
    ...packagesOf('runtime', 'desktop', 'build', 'test'),
    'nodejs',
    'npm',
    'git',
]);

const copy = path.join(root, INSIDE);
fs.rmSync(copy, {recursive: true, force: true});
copyWorkingTree(copy);
const place = {folder: INSIDE, binds: {[path.join(ROOT, 'node_modules')]: `${INSIDE}/node_modules`}};
// Where the specs look for the sample photos, which are optional.
const samples = path.resolve(process.env.SHEAF_SAMPLES ?? path.join(ROOT, '../shared/samples'));
if (fs.existsSync(samples))
    place.binds[samples] = path.join(INSIDE, '../shared/samples');

if (triesWindow) {
    run(inRoot(root, ['node', 'esbuild.config.mjs'], place));
    const {trial} = await import('./trial.mjs');
    await trial(
        'debian-13',
        (rest, {root: folder, env}) =>
            inRoot(root, [`${INSIDE}/build/sheaf`, ...rest], {binds: {[folder]: folder}, env}),
    );
} else {
    const [program, ...rest] = inRoot(root, words.length > 0 ? words : ['npm', 'test'], place);
    process.exit(spawnSync(program, rest, {stdio: 'inherit'}).status ?? 1);
}
