// A Meson test: `node checkMetainfo.mjs FILE VERSION`. Sheaf has no home page, and older releases of
// appstreamcli cannot be told to overlook that one finding.
import assert from 'node:assert/strict';
import {spawnSync} from 'node:child_process';
import fs from 'node:fs';

const [file, version] = process.argv.slice(2);
const {status, stdout, stderr} = spawnSync('appstreamcli', ['validate', '--no-net', '--no-color', file], {
    encoding: 'utf8',
});
console.log(stdout, stderr);
const findings = stdout.match(/^\s*[EW]: .*/gm) ?? [];
assert.ok(status === 0 || findings.length > 0, 'appstreamcli failed');
assert.deepEqual(findings.filter(line => !line.includes('url-homepage-missing')), []);
assert.equal(
    /<release version="([^"]*)"/.exec(fs.readFileSync(file, 'utf8'))?.[1],
    version,
    'The newest release is not this version',
);
