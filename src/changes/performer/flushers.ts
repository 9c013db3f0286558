// The ways in which this system can get a file onto its disk, and whether each would tell of a failure.
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {_} from '../../base/i18n.js';
import {displayName, isUtf8, nameToBytes} from '../../base/names.js';
import {spawn} from '../../base/spawn.js';

const ATTEMPTS = 3;
/** What xargs exits with when the command itself reports a failure. */
const COMMAND_FAILED = 123;
const READ_ONLY = 0;

/** What follows `xargs -0`. The names go to it as bytes on a pipe. */
type Tool = string[];

export const SYNC: Tool = ['-n', '64', '-P', '4', 'sync', '--'];
export const SYNC_FILE_SYSTEM: Tool = ['sync', '-f', '--'];
/** It opens each file for writing, so it takes neither a folder nor a read-only file. */
export const DD: Tool = [
    '-I', '{}', '-P', '4', 'dd', 'if=/dev/null', 'of={}', 'conv=notrunc,nocreat,fsync', 'status=none',
];

const start = (tool: Tool) =>
    spawn(['xargs', '-0', ...tool], Gio.SubprocessFlags.STDIN_PIPE | Gio.SubprocessFlags.STDERR_PIPE);
const asInput = (paths: string[]) => new GLib.Bytes(nameToBytes(paths.join('\0')));
const firstLine = (text: GLib.Bytes | null) => new TextDecoder().decode(text?.toArray()).split('\n')[0]!;
const hasComplained = (process: Gio.Subprocess) =>
    process.get_if_exited() && process.get_exit_status() === COMMAND_FAILED;

/** Returns the complaint, or null. */
export function runTool(tool: Tool, paths: string[]): string | null {
    for (let attempt = 1; paths.length > 0; attempt++) {
        const process = start(tool);
        const [, , complaint] = process.communicate(asInput(paths), null);
        if (process.get_successful())
            break;
        // Ctrl+C reaches these processes too, and putting shots back still needs them.
        if (attempt === ATTEMPTS || hasComplained(process))
            return firstLine(complaint);
    }
    return null;
}

/** Null also where it never got as far as the disk. */
export async function runToolMeanwhile(tool: Tool, paths: string[]): Promise<string | null> {
    try {
        const process = start(tool);
        const [, complaint] = await process.communicate_async(asInput(paths), null);
        return hasComplained(process) ? firstLine(complaint) : null;
    } catch {
        return null;
    }
}

const verdicts = new Map<Tool, boolean>();

/** `fsync()` always fails on /dev/null, so a tool that says nothing of it hides errors, as uutils' `sync` does. */
export function reportsErrors(tool: Tool): boolean {
    if (!verdicts.has(tool)) {
        const isInstalled = ['xargs', tool === DD ? 'dd' : 'sync'].every(name => GLib.find_program_in_path(name));
        verdicts.set(tool, isInstalled && runTool(tool, ['/dev/null']) !== null);
    }
    return verdicts.get(tool)!;
}

/** Newer GLib has these. */
const system =
    GLib as unknown as {open?(path: string, flags: number, mode: number): number; fsync?(fd: number): number};

/** GJS cannot pass a path that is not UTF-8. */
export const canFsync = (paths: string[]) => Boolean(system.fsync && system.open) && paths.every(isUtf8);

export function fsyncAll(paths: string[]): string | null {
    const failed = paths.filter(path => {
        const fd = system.open!(path, READ_ONLY, 0);
        const hasFailed = fd < 0 || system.fsync!(fd) !== 0;
        if (fd >= 0)
            GLib.close(fd);
        return hasFailed;
    });
    return failed.length > 0 ? _('“%s” could not be stored', displayName(failed[0]!)) : null;
}
