// Runs the spec bundles named on its command line with jasmine-core.
import GLib from 'gi://GLib';
import System from 'system';

import './webGlobals.js';
import core from '../../node_modules/jasmine-core/lib/jasmine-core/jasmine.js';
import {runToCompletion} from '../../src/base/async.js';

core.installGlobals();
const env = jasmine.getEnv();
const counts = {passed: 0, failed: 0, skipped: 0};

function report({fullName, status, failedExpectations, pendingReason, duration}) {
    if (status === 'failed') {
        counts.failed++;
        print(`FAILED: ${fullName ?? 'outside any spec'}`);
        for (const {message, stack} of failedExpectations.slice(0, 5))
            print(
                `    ${message.slice(0, 1500)}\n        ${
                    (stack ?? '').split('\n').filter(line => line.includes('.spec.js')).slice(0, 2).join('\n        ')
                }`,
            );
    } else if (status === 'pending') {
        counts.skipped++;
        print(`skipped: ${fullName} (${pendingReason})`);
    } else if (status === 'passed') {
        counts.passed++;
        print(`ok: ${fullName}${duration > 2000 ? ` (${Math.round(duration / 1000)} s)` : ''}`);
    }
}

const reportTrouble = result => result.failedExpectations?.length > 0 && report({...result, status: 'failed'});
env.configure({
    random: false,
    failSpecWithNoExpectations: true,
    specFilter: spec => spec.getFullName().includes(GLib.getenv('SHEAF_SPEC_NAME') ?? ''),
});
env.addReporter({specDone: report, suiteDone: reportTrouble, jasmineDone: reportTrouble});
for (const path of System.programArgs)
    await import(GLib.filename_to_uri(path, null));
// While a module awaits, GJS 1.74 polls without pause, and takes a core from the programs under test.
await new Promise(resolve => setTimeout(() => resolve(runToCompletion(() => env.execute()))));
print(`Specs ${counts.passed} ok, ${counts.failed} not ok, ${counts.skipped} skipped`);
System.exit(counts.failed > 0 ? 1 : 0);
