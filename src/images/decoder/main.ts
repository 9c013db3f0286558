// A decoder process: answers requests until its input ends. Its argument is its pool's token.
import GLib from 'gi://GLib';

import {concatBytes} from '../../base/bytes.js';
import {sum} from '../../base/collections.js';
import {causeOf, MissingLibrary} from '../../base/errors.js';
import {garbageCounter} from '../../base/garbage.js';
import {jsonLine, lineReader} from '../../base/lines.js';
import {startUp} from '../../base/startup.js';
import {inputFrom, outputTo} from '../../base/stdio.js';
import type {Reply, Request} from '../protocol.js';
import {USES_GLYCIN} from './pixbufs.js';
import {answer} from './requests.js';
import {keepTemporaryFilesWithPixels} from './scratchFile.js';

/** How many of each kind share one collection. Those that touch only a header leave little behind. */
const REQUESTS_PER_COLLECTION: Partial<Record<Request['kind'], number>> = {
    embedded: 200, statements: 10, glimpse: 50, focusPoint: 50,
};

function replyTo(request: Request): Reply {
    try {
        return {result: answer(request)};
    } catch (error) {
        return {error: causeOf(error), isSetUpFault: error instanceof MissingLibrary};
    }
}

startUp();
if (USES_GLYCIN)
    keepTemporaryFilesWithPixels();
const [requests, replies] = [lineReader(inputFrom(0)), outputTo(1)];
const countGarbage = garbageCounter(1);
for (let [line] = requests.read_line_utf8(null); line !== null; [line] = requests.read_line_utf8(null)) {
    const batch = JSON.parse(line) as Request[];
    // Each write wakes the asker, which costs it more than a file's tags cost here.
    if (batch.every(({kind}) => kind === 'embedded'))
        replies.write_all(concatBytes(batch.map(request => jsonLine(replyTo(request)))), null);
    else
        batch.forEach(request => replies.write_all(jsonLine(replyTo(request)), null));
    // GJS lets go of objects that had handlers only from the main loop.
    while (GLib.MainContext.default().iteration(false));
    countGarbage(sum(batch, ({kind}) => 1 / (REQUESTS_PER_COLLECTION[kind] ?? 1)));
}
