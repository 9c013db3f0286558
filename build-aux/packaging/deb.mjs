// `npm run deb [-- --no-trial]`: builds build/sheaf_VERSION_all.deb, and tries it in a new Debian 12 root.
import {execFileSync, spawnSync} from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import {parseArgs} from 'node:util';

import {asDependency, packagesOf} from '../packages.mjs';
import {readJson, ROOT, run, setUp} from '../setup.mjs';
import {aptGetIn, bootstrap, CACHE, inRoot, needRoot, removeRoot} from './debianRoot.mjs';

const {version, description} = readJson('package.json');

/** dpkg wants a maintainer, and that is whoever builds the package. */
function maintainer() {
    const git = key => spawnSync('git', ['config', key], {cwd: ROOT, encoding: 'utf8'}).stdout?.trim();
    const {username} = os.userInfo();
    return `${process.env.DEBFULLNAME || git('user.name') || username} <${
        process.env.DEBEMAIL || git('user.email') || `${username}@localhost`
    }>`;
}

function buildPackage() {
    const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'sheaf-deb-'));
    process.on('exit', () => fs.rmSync(scratch, {recursive: true}));
    process.umask(0o022);
    const [build, tree] = [`${scratch}/build`, `${scratch}/tree`];
    run(['meson', 'setup', build, '--prefix=/usr']);
    run(['meson', 'install', '-C', build, '--quiet', '--destdir', tree]);
    run(['gzip', '-9n', `${tree}/usr/share/man/man1/sheaf.1`]);
    fs.mkdirSync(`${tree}/usr/share/doc/sheaf`, {recursive: true});
    fs.writeFileSync(
        `${tree}/usr/share/doc/sheaf/copyright`,
        'Sheaf is under the GNU General Public License, version 3 or later: /usr/share/common-licenses/GPL-3.\n' +
            'It bundles saxes (ISC licence) and xmlchars (MIT licence).\n',
    );

    const control = {
        Package: 'sheaf',
        Version: version,
        Architecture: 'all',
        Section: 'graphics',
        Priority: 'optional',
        Maintainer: maintainer(),
        'Installed-Size': parseInt(execFileSync('du', ['-sk', tree], {encoding: 'utf8'})),
        // setpriv, nice, xargs, sync, stty and base64 are in essential packages, which are never listed.
        Depends: packagesOf('runtime', 'implied', 'desktop').map(asDependency).join(', '),
        Recommends: packagesOf('optional').join(', '),
        Description: `${
            description.replace(/^A /, '')
        }\n It rates, tags, copies, moves, renames and imports whole shots, in a window\n or on the command line.`,
    };
    fs.mkdirSync(`${tree}/DEBIAN`);
    fs.writeFileSync(
        `${tree}/DEBIAN/control`, Object.entries(control).map(([key, value]) => `${key}: ${value}\n`).join(''),
    );
    const file = path.join(ROOT, `build/sheaf_${version}_all.deb`);
    run(['dpkg-deb', '--root-owner-group', '--build', tree, file]);
    return file;
}

/** The root gets nothing but `djpeg` and what the package depends on; the display and the bus come from outside. */
async function tryPackage(file) {
    fs.mkdirSync(CACHE, {recursive: true});
    const root = fs.mkdtempSync(path.join(CACHE, 'deb-'));
    process.on('exit', () => removeRoot(root));
    fs.chmodSync(root, 0o755);
    bootstrap('bookworm', root);
    fs.copyFileSync(file, `${root}/tmp/sheaf.deb`);
    aptGetIn(root, 'install', ['/tmp/sheaf.deb', ...packagesOf('djpeg')]);
    const {trial} = await import('./trial.mjs');
    await trial('deb', (words, {root: folder, env}) =>
        inRoot(root, ['/usr/bin/sheaf', ...words], {binds: {[folder]: folder}, env}));
}

const tries = !parseArgs({options: {'no-trial': {type: 'boolean'}}}).values['no-trial'];
if (tries)
    needRoot();
await setUp('meson', ...tries ? ['roots', 'trial'] : []);
const file = buildPackage();
if (tries)
    await tryPackage(file);
