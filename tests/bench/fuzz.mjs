// `npm run fuzz -- [ROUNDS] [FIRST_SEED]`: runs fuzzer.js on each parser, under a cap on memory and time.
import {spawnSync} from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

import {setUp} from '../../build-aux/setup.mjs';

const TARGETS = ['xmp', 'texts', 'facts', 'previews', 'containers', 'profiles', 'patterns', 'journal'];
const MAX_BYTES = 1 << 30;
const MS_PER_ROUND = 50;

const [rounds = '5000', firstSeed = '0'] = process.argv.slice(2);
const {GJS_OPTIONS} = await setUp();
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'sheaf-fuzz-'));
const script = path.join(scratch, 'fuzzer.js');
await (await import('esbuild')).build({...GJS_OPTIONS, entryPoints: ['tests/bench/fuzzer.js'], outfile: script});

const failed = TARGETS.filter(target => {
    const {status, signal} = spawnSync('prlimit', [
        `--data=${MAX_BYTES}`, 'gjs', '-m', script, target, firstSeed, rounds, scratch,
    ], {
        stdio: ['ignore', 'inherit', 'ignore'],
        timeout: 30_000 + rounds * MS_PER_ROUND,
        killSignal: 'SIGKILL',
        env: {PATH: process.env.PATH, HOME: scratch, LANG: 'C.UTF-8', GIO_USE_VFS: 'local'},
    });
    if (status !== 0)
        console.log(
            `${target}: ended by ${signal ?? `status ${status}`} at seed ${
                fs.readFileSync(path.join(scratch, 'seed'), 'utf8')
            }`,
        );
    return status !== 0;
});
fs.rmSync(scratch, {recursive: true});
process.exit(failed.length > 0 ? 1 : 0);
