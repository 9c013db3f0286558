// Reads packages.json, the one place that names Debian packages. It may import only Node itself.
// `node build-aux/packages.mjs LIST...` prints those lists as this system names them.
import {spawnSync} from 'node:child_process';
import fs from 'node:fs';
import {fileURLToPath} from 'node:url';

const {oldest, alternatives, ...LISTS} = JSON.parse(fs.readFileSync(new URL('packages.json', import.meta.url), 'utf8'));

/** What the app needs or can use, and what builds it. */
export const BASE = ['runtime', 'desktop', 'session', 'optional', 'build'];

export const packagesOf = (...lists) => [...new Set(lists.flatMap(list => LISTS[list]))];

/** As a control file and `apt-get satisfy` take it. */
export const asDependency = name =>
    [oldest[name] ? `${name} (>= ${oldest[name]})` : name, alternatives[name]].filter(Boolean).join(' | ');

const output = (...command) =>
    spawnSync(command[0], command.slice(1), {encoding: 'utf8', env: {...process.env, LC_ALL: 'C'}}).stdout ?? '';

export const isOffered = name => /Candidate: (?!\(none\))/.test(output('apt-cache', 'policy', name));

/** A later release may have a package only under its other name. */
export const nameHere = name =>
    alternatives[name] && !isOffered(name) && isOffered(alternatives[name]) ? alternatives[name] : name;

export function missingOf(names) {
    const format = '${db:Status-Status} ${Package}\n';
    const states = output('dpkg-query', '--show', '--showformat', format, ...names, ...Object.values(alternatives));
    const isInstalled = name => states.split('\n').includes(`installed ${name}`);
    return names.filter(name => !isInstalled(name) && !isInstalled(alternatives[name]));
}

if (process.argv[1] && fs.realpathSync(process.argv[1]) === fileURLToPath(import.meta.url))
    console.log(packagesOf(...process.argv.slice(2)).map(nameHere).join(' '));
