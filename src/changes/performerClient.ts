// Has a child process do the blocking work of a change, so that the window never waits for a disk.
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {writeAll} from '../base/bytes.js';
import {childCommand} from '../base/config.js';
import {UserError} from '../base/errors.js';
import {_} from '../base/i18n.js';
import {jsonLine, lineReader, readMessage} from '../base/lines.js';
import {spawn} from '../base/spawn.js';
import {hasSidecarRecords} from '../metadata/sidecars/writers.js';
import {journalNames} from './journal.js';
import {keepingCache} from './keepingCache.js';
import {type Outcome, type Plan, touchedBy} from './plan.js';
import type {Environment} from './planning/planner.js';

/** Without a plan, the order is to recover. */
export interface Order {
    stateFolder: string;
    plan?: Plan;
}

export type Report = {progress: number} | {result: unknown} | {error: string};

async function carryOut(
    order: Order, cancellable?: Gio.Cancellable, onProgress?: (fraction: number) => void,
): Promise<unknown> {
    const process = spawn(childCommand('performer'), Gio.SubprocessFlags.STDIN_PIPE | Gio.SubprocessFlags.STDOUT_PIPE);
    const [input, reports] = [process.get_stdin_pipe()!, lineReader(process.get_stdout_pipe()!)];
    const hangUp = () => input.close(null);
    let handler = 0;
    try {
        await writeAll(input, jsonLine(order));
        handler = cancellable?.connect(hangUp) ?? 0;
        for (let report = await readMessage<Report>(reports); report; report = await readMessage<Report>(reports)) {
            if ('error' in report)
                throw new UserError(report.error);
            if ('result' in report)
                return report.result;
            onProgress?.(report.progress);
        }
        throw new UserError(_('The change was interrupted, and will be put right'));
    } finally {
        cancellable?.disconnect(handler);
        hangUp();
        await reports.close_async(GLib.PRIORITY_DEFAULT, null);
    }
}

export async function performInChild(
    plan: Plan, {context, stateFolder, cancellable}: Environment, onProgress: (fraction: number) => void,
): Promise<Outcome> {
    const release = context.claim(touchedBy(plan.shots, plan.kind));
    try {
        return await keepingCache(
            plan, () => carryOut({stateFolder, plan}, cancellable, onProgress) as Promise<Outcome>,
        );
    } finally {
        release();
    }
}

export async function recoverInChild(stateFolder: string): Promise<string[]> {
    const isNeeded = (await journalNames(stateFolder)).length > 0 || await hasSidecarRecords(stateFolder);
    return isNeeded ? await carryOut({stateFolder}) as string[] : [];
}
