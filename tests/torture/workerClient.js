import Gio from 'gi://Gio';

import {bundledPath} from '../../src/base/config.js';
import {jsonLine, lineReader, readMessage} from '../../src/base/lines.js';
import {spawn} from '../../src/base/spawn.js';
import {preloadable} from '../support/native.js';

/** Has worker.js run commands, and starts another whenever a fault has killed it. */
export class WorkerClient {
    #process = null;
    #replies = null;

    /** For `sheafWithFault()`. */
    launch = async (scratch, words, env = {}) => {
        if (!this.#process) {
            this.#process = spawn([
                'env', `HOME=${scratch.env.HOME}`, 'GIO_USE_VFS=local', `LD_PRELOAD=${await preloadable('faults')}`,
                'gjs', '-m', bundledPath('torture-worker.js'),
            ], Gio.SubprocessFlags.STDIN_PIPE | Gio.SubprocessFlags.STDOUT_PIPE);
            this.#replies = lineReader(this.#process.get_stdout_pipe());
        }
        this.#process.get_stdin_pipe().write_all(jsonLine({words, env}), null);
        const done = readMessage(this.#replies).then(reply => reply ?? {status: this.stop(), err: ''});
        return {pid: Number(this.#process.get_identifier()), done};
    };

    stop() {
        this.#process?.force_exit();
        this.#process?.wait(null);
        [this.#process?.get_stdin_pipe(), this.#replies].forEach(stream => stream?.close(null));
        this.#process = null;
        return -9;
    }
}
