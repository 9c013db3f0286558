// npm's `prepare` step: builds what a packed or globally installed Sheaf consists of.
import fs from 'node:fs';
import path from 'node:path';

import {packagesOf} from '../packages.mjs';
import {hasProgram, ROOT, run} from '../setup.mjs';

const {env} = process;
const isGlobal = env.npm_config_global === 'true' || env.npm_config_location === 'global';
const makesPackage = isGlobal || ['pack', 'publish'].includes(env.npm_command) || '_PACOTE_NO_PREPARE_' in env;

/**
 * To prepare a git dependency, npm runs `npm install` in a temporary clone, and passes --global on to
 * it. That links the clone into the place where the package is about to be unpacked, and the package
 * would be deleted with the clone.
 */
function unlinkTemporaryClone() {
    const place = path.join(env.npm_config_global_prefix ?? '', 'lib/node_modules/sheaf');
    if (
        path.basename(ROOT).startsWith('git-clone') && fs.existsSync(place) &&
        fs.realpathSync(place) === fs.realpathSync(ROOT)
    ) {
        fs.unlinkSync(place);
        fs.mkdirSync(place);
    }
}

if (isGlobal)
    unlinkTemporaryClone();

if (!['glib-compile-schemas', 'glib-compile-resources', 'msgfmt'].every(hasProgram)) {
    console.error(`Sheaf was not built. On Debian or Ubuntu, install: ${packagesOf('build', 'runtime').join(' ')}`);
    // A plain `npm ci` may come before the system's packages, and `npm start` installs those.
    process.exit(makesPackage ? 1 : 0);
}

if (!fs.existsSync(path.join(ROOT, 'node_modules/esbuild'))) {
    if (!makesPackage)
        process.exit(0);
    run([
        'npm', 'ci', '--global=false', '--location=project', '--prefix', ROOT, '--ignore-scripts', '--include=dev',
        '--no-audit', '--no-fund',
    ], {stdio: ['ignore', 'ignore', 'inherit']});
}
await (await import('../../esbuild.config.mjs')).build();
