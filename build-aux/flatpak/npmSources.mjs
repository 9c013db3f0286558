// `npm run flatpak:sources`: writes build/npm-sources.json, which has flatpak-builder unpack the npm
// packages that the build needs straight into node_modules. They come from this user's own registry.
import {execFileSync} from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

import {readJson, ROOT} from '../setup.mjs';

/** The bundler, and what it bundles. The rest of the lock file only checks the code. */
const NEEDED = ['esbuild', 'saxes'];
const ARCHES = {x64: 'x86_64', arm64: 'aarch64'};

const {packages} = readJson('package-lock.json');
const registry = new URL(
    execFileSync('npm', ['config', 'get', 'registry'], {encoding: 'utf8'}).trim().replace(/\/?$/, '/'),
);

const names = new Set(NEEDED);
const sources = [];
for (const name of names) {
    const dest = `node_modules/${name}`;
    const {version, integrity, os, cpu, dependencies, optionalDependencies} = packages[dest];
    if ((os && !os.includes('linux')) || (cpu && !ARCHES[cpu[0]]))
        continue;
    Object.keys({...dependencies, ...optionalDependencies}).forEach(each => names.add(each));
    sources.push({
        type: 'archive',
        dest,
        url: new URL(`${name}/-/${path.basename(name)}-${version}.tgz`, registry).href,
        sha512: Buffer.from(integrity.replace('sha512-', ''), 'base64').toString('hex'),
        ...cpu && {'only-arches': [ARCHES[cpu[0]]]},
    });
}
fs.mkdirSync(path.join(ROOT, 'build'), {recursive: true});
fs.writeFileSync(path.join(ROOT, 'build/npm-sources.json'), `${JSON.stringify(sources, null, 2)}\n`);
