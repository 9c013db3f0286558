// `npm run test:debian13 [-- COMMAND...]`: runs `npm test`, or COMMAND, on a copy of the working tree in a
// Debian 13 root. With `--window` it tries the built app there instead, and leaves a screenshot.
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
const root = cachedRoot('debian-13', 'trixie', [...packagesOf('runtime', 'desktop', 'build', 'test'), 'nodejs', 'npm', 'git']);

const copy = path.join(root, INSIDE);
fs.rmSync(copy, {recursive: true, force: true});
copyWorkingTree(copy);
const place = {folder: INSIDE, binds: {[path.join(ROOT, 'node_modules')]: `${INSIDE}/node_modules`}};
if (triesWindow) {
    run(inRoot(root, ['node', 'esbuild.config.mjs'], place));
    const {trial} = await import('./trial.mjs');
    await trial('debian-13', (rest, {folder, env}) => inRoot(root, [`${INSIDE}/build/sheaf`, ...rest], {binds: {[folder]: folder}, env}));
} else {
    run(inRoot(root, words.length > 0 ? words : ['npm', 'test'], place));
}
