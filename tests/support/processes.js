import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {guardHeap} from '../../src/base/heapGuard.js';
import {nameFromBytes, nameToBytes} from '../../src/base/names.js';

export const isRoot = new Gio.Credentials().get_unix_user() === 0;

export function sleep(ms) {
    guardHeap();
    return new Promise(resolve => setTimeout(resolve, ms));
}

/** Waits until `test` gives something true, and returns that. The limit only ends a spec that has already failed. */
export async function until(test, describe = () => String(test)) {
    for (
        const deadline = Date.now() + Number(GLib.getenv('SHEAF_SPEC_PATIENCE') ?? 60) * 1000;
        Date.now() < deadline;
        await sleep(30)
    ) {
        const result = await test();
        if (result)
            return result;
    }
    throw new Error(`Never happened: ${describe()}`);
}

/** Arguments may hold any bytes, spelled as in base/names.ts; the shell script that carries them is fixed. */
export function start(words, {cwd = null, env = {}, input = null} = {}) {
    // Without a folder to change to or descriptors to close, GLib need not fork, which costs far more than the child.
    const launcher = new Gio.SubprocessLauncher({
        flags: Gio.SubprocessFlags.STDOUT_PIPE | Gio.SubprocessFlags.STDERR_PIPE | Gio.SubprocessFlags.INHERIT_FDS
            | (input === null ? 0 : Gio.SubprocessFlags.STDIN_PIPE),
    });
    if (cwd)
        words = ['/usr/bin/env', '--chdir', cwd, ...words];
    Object.entries(env).forEach(([name, value]) =>
        value === null ? launcher.unsetenv(name) : launcher.setenv(name, value, true),
    );
    const octal = word => Array.from(nameToBytes(word), byte => `\\0${byte.toString(8).padStart(3, '0')}`).join('');
    const process = launcher.spawnv(
        words.every(word => /^[ -~]*$/.test(word))
            ? words
            : [
                    'bash',
                    '-c',
                    'words=(); for w; do printf -v x %b "$w"; words+=("$x"); done; exec "${words[@]}"',
                    'bash',
                    ...words.map(octal),
                ],
    );
    guardHeap();
    const done = new Promise(resolve => {
        process.communicate_async(
            input === null ? null : new GLib.Bytes(nameToBytes(input)),
            null,
            (_process, result) => {
                const [out, err] = process.communicate_finish(result).slice(1).map(bytes =>
                    nameFromBytes(bytes?.toArray() ?? new Uint8Array()),
                );
                resolve({
                    status: process.get_if_exited() ? process.get_exit_status() : -process.get_term_sig(),
                    out,
                    err,
                });
            },
        );
    });
    return {process, pid: Number(process.get_identifier()), done};
}

export const run = (words, options) => start(words, options).done;

/** The output of a command that must succeed. */
export async function output(...words) {
    const {status, out, err} = await run(words);
    if (status !== 0)
        throw new Error(`${words.join(' ')} ended with ${status}: ${err}`);
    return out;
}

export async function childrenOf(pid) {
    const tasks = await output('sh', '-c', 'cat /proc/"$1"/task/*/children 2>/dev/null; true', 'sh', String(pid));
    return tasks.split(' ').filter(Boolean).map(Number);
}

async function descendantsOf(pid) {
    const children = await childrenOf(pid);
    return [...children, ...(await Promise.all(children.map(descendantsOf))).flat()];
}

export const familyOf = async pid => [pid, ...await descendantsOf(pid)];

export const signal = (name, ...pids) =>
    run(['sh', '-c', 'signal=$1; shift; kill -s "$signal" "$@"', 'sh', name, ...pids.map(String)]);

/** The kernel's letter for it; null once it has gone. */
export function stateOf(pid) {
    try {
        return /^State:\s+(\w)/m.exec(new TextDecoder().decode(GLib.file_get_contents(`/proc/${pid}/status`)[1]))[1];
    } catch {
        return null;
    }
}

export const isRunning = pid => ![null, 'Z'].includes(stateOf(pid));
