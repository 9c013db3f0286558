// Performs the plan on its input, and sends itself a signal just before the step with the given number.
import GLib from 'gi://GLib';
import Gio from 'gi://Gio';
import System from 'system';

import {lineReader, readMessage} from '../../src/base/lines.js';
import {inputFrom} from '../../src/base/stdio.js';
import {perform} from '../../src/changes/performer/perform.js';

const [stateFolder, stepNumber, signal = 'KILL'] = System.programArgs;
let steps = 0;
await perform(await readMessage(lineReader(inputFrom(0))), {
    stateFolder,
    onStep() {
        if (steps++ === Number(stepNumber))
            Gio.Subprocess.new(['sh', '-c', 'kill -s "$1" "$2"', 'sh', signal, GLib.file_read_link('/proc/self')], 0)
                .wait(null);
    },
});
