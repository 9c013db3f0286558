// `npm run test:debian13 [-- COMMAND... | --window]`: runs `npm test`, COMMAND or the trial in Debian 13.
import {runInDebian} from './otherDebian.mjs';

const words = process.argv.slice(2);
await runInDebian('debian-13', 'trixie', words.length > 0 ? words : ['npm', 'test']);
