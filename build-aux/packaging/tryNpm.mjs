// `npm run test:npm`: tries global installs, under a scratch prefix, from a tarball and from a git URL.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import {pathToFileURL} from 'node:url';

import {readJson, run, setUp} from '../setup.mjs';
import {copyWorkingTree} from './workingTree.mjs';

await setUp('trial');
const {trial} = await import('./trial.mjs');
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'sheaf-npm-'));
process.on('exit', () => fs.rmSync(scratch, {recursive: true}));

const repository = `${scratch}/repository`;
copyWorkingTree(repository);
for (const words of [
    ['init', '--quiet'],
    ['add', '.'],
    ['-c', 'user.name=Trial', '-c', 'user.email=trial@localhost', 'commit', '--quiet', '-m', 'Trial'],
])
    run(['git', ...words], {cwd: repository});
run(['npm', 'pack', '--silent', '--pack-destination', scratch], {cwd: repository});

const sources = {
    tarball: `${scratch}/sheaf-${readJson('package.json').version}.tgz`,
    git: `git+${pathToFileURL(repository)}`,
};
for (const [name, source] of Object.entries(sources)) {
    run(['npm', 'install', '--global', '--prefix', `${scratch}/${name}`, source], {cwd: scratch});
    await trial(`npm-${name}`, words => [`${scratch}/${name}/bin/sheaf`, ...words]);
}
