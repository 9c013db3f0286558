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

/** Returns whether the target came through. */
function fuzz(target, first, end) {
    const {status, signal, stderr} = spawnSync('prlimit', [
        `--data=${MAX_BYTES}`, 'gjs', '-m', script, target, first, end - first, scratch,
    ], {
        stdio: ['ignore', 'inherit', 'pipe'],
        maxBuffer: Infinity,
        timeout: 30_000 + (end - first) * MS_PER_ROUND,
        killSignal: 'SIGKILL',
        env: {PATH: process.env.PATH, HOME: scratch, LANG: 'C.UTF-8', GIO_USE_VFS: 'local'},
    });
    if (status === 0)
        return true;
    const seed = Number(fs.readFileSync(path.join(scratch, 'seed'), 'utf8'));
    // GExiv2 lets this exception of Exiv2's through. It ends one decoder, and costs one tile.
    const isExivs = signal === 'SIGABRT' && /std::overflow_error.*\n.*Overflow in addition/.test(stderr);
    console.log(`${target}: ended by ${isExivs ? 'an overflow in Exiv2' : signal ?? `status ${status}`} at seed ${seed}`);
    return isExivs && fuzz(target, first, seed) && fuzz(target, seed + 1, end);
}

const failed = TARGETS.filter(target => !fuzz(target, Number(firstSeed), Number(firstSeed) + Number(rounds)));
fs.rmSync(scratch, {recursive: true});
process.exit(failed.length > 0 ? 1 : 0);
