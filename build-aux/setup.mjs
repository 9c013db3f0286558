// Installs whatever is missing: Debian packages through apt-get, then the npm packages of the lock file.
// It runs before anything is installed, so it may import only Node itself and packages.mjs.
import {spawnSync} from 'node:child_process';
import {createHash} from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import {fileURLToPath} from 'node:url';

import {BASE, isOffered, missingOf, nameHere, packagesOf} from './packages.mjs';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

export const readJson = name => JSON.parse(fs.readFileSync(path.join(ROOT, name), 'utf8'));

export const hasProgram = name => process.env.PATH.split(':').some(folder => fs.existsSync(path.join(folder, name)));

/** Runs a command in the project's folder, and ends this process if it fails. */
export function run(command, options = {}) {
    const {status, error} = spawnSync(command[0], command.slice(1), {cwd: ROOT, stdio: 'inherit', ...options});
    if (status !== 0) {
        console.error(`Failed: ${command.join(' ')}${error ? ` (${error.message})` : ''}`);
        process.exit(status ?? 1);
    }
}

function aptGet(...words) {
    const asRoot = process.getuid() === 0 ? [] : ['sudo'];
    run([...asRoot, 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', ...words], {
        stdio: ['inherit', 'ignore', 'inherit'],
    });
}

function installSystemPackages(groups) {
    const wanted = packagesOf(...groups);
    if (!hasProgram('apt-get')) {
        if (!['gjs', 'glib-compile-resources', 'msgfmt'].every(hasProgram)) {
            console.error(`Install what Debian calls these packages, then try again:\n  ${wanted.join(' ')}`);
            process.exit(1);
        }
        console.error(`Sheaf expects what Debian calls: ${wanted.join(' ')}`);
        return;
    }
    const missing = missingOf(wanted);
    // Not every release has every image loader. With package lists at hand, that is known without asking again.
    const isWanted = name => !packagesOf('optional', 'notInEveryRelease').includes(name) || isOffered(name);
    if (missing.length === 0 || (isOffered('gjs') && !missing.some(isWanted)))
        return;
    console.error(`Installing system packages: ${missing.join(' ')}`);
    aptGet('update');
    aptGet('install', '--yes', '--no-install-recommends', ...missing.filter(isWanted).map(nameHere));
}

function installNodePackages() {
    const stamp = path.join(ROOT, 'node_modules/.sheaf-lock');
    const lock = createHash('sha256').update(fs.readFileSync(path.join(ROOT, 'package-lock.json'))).digest('hex');
    if (fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === lock)
        return;
    console.error('Installing npm packages');
    run(['npm', 'ci', '--ignore-scripts', '--include=dev', '--no-audit', '--no-fund'], {
        stdio: ['ignore', 'ignore', 'inherit'],
    });
    fs.writeFileSync(stamp, lock);
}

/** `groups` name further lists in packages.json. Returns the build script, which can be loaded only now. */
export async function setUp(...groups) {
    installSystemPackages([...BASE, ...groups]);
    installNodePackages();
    const config = await import('../esbuild.config.mjs');
    await config.build();
    return config;
}
