import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {Timer} from '../base/async.js';
import {UserError} from '../base/errors.js';
import {_} from '../base/i18n.js';
import {jsonLine, lineReader, readMessage} from '../base/lines.js';
import {spawn, tiedToParent} from '../base/spawn.js';
import type {Reply, Request} from './protocol.js';

const CHECK_MS = 1000;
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
    private readonly _replies: Gio.DataInputStream;

    constructor(command: string[]) {
        // Image libraries chatter about odd files; what matters comes back as an error.
        const quiet = GLib.getenv('SHEAF_DEBUG') ? Gio.SubprocessFlags.NONE : Gio.SubprocessFlags.STDERR_SILENCE;
        this._process = spawn(tiedToParent([...YIELD_TO_WINDOW, ...command]),
            Gio.SubprocessFlags.STDIN_PIPE | Gio.SubprocessFlags.STDOUT_PIPE | quiet);
        this._replies = lineReader(this._process.get_stdout_pipe()!);
    }

    /** Follow with `receive()` for each. */
    send(requests: Request[]): void {
        try {
            // One line to an idle reader never blocks for long.
            this._process.get_stdin_pipe()!.write_all(jsonLine(requests), null);
        } catch {
            // It has died, which `receive()` reports.
        }
    }

    /** A long request that nobody wants any more costs the process, which is quickly replaced. */
    async receive(timeoutMs: number, isUnwanted: () => boolean): Promise<unknown> {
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
        const reply = await readMessage<Reply>(this._replies).catch(() => null);
        timer.cancel();
        if (!reply) {
            this.kill();
            throw timedOut ? new UserError(_('decoding took too long')) : new DecoderCrash(_('the decoder crashed'));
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
}
