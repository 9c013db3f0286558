import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import '../base/promisify.js';
import {Timer} from '../base/async.js';
import {concatBytes} from '../base/bytes.js';
import {UserError} from '../base/errors.js';
import {_} from '../base/i18n.js';
import {jsonLine} from '../base/lines.js';
import {spawn, tiedToParent} from '../base/spawn.js';
import type {Reply, Request} from './protocol.js';

const CHECK_MS = 1000;
const PIPE_BYTES = 1 << 16;
const NEWLINE = 0x0a;
const YIELD_TO_WINDOW = ['nice', '-n', '5'];

/** The decoder died on a file, as opposed to refusing it or taking too long. */
export class DecoderCrash extends UserError {}

/** The decoder lacks a library, so other files will fail too. */
export class SetUpFault extends UserError {}

/** One child process, doing one request at a time. */
export class DecoderProcess {
    alive = true;
    busy = false;

    private readonly _process: Gio.Subprocess;
    private readonly _output: Gio.InputStream;
    /** The start of a line whose end has yet to come. */
    private _partial: Uint8Array = new Uint8Array();
    private _lines: string[] = [];

    constructor(command: string[]) {
        // Image libraries chatter about odd files; what matters comes back as an error.
        const quiet = GLib.getenv('SHEAF_DEBUG') ? Gio.SubprocessFlags.NONE : Gio.SubprocessFlags.STDERR_SILENCE;
        this._process = spawn(tiedToParent([...YIELD_TO_WINDOW, ...command]),
            Gio.SubprocessFlags.STDIN_PIPE | Gio.SubprocessFlags.STDOUT_PIPE | quiet);
        this._output = this._process.get_stdout_pipe()!;
    }

    get hasReply(): boolean {
        return this._lines.length > 0;
    }

    /** Follow with `take()` for each, after `wait()` unless it `hasReply`. */
    send(requests: Request[]): void {
        try {
            // One line to an idle reader never blocks for long.
            this._process.get_stdin_pipe()!.write_all(jsonLine(requests), null);
        } catch {
            // It has died, which `wait()` reports.
        }
    }

    /** A long request that nobody wants any more costs the process, which is quickly replaced. */
    async wait(timeoutMs: number, isUnwanted: () => boolean): Promise<void> {
        let [waitedMs, timedOut] = [0, false];
        const timer = new Timer(() => {
            waitedMs += CHECK_MS;
            timedOut = waitedMs >= timeoutMs || isUnwanted();
            if (timedOut)
                this.kill();
            else
                timer.schedule(CHECK_MS);
        });
        timer.schedule(CHECK_MS);
        await this._readLines();
        timer.cancel();
        if (!this.hasReply) {
            this.kill();
            throw timedOut ? new UserError(_('decoding took too long')) : new DecoderCrash(_('the decoder crashed'));
        }
    }

    /** The next reply's result. */
    take(): unknown {
        let reply: Reply;
        try {
            reply = JSON.parse(this._lines.shift()!) as Reply;
        } catch {
            this.kill();
            throw new DecoderCrash(_('the decoder crashed'));
        }
        if ('error' in reply)
            throw new (reply.isSetUpFault ? SetUpFault : UserError)(reply.error);
        return reply.result;
    }

    kill(): void {
        if (!this.alive)
            return;
        this.alive = false;
        this._process.force_exit();
        this._process.get_stdin_pipe()!.close(null);
    }

    /** All that have come, since each wait costs more than a file's tags do. None at the end of the stream. */
    private async _readLines(): Promise<void> {
        try {
            while (!this.hasReply) {
                const part = (await this._output.read_bytes_async(PIPE_BYTES, GLib.PRIORITY_DEFAULT, null)).toArray();
                if (part.length === 0)
                    return;
                const bytes = concatBytes([this._partial, part]);
                const end = bytes.lastIndexOf(NEWLINE);
                this._partial = bytes.slice(end + 1);
                if (end >= 0)
                    this._lines = new TextDecoder().decode(bytes.slice(0, end)).split('\n');
            }
        } catch {
            // The same as a crash.
        }
    }
}
