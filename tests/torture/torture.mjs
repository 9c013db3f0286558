// `npm run torture [-- --faults N --seed N]`: the long run. docs/safety.md has the method.
import {parseArgs} from 'node:util';

import {run, setUp} from '../../build-aux/setup.mjs';

const {values: {faults, seed}} = parseArgs({
    options: {faults: {type: 'string', default: '10000'}, seed: {type: 'string', default: '1'}},
});
await setUp('test');
run([process.execPath, 'tests/run.mjs', 'torture/torture'], {
    env: {...process.env, SHEAF_TORTURE: JSON.stringify({faults: Number(faults), seed: Number(seed)})},
});
