// Speaks the decoders' protocol, but crashes or hangs on files that are named so.
import GLib from 'gi://GLib';
import System from 'system';

import {jsonLine, lineReader} from '../../src/base/lines.js';
import {inputFrom, outputTo} from '../../src/base/stdio.js';
import {answer} from '../../src/images/decoder/requests.js';

const requests = lineReader(inputFrom(0));
for (let [line] = requests.read_line_utf8(null); line !== null; [line] = requests.read_line_utf8(null)) {
    for (const request of JSON.parse(line)) {
        if (request.kind !== 'giveUp' && (request.uri.endsWith('crash.jpg') || request.names?.includes('crash.jpg')))
            System.exit(139);
        if (request.uri.endsWith('hang.jpg'))
            GLib.usleep(600e6);
        outputTo(1).write_all(jsonLine({result: answer(request)}), null);
    }
}
