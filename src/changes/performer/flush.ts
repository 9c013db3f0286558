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

const localPaths = (uris: Iterable<string>) => [...uris].filter(isLocal).map(pathOrUri);
const asInput = (paths: string[]) => new GLib.Bytes(nameToBytes(paths.join('\0')));
const firstLine = (text: GLib.Bytes | null) => new TextDecoder().decode(text?.toArray()).split('\n')[0]!;
const hasComplained = (process: Gio.Subprocess) =>
    process.get_if_exited() && process.get_exit_status() === COMMAND_FAILED;
const failure = (complaint: string) => new UserError(_('Cannot write to the disk: %s', complaint));

/** GJS has no fsync(), so `sync` does it, with the names as bytes on a pipe. */
const startSync = () => spawn(['xargs', '-0', '-n', '32', '-P', '4', 'sync', '--'],
    Gio.SubprocessFlags.STDIN_PIPE | Gio.SubprocessFlags.STDERR_PIPE);

/** Waits until local files, or folders' lists of names, are on disk. Returns what `sync` complained of, or null. */
export function tryFlushing(uris: Iterable<string>): string | null {
    const paths = localPaths(uris);
    for (let attempt = 1; paths.length > 0; attempt++) {
        const process = startSync();
        const [, , complaint] = process.communicate(asInput(paths), null);
        if (process.get_successful())
            break;
        // Ctrl+C reaches these processes too, and putting shots back still needs them.
        if (attempt === ATTEMPTS || hasComplained(process))
            return firstLine(complaint);
    }
    return null;
}

export function flush(uris: Iterable<string>): void {
    const complaint = tryFlushing(uris);
    if (complaint !== null)
        throw failure(complaint);
}

/**
 * Gets the disk writing while work goes on, and leaves `flush()` little to wait for. Resolves with the
 * error, if any, which must be heeded: the kernel reports a failed write only once.
 */
export async function flushAhead(uris: string[]): Promise<unknown> {
    const paths = localPaths(uris);
    if (paths.length === 0)
        return null;
    try {
        const process = startSync();
        const [, complaint] = await process.communicate_async(asInput(paths), null);
        return hasComplained(process) ? failure(firstLine(complaint)) : null;
    } catch {
        // It never got as far as the disk.
        return null;
    }
}
