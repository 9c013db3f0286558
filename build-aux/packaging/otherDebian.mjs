// Runs a command, or the trial, on a copy of the working tree in another release of Debian.
import {spawnSync} from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

import {BASE, packagesOf} from '../packages.mjs';
import {ROOT, run, setUp} from '../setup.mjs';
import {cachedRoot, inRoot, needRoot} from './debianRoot.mjs';
import {copyWorkingTree} from './workingTree.mjs';

const INSIDE = '/src/sheaf';

/** `words` are a command, or `--window` for the trial. `binds` maps further folders to where they appear inside. */
export async function runInDebian(name, suite, words, binds = {}) {
    needRoot();
    const triesWindow = words[0] === '--window';
    await setUp('roots', ...triesWindow ? ['trial'] : []);
    const root = cachedRoot(name, suite, packagesOf(...BASE, 'test', 'node'));

    const copy = path.join(root, INSIDE);
    fs.rmSync(copy, {recursive: true, force: true});
    copyWorkingTree(copy);
    const place = {folder: INSIDE, binds: {[path.join(ROOT, 'node_modules')]: `${INSIDE}/node_modules`, ...binds}};
    // Where the specs look for the sample photos, which are optional.
    const samples = path.resolve(process.env.SHEAF_SAMPLES ?? path.join(ROOT, '../shared/samples'));
    for (const folder of [samples, path.join(samples, '../hard-samples')].filter(fs.existsSync))
        place.binds[folder] = path.join(INSIDE, '../shared', folder === samples ? 'samples' : 'hard-samples');

    if (triesWindow) {
        run(inRoot(root, ['node', 'esbuild.config.mjs'], place));
        const {trial} = await import('./trial.mjs');
        await trial(name, (rest, {root: folder, env}) =>
            inRoot(root, [`${INSIDE}/build/sheaf`, ...rest], {binds: {[folder]: folder}, env}));
    } else {
        const [program, ...rest] = inRoot(root, words, place);
        process.exitCode = spawnSync(program, rest, {stdio: 'inherit'}).status ?? 1;
    }
}
