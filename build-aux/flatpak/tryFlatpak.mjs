// `npm run flatpak:try`: builds the manifest's Sheaf module against the stand-in runtime, and tries
// it in the sandbox with the manifest's permissions. docs/installing.md says what that proves.
import {execFileSync} from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

import {CACHE, needRoot} from '../packaging/debianRoot.mjs';
import {readJson, ROOT, run, setUp} from '../setup.mjs';
import {INSTALLATION, installStandIn, STAND_IN} from './standIn.mjs';

const MANIFEST = path.join(ROOT, 'build-aux/flatpak/io.github.sheaf_photos.Sheaf.yml');
const WORK = path.join(CACHE, 'flatpak-build');

const env = {...process.env, FLATPAK_USER_DIR: INSTALLATION};
const output = (program, ...words) => execFileSync(program, words, {encoding: 'utf8', env}).trim();

/** npm fetches the archives, as it knows this user's proxy and login. flatpak-builder checks their sums. */
function fetchSources(arch) {
    const {packages} = readJson('package-lock.json');
    for (const {dest, url, sha512, 'only-arches': arches = [arch]} of readJson('build/npm-sources.json')) {
        if (!arches.includes(arch))
            continue;
        const folder = path.join(WORK, 'sources/downloads', sha512);
        fs.mkdirSync(folder, {recursive: true});
        const file = output(
            'npm',
            'pack',
            '--loglevel=error',
            '--prefer-offline',
            '--pack-destination',
            folder,
            `${dest.replace('node_modules/', '')}@${packages[dest].version}`,
        );
        fs.renameSync(path.join(folder, file), path.join(folder, path.basename(url)));
    }
}

/** The real manifest on the stand-in, which has Node and the bundled libraries from Debian. */
function standInManifest() {
    const manifest = JSON.parse(output('flatpak-builder', '--show-manifest', MANIFEST));
    const sheaf = manifest.modules.find(({name}) => name === 'sheaf');
    for (const source of sheaf.sources.filter(({type}) => type === 'dir'))
        source.path = path.resolve(path.dirname(MANIFEST), source.path);
    return {
        ...manifest,
        runtime: STAND_IN.id,
        sdk: STAND_IN.id,
        'runtime-version': STAND_IN.branch,
        'sdk-extensions': [],
        modules: [sheaf],
        // The catalogue entry for software centres needs a tool that the stand-in lacks.
        'appstream-compose': false,
    };
}

needRoot();
await setUp('roots', 'flatpak', 'trial');
await import('./npmSources.mjs');
const arch = output('flatpak', '--default-arch');
installStandIn(arch, env);

fs.rmSync(WORK, {recursive: true, force: true});
fetchSources(arch);
const manifest = standInManifest();
fs.writeFileSync(`${WORK}/manifest.json`, JSON.stringify(manifest));
run([
    'flatpak-builder', '--disable-rofiles-fuse', '--disable-download', `--extra-sources=${WORK}/sources`,
    '--repo=repository', 'app', 'manifest.json',
], {cwd: WORK, env});
run(['flatpak', 'remote-add', '--user', '--if-not-exists', '--no-gpg-verify', 'trial', `${WORK}/repository`], {env});
run(['flatpak', 'install', '--user', '--noninteractive', '--reinstall', '--no-deps', 'trial', manifest.id], {env});

const {trial, WATCHERS} = await import('../packaging/trial.mjs');
await trial('flatpak', (words, {env: {HOME, DBUS_SESSION_BUS_ADDRESS}}) => [
    // Flatpak complains where there is no system bus, so the trial's own stands in for it.
    'env', `FLATPAK_USER_DIR=${INSTALLATION}`, `DBUS_SYSTEM_BUS_ADDRESS=${DBUS_SESSION_BUS_ADDRESS}`,
    'flatpak', 'run', '--user', `--env=PATH=${HOME}/${WATCHERS}:/app/bin:/usr/bin`, manifest.id, ...words,
]);
