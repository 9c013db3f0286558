// A Flatpak runtime made from Debian 13 packages, to stand in for GNOME's platform and SDK alike.
import fs from 'node:fs';
import path from 'node:path';

import {packagesOf} from '../packages.mjs';
import {CACHE, cachedRoot} from '../packaging/debianRoot.mjs';
import {run} from '../setup.mjs';

export const STAND_IN = {id: 'io.github.sheaf_photos.StandIn', branch: '13'};
/** An installation of its own, so that the user's is not touched. */
export const INSTALLATION = path.join(CACHE, 'flatpak');

const PACKAGES = packagesOf('runtime', 'desktop', 'build', 'djpeg', 'standIn');

export function installStandIn(arch, env) {
    const stamp = path.join(INSTALLATION, 'stand-in.stamp');
    if (fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === PACKAGES.join(' '))
        return;
    const root = cachedRoot('stand-in', 'trixie', PACKAGES);
    console.error('Making the stand-in runtime');
    const [tree, repository] = [path.join(CACHE, 'stand-in-tree'), path.join(CACHE, 'stand-in-repository')];
    run(['rm', '-rf', tree, repository, INSTALLATION]);
    fs.mkdirSync(`${tree}/files`, {recursive: true});
    // A runtime is only /usr, and keeps its /etc in there.
    run(['cp', '-al', `${root}/usr`, `${tree}/usr`]);
    fs.mkdirSync(`${tree}/usr/etc`);
    run([
        'cp',
        '-a',
        ...['fonts', 'alternatives', 'ld.so.conf', 'ld.so.conf.d'].map(name => `${root}/etc/${name}`),
        `${tree}/usr/etc`,
    ]);
    run(['find', `${tree}/usr`, '-type', 'f', '-perm', '/6000', '-delete']);
    const ref = `${STAND_IN.id}/${arch}/${STAND_IN.branch}`;
    fs.writeFileSync(`${tree}/metadata`, `[Runtime]\nname=${STAND_IN.id}\nruntime=${ref}\nsdk=${ref}\n`);

    // Uncompressed, which is several times quicker.
    run(['ostree', 'init', '--mode=bare-user-only', `--repo=${repository}`]);
    run(['ostree', 'config', `--repo=${repository}`, 'set', 'core.fsync', 'false']);
    run(['flatpak', 'build-export', '--runtime', repository, tree, STAND_IN.branch], {env});
    run(['flatpak', 'remote-add', '--user', '--no-gpg-verify', 'stand-in', repository], {env});
    run(['flatpak', 'install', '--user', '--noninteractive', 'stand-in', `runtime/${ref}`], {env});
    run(['flatpak', 'remote-modify', '--user', '--disable', 'stand-in'], {env});
    run(['rm', '-rf', tree, repository]);
    fs.writeFileSync(stamp, PACKAGES.join(' '));
}
