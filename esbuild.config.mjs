// Builds everything that Sheaf needs to run into one folder: `node esbuild.config.mjs [FOLDER]`.
// FOLDER/sheaf is the launcher, and FOLDER/app holds the bundles, resources, schema and translations.
import {execFileSync} from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import {fileURLToPath} from 'node:url';

import esbuild from 'esbuild';

export const ROOT = path.dirname(fileURLToPath(import.meta.url));

const APP_ID = 'io.github.sheaf_photos.Sheaf';
const read = name => fs.readFileSync(path.join(ROOT, name), 'utf8');
const packages = JSON.parse(read('build-aux/packages.json'));

/** What the app, the specs and the tools that run under GJS have in common. */
export const GJS_OPTIONS = {
    absWorkingDir: ROOT,
    bundle: true,
    format: 'esm',
    // The engine of GJS 1.74, the oldest supported.
    target: 'firefox102',
    external: ['gi://*', 'system', 'gettext', 'cairo', 'console'],
    loader: {'.ui': 'text'},
    define: {
        SHEAF_VERSION: JSON.stringify(JSON.parse(read('package.json')).version),
        SHEAF_PACKAGES: JSON.stringify(packages.runtime.join(' ')),
    },
    logLevel: 'warning',
};

export const CHILD_PROCESSES = {decoder: 'src/images/decoder/main.ts', performer: 'src/changes/performer/main.ts'};

function compileData(app) {
    const run = (...command) => execFileSync(command[0], command.slice(1), {cwd: ROOT, stdio: 'inherit'});
    run('glib-compile-schemas', '--strict', '--targetdir', app, 'data');
    run(
        'glib-compile-resources', '--sourcedir', 'data', '--target', path.join(app, 'sheaf.gresource'),
        `data/${APP_ID}.gresource.xml`,
    );
    for (const language of read('po/LINGUAS').split(/\s+/).filter(Boolean)) {
        const folder = path.join(app, 'locale', language, 'LC_MESSAGES');
        fs.mkdirSync(folder, {recursive: true});
        run('msgfmt', '--output-file', path.join(folder, 'sheaf.mo'), `po/${language}.po`);
    }
}

export async function build(folder = path.join(ROOT, 'build')) {
    const app = path.resolve(folder, 'app');
    fs.rmSync(app, {recursive: true, force: true});
    await Promise.all([
        esbuild.build({...GJS_OPTIONS, entryPoints: {main: 'src/main.ts'}, splitting: true, outdir: app}),
        esbuild.build({...GJS_OPTIONS, entryPoints: CHILD_PROCESSES, outdir: app}),
    ]);
    compileData(app);
    fs.writeFileSync(path.join(app, 'sheaf-decoder'), read('data/sheaf-decoder.sh'), {mode: 0o755});
    const launcher = read('data/sheaf.in').replaceAll('@BUNDLES@', 'app').replace(
        '@PACKAGES@', packages.runtime.join(' '),
    );
    fs.writeFileSync(path.join(folder, 'sheaf'), launcher, {mode: 0o755});
}

if (process.argv[1] && fs.realpathSync(process.argv[1]) === fileURLToPath(import.meta.url))
    await build(process.argv[2]);
