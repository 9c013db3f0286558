// `npm run test:slow`: sets up, then runs the specs in tests/slow, which `npm test` leaves out.
import {run, setUp} from './setup.mjs';

await setUp('test', 'slow', 'wayland');
run([process.execPath, 'tests/run.mjs', '--slow', ...process.argv.slice(2)]);
