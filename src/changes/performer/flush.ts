import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {UserError} from '../../base/errors.js';
import {_} from '../../base/i18n.js';
import {nameToBytes} from '../../base/names.js';
import {spawn} from '../../base/spawn.js';
import {isLocal, pathOrUri} from '../../filedata/locations.js';

const ATTEMPTS = 3;
/** What xargs exits with when `sync` itself reports a failure. */
const COMMAND_FAILED = 123;

/**
 * Waits until local files, or folders' lists of names, are on disk. GJS has no fsync(), so `sync`
 * does it, with the names as bytes on a pipe. Returns what `sync` complained of, or null.
 */
export function tryFlushing(uris: Iterable<string>): string | null {
    const paths = [...uris].filter(isLocal).map(pathOrUri);
    for (let attempt = 1; paths.length > 0; attempt++) {
        const process = spawn(['xargs', '-0', '-n', '32', '-P', '4', 'sync', '--'],
            Gio.SubprocessFlags.STDIN_PIPE | Gio.SubprocessFlags.STDERR_PIPE);
        const [, , complaint] = process.communicate(new GLib.Bytes(nameToBytes(paths.join('\0'))), null);
        if (process.get_successful())
            break;
        // Ctrl+C reaches these processes too, and putting shots back still needs them.
        if (attempt === ATTEMPTS || (process.get_if_exited() && process.get_exit_status() === COMMAND_FAILED))
            return new TextDecoder().decode(complaint?.toArray()).split('\n')[0]!;
    }
    return null;
}

export function flush(uris: Iterable<string>): void {
    const complaint = tryFlushing(uris);
    if (complaint !== null)
        throw new UserError(_('Cannot write to the disk: %s', complaint));
}
