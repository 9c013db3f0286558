// The process that performs one of the window's changes, or a recovery. When its input ends, it cancels.
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {runToCompletion} from '../../base/async.js';
import {causeOf} from '../../base/errors.js';
import {jsonLine, lineReader, readMessage} from '../../base/lines.js';
import {cancelOnSignals} from '../../base/signals.js';
import {startUp} from '../../base/startup.js';
import {inputFrom, outputTo} from '../../base/stdio.js';
import type {Order, Report} from '../performerClient.js';
import {perform} from './perform.js';
import {recover} from './recover.js';

startUp();
const [input, output] = [lineReader(inputFrom(0)), outputTo(1)];

function report(message: Report): void {
    try {
        output.write_all(jsonLine(message), null);
    } catch (error) {
        // The window has gone; the shots must still be left whole.
        if (!(error instanceof GLib.Error))
            throw error;
    }
}

runToCompletion(async () => {
    const order = await readMessage<Order>(input).catch(() => null);
    if (!order)
        return;
    const cancellable = new Gio.Cancellable();
    cancelOnSignals(cancellable);
    void readMessage(input).finally(() => cancellable.cancel());
    const {plan, stateFolder} = order;
    try {
        report({
            result: await (plan
                ? perform(plan, {stateFolder, cancellable, onProgress: progress => report({progress})})
                : recover(stateFolder)),
        });
    } catch (error) {
        report({error: causeOf(error)});
    }
});
