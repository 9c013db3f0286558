// Runs the built command with one fault at a chosen system call; native/faults.c lists the kinds.
import GLib from 'gi://GLib';

import {preloadable} from './native.js';
import {signal, start, stateOf, until} from './processes.js';

async function startSheaf(scratch, words, env) {
    const LD_PRELOAD = await preloadable('faults');
    return start([GLib.getenv('SHEAF'), ...words], {cwd: scratch.base.path, env: {...scratch.env, ...env, LD_PRELOAD}});
}

/**
 * Resolves with the command's result, whether the fault `struck`, and how many `calls` it counted. With
 * `meanwhile`, the command stops at the call; it is killed if that returns 'KILL', and goes on otherwise.
 */
export async function sheafWithFault(
    scratch, words, {fault = 'stop', at, root = scratch.base.path, meanwhile, env, launch = startSheaf},
) {
    const log = `${GLib.get_tmp_dir()}/fault-${GLib.uuid_string_random()}`;
    const {pid, done} =
        await launch(scratch, words, {...env, FAULT: fault, FAULT_AT: String(at), FAULT_ROOT: root, FAULT_LOG: log});
    let result;
    const ended = done.then(outcome => result = outcome);
    if (meanwhile) {
        await until(() => result || stateOf(pid) === 'T');
        if (!result)
            await signal(await meanwhile() === 'KILL' ? 'KILL' : 'CONT', pid);
    }
    await ended;
    const calls = GLib.file_test(log, GLib.FileTest.EXISTS) ? GLib.file_get_contents(log)[1] : [];
    GLib.unlink(log);
    return {...result, struck: calls.includes('!'.charCodeAt(0)), calls: calls.length};
}
