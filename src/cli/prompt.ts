// Asks a question on the terminal.
import Gio from 'gi://Gio';

import {lineReader} from '../base/lines.js';
import {escapeControls} from '../base/names.js';
import {inputFrom, outputTo} from '../base/stdio.js';

export const say = (text: string) =>
    outputTo(2).write_all(new TextEncoder().encode(text.split('\n').map(escapeControls).join('\n')), null);

const setEcho = (on: boolean) =>
    Gio.Subprocess.new(['stty', on ? 'echo' : '-echo'], Gio.SubprocessFlags.STDIN_INHERIT).wait(null);

export function ask(question: string, secret = false): string {
    if (secret)
        setEcho(false);
    try {
        say(`${question} `);
        return lineReader(inputFrom(0)).read_line_utf8(null)[0] ?? '';
    } finally {
        if (secret) {
            setEcho(true);
            say('\n');
        }
    }
}
