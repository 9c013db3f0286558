// Chooses between the window and a command, and loads only that one.
import System from 'system';

import {programArguments} from './base/arguments.js';
import {startUp} from './base/startup.js';
import {isCommandLine} from './cli/commandNames.js';

startUp();
const words = programArguments();
const run = isCommandLine(words)
    ? await import('./cli/main.js').then(({main}) => () => main(words))
    : await import('./ui/app/main.js').then(({prepare}) => prepare(words));
// From a fresh turn of the event loop: promises do not settle under a main loop run from inside one.
System.exit(await new Promise<number>(resolve => setTimeout(() => resolve(run()))));
