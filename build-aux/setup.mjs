// Installs whatever is missing: Debian packages through apt-get, then the npm packages of the lock file.
// It runs before anything is installed, so it may import only Node itself.
import {spawnSync} from 'node:child_process';
import {createHash} from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import {fileURLToPath} from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

const PACKAGES = JSON.parse(fs.readFileSync(path.join(ROOT, 'build-aux/packages.json'), 'utf8'));

const output = (...command) =>
    spawnSync(command[0], command.slice(1), {encoding: 'utf8', env: {...process.env, LC_ALL: 'C'}}).stdout ?? '';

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
    const wanted = groups.flatMap(group => PACKAGES[group]);
    if (!hasProgram('apt-get')) {
        if (!['gjs', 'glib-compile-resources', 'msgfmt'].every(hasProgram)) {
            console.error(`Install what Debian calls these packages, then try again:\n  ${wanted.join(' ')}`);
            process.exit(1);
        }
        console.error(`Sheaf expects what Debian calls: ${wanted.join(' ')}`);
        return;
    }
    const installed = output('dpkg-query', '--show', '--showformat', '${db:Status-Status} ${Package}\n', ...wanted)
        .split('\n');
    const missing = wanted.filter(name => !installed.includes(`installed ${name}`));
    // Not every release has every image loader. With package lists at hand, that is known without asking again.
    const isOffered = name => /Candidate: (?!\(none\))/.test(output('apt-cache', 'policy', name));
    if (
        missing.length === 0 ||
        (isOffered('gjs') && missing.every(name => PACKAGES.desktop.includes(name) && !isOffered(name)))
    )
        return;
    console.error(`Installing system packages: ${missing.join(' ')}`);
    aptGet('update');
    aptGet(
        'install',
        '--yes',
        '--no-install-recommends',
        ...missing.filter(name => !PACKAGES.desktop.includes(name) || isOffered(name)),
    );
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
    installSystemPackages(['runtime', 'desktop', 'build', ...groups]);
    installNodePackages();
    const config = await import('../esbuild.config.mjs');
    await config.build();
    return config;
}
