// Bundles the specs and runs them under GJS:
// `node tests/run.mjs [--build-dir DIR] [--jasmine PATH] [--slow] [PATH...]`.
import {spawn} from 'node:child_process';
import {once} from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import {parseArgs} from 'node:util';

import esbuild from 'esbuild';

import {build, GJS_OPTIONS, ROOT} from '../esbuild.config.mjs';
import {Desktop} from './support/desktop.mjs';

const {values: options, positionals: wanted} = parseArgs({
    allowPositionals: true,
    options: {
        'build-dir': {type: 'string'},
        jasmine: {type: 'string'},
        slow: {type: 'boolean', default: false},
        name: {type: 'string', default: ''},
        patience: {type: 'string', default: '60'},
    },
});

const files = fs.readdirSync(path.join(ROOT, 'tests'), {recursive: true}).sort()
    .filter(name => name.endsWith('.spec.js') && name.startsWith('slow/') === options.slow)
    .filter(name => wanted.length === 0 || wanted.some(part => name.includes(part)));

/** A copy of the app, with the specs beside its bundles, where another user can run it too. */
async function stage(folder) {
    if (options['build-dir']) {
        fs.cpSync(path.join(options['build-dir'], 'app'), path.join(folder, 'app'), {recursive: true});
        fs.copyFileSync(path.join(options['build-dir'], 'sheaf'), path.join(folder, 'sheaf'));
    } else {
        await build(folder);
    }
    const programs = ['support/runner.js', 'support/dyingChange.js', 'support/faultyDecoder.js', 'torture/worker.js'];
    const entryPoints = [...files, ...programs]
        .map(name => ({in: `tests/${name}`, out: name.replaceAll('/', '-').replace(/\.js$/, '')}));
    await esbuild.build({...GJS_OPTIONS, entryPoints, splitting: true, outdir: path.join(folder, 'app')});
}

const totals = {passed: 0, failed: 0, skipped: 0};

/** From the closing line of either runner. Some releases of jasmine-gjs end with status 0 whatever has failed. */
function countsIn(text) {
    const own = /^Specs (\d+) ok, (\d+) not ok, (\d+) skipped$/m.exec(text);
    const upstream = /^(\d+) specs?, (\d+) failed(?:, (\d+) pending)?$/m.exec(text);
    const [first, failed, skipped] = (own ?? upstream ?? []).slice(1).map(count => Number(count ?? 0));
    return own || upstream ? [own ? first : first - failed - skipped, failed, skipped] : null;
}

async function runSpecs(names, app, env) {
    const bundles = names.map(name => path.join(app, name.replaceAll('/', '-')));
    const command = options.jasmine
        ? [options.jasmine, '--module', '--no-config', '--no-color', ...bundles]
        : ['gjs', '-m', path.join(app, 'support-runner.js'), ...bundles];
    const child = spawn(command[0], command.slice(1), {env, cwd: env.HOME, stdio: ['ignore', 'pipe', 'pipe']});
    const seen = {stdout: '', stderr: ''};
    for (const stream of ['stdout', 'stderr']) {
        child[stream].on('data', data => {
            // The specs' own GVfs client complains of the servers that specs kill.
            const text = String(data).replace(/^.*GVFS-WARNING.*\n/gm, '');
            // After a dropped callback it would wait for ever.
            if (text.includes('during garbage collection') && stream === 'stderr')
                child.kill();
            seen[stream] += text;
            process[stream].write(text);
        });
    }
    const [status, signal] = await once(child, 'close');
    if (signal)
        console.log(`FAILED: the specs were ended by ${signal}`);
    const [passed, failed, skipped] = countsIn(seen.stdout) ?? [0, 1, 0];
    const warned = /-(WARNING|CRITICAL|ERROR) \*\*/.test(seen.stderr);
    if (warned)
        console.log('FAILED: the specs printed a warning');
    totals.passed += passed;
    totals.failed += Math.max(failed, Number(status !== 0)) + Number(warned);
    totals.skipped += skipped;
}

const isWindowSpec = name => name.includes('window/');

/** With a session bus of its own, or the window would see the other group's cameras come and go. */
async function runGroup(names, folder) {
    const desktop = new Desktop();
    try {
        if (names.some(isWindowSpec))
            await desktop.startDisplay();
        await desktop.startBus();
        await runSpecs(names, path.join(folder, 'app'), {
            ...desktop.env,
            SHEAF: path.join(folder, 'sheaf'),
            SHEAF_SPEC_SOURCES: path.join(ROOT, 'tests'),
            SHEAF_TORTURE: process.env.SHEAF_TORTURE,
            SHEAF_SCREENSHOTS: process.env.SHEAF_SCREENSHOTS && path.resolve(process.env.SHEAF_SCREENSHOTS),
            SHEAF_SPEC_NAME: options.name,
            SHEAF_SPEC_PATIENCE: options.patience,
            SHEAF_SAMPLES: process.env.SHEAF_SAMPLES ?? path.join(ROOT, '../shared/samples'),
        });
    } finally {
        desktop.stop();
    }
}

const staging = new Desktop();
try {
    const folder = path.join(staging.root, 'build');
    await stage(folder);
    // Side by side, since the window's specs spend much of their time waiting.
    const groups = [files.filter(name => !isWindowSpec(name)), files.filter(isWindowSpec)];
    await Promise.all(groups.filter(names => names.length > 0).map(names => runGroup(names, folder)));
} finally {
    staging.stop();
}
console.log(
    `${totals.passed} passed, ${totals.failed} failed${totals.skipped > 0 ? `, ${totals.skipped} skipped` : ''}`,
);
process.exit(totals.failed > 0 || totals.passed === 0 ? 1 : 0);
