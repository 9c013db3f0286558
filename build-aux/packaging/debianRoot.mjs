// Debian root file systems, made by mmdebstrap and kept in the user's cache folder. They need root.
import {execFileSync} from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

import {asDependency} from '../packages.mjs';
import {run} from '../setup.mjs';

export const CACHE = path.join(process.env.XDG_CACHE_HOME || path.join(os.homedir(), '.cache'), 'sheaf-packaging');

export function needRoot() {
    if (process.getuid() !== 0) {
        console.error('This makes and enters a Debian root, so run it as root.');
        process.exit(1);
    }
}

function mirror() {
    const targets = () =>
        execFileSync('apt-get', ['indextargets', '--format', '$(REPO_URI)', 'Label: Debian'], {encoding: 'utf8'});
    if (!targets())
        run(['apt-get', '-qq', 'update']);
    const [uri] = targets().split('\n');
    if (!uri) {
        console.error('No Debian mirror is among this system\'s apt sources.');
        process.exit(1);
    }
    return uri;
}

/** mmdebstrap does not read this system's apt configuration, which may say how its mirror's dates are checked. */
const dateChecks = () =>
    (execFileSync('apt-config', ['dump'], {encoding: 'utf8'}).match(/^Acquire::Check-.*$/gm) ?? [])
        .map(line => `--aptopt=${line}`);

/** Makes a minimal system of `suite` in `folder`. */
export function bootstrap(suite, folder) {
    console.error(`Making a Debian root (${suite})`);
    const options = ['--quiet', '--variant=minbase', '--dpkgopt=force-unsafe-io', ...dateChecks()];
    run(['mmdebstrap', ...options, suite, folder, mirror()]);
}

// pivot_root rather than chroot, under which the kernel refuses nested sandboxes and / is no mount.
const ENTER = `set -e
mount --bind "$1" "$1"
cd "$1"
shift
mount -t proc proc proc
mount --rbind /dev dev
mount --rbind /sys sys
while [ "$1" != -- ]; do
    mkdir -p ".$2"
    mount --bind "$1" ".$2"
    shift 2
done
shift
pivot_root . mnt
umount --lazy /mnt
"$@"
exit`;

/**
 * The command that runs `command` inside `root`. Its mounts and processes all end with it.
 * `binds` maps folders of this system to where they appear inside.
 */
export function inRoot(root, command, {folder = '/', binds = {}, env = {}} = {}) {
    const variables = {HOME: '/root', LANG: 'C.UTF-8', PATH: '/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin', ...env};
    return [
        'unshare',
        '--mount',
        '--pid',
        '--fork',
        '--kill-child',
        'sh',
        '-c',
        ENTER,
        'sh',
        root,
        ...Object.entries(binds).flat(),
        '--',
        'env',
        '-i',
        `--chdir=${folder}`,
        ...Object.entries(variables).map(pair => pair.join('=')),
        ...command,
    ];
}

/** `verb` is `install`, or `satisfy` for what a control file would list. */
export function aptGetIn(root, verb, words) {
    const script = 'apt-get -qq update && apt-get -qq --yes --no-install-recommends "$@"';
    run(inRoot(root, ['sh', '-c', script, 'sh', verb, ...words], {env: {DEBIAN_FRONTEND: 'noninteractive'}}), {
        stdio: ['ignore', 'ignore', 'inherit'],
    });
}

/** An interrupted mmdebstrap can leave this system's /dev mounted inside a root. */
export const removeRoot = folder => run(['rm', '-rf', '--one-file-system', folder]);

/** A root that holds `packages`, kept from one run to the next. */
export function cachedRoot(name, suite, packages) {
    const folder = path.join(CACHE, name);
    const stamp = `${folder}.stamp`;
    if (!fs.existsSync(folder) || !fs.existsSync(stamp)) {
        fs.mkdirSync(CACHE, {recursive: true});
        fs.rmSync(stamp, {force: true});
        removeRoot(folder);
        bootstrap(suite, folder);
        fs.writeFileSync(stamp, '');
    }
    if (fs.readFileSync(stamp, 'utf8') !== packages.join(' '))
        aptGetIn(folder, 'satisfy', packages.map(asDependency));
    fs.writeFileSync(stamp, packages.join(' '));
    return folder;
}
