// Meson's one build step: `node mesonBuild.mjs FOLDER DEPFILE`. The bundles' names are not known
// beforehand, so its outputs are folders: `uninstalled` runs in place, and `sheaf` gets installed.
import fs from 'node:fs';
import path from 'node:path';

import {build, ROOT} from '../../esbuild.config.mjs';
import {bashCompletion, manPage, readHelp} from './helpPages.mjs';

const [folder, depfile] = process.argv.slice(2);
const output = name => path.join(folder, name);
for (const name of ['sheaf', 'uninstalled', 'completions'])
    fs.rmSync(output(name), {recursive: true, force: true});

await build(output('uninstalled'));
fs.cpSync(output('uninstalled/app'), output('sheaf'), {
    recursive: true,
    filter: source => path.basename(source) !== 'locale',
});

const help = readHelp(path.resolve(output('uninstalled/sheaf')));
fs.writeFileSync(output('sheaf.1'), manPage(help));
fs.mkdirSync(output('completions'));
fs.writeFileSync(output('completions/sheaf'), bashCompletion(help));

const within = top => fs.readdirSync(path.join(ROOT, top), {recursive: true}).map(name => `${top}/${name}`);
const inputs = [
    ...['src', 'data', 'po', 'build-aux'].flatMap(within),
    'esbuild.config.mjs',
    'package.json',
    'package-lock.json',
];
const escape = name => path.join(ROOT, name).replace(/[ #]/g, '\\$&').replaceAll('$', '$$$$');
fs.writeFileSync(depfile, `sheaf: ${inputs.map(escape).join(' ')}\n`);
