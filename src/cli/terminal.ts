import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {isIoError} from '../base/errors.js';
import {escapeControls, nameToBytes} from '../base/names.js';
import {outputTo} from '../base/stdio.js';

const BUFFER_CHARACTERS = 1 << 16;
const CLEAR_LINE = '\r\x1b[K';

export const isTerminal = (fd: number) => /^\/dev\/(pts\/|tty)/.test(GLib.file_read_link(`/proc/self/fd/${fd}`));

/** Standard output and error, as bytes whatever the locale. */
export class Terminal {
    private readonly _streams = {1: outputTo(1), 2: outputTo(2)};
    private _buffered = '';
    private _showsProgress = false;

    /** Exactly these bytes. */
    write(text: string): void {
        this._buffered += text;
        if (this._buffered.length > BUFFER_CHARACTERS)
            this.flush();
    }

    /** One line of text, safe whatever names it holds. Columns are joined by tabs. */
    line(...columns: string[]): void {
        this.write(`${columns.map(escapeControls).join('\t')}\n`);
    }

    json(value: unknown): void {
        this.write(`${JSON.stringify(value, null, 2)}\n`);
    }

    /** Like `json()` for an array, without holding it all as text. */
    jsonArray(values: Iterable<unknown>): void {
        let separator = '[\n';
        for (const value of values) {
            this.write(separator + JSON.stringify(value));
            separator = ',\n';
        }
        this.write(separator === ',\n' ? '\n]\n' : '[]\n');
    }

    complain(message: string): void {
        this.flush();
        this._send(2, `sheaf: ${escapeControls(message)}\n`);
    }

    progress(label: string, fraction: number): void {
        if (!isTerminal(2))
            return;
        this._send(2, `${CLEAR_LINE}${label} ${Math.floor(fraction * 100)}%`);
        this._showsProgress = true;
    }

    flush(): void {
        if (this._showsProgress)
            this._send(2, CLEAR_LINE);
        this._showsProgress = false;
        const text = this._buffered;
        this._buffered = '';
        this._send(1, text);
    }

    private _send(fd: 1 | 2, text: string): void {
        try {
            if (text)
                this._streams[fd].write_all(nameToBytes(text), null);
        } catch (error) {
            // A reader that has seen enough, such as `head`, is no failure; nor is a terminal that has closed.
            if (fd === 1 && !isIoError(error, Gio.IOErrorEnum.BROKEN_PIPE))
                throw error;
        }
    }
}
