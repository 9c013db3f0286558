// `npm run test:wayland`: of the slow specs, sets up and runs only those that drive the window under sway.
import {run, setUp} from './setup.mjs';

await setUp('test', 'wayland');
run([process.execPath, 'tests/run.mjs', '--slow', 'wayland', ...process.argv.slice(2)]);
