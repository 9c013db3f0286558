import {UserError} from '../../base/errors.js';
import {_} from '../../base/i18n.js';
import {History, type HistoryEntry} from '../../changes/history.js';
import {emptyPlan} from '../../changes/plan.js';
import {planRedo} from '../../changes/planning/planRedo.js';
import {planUndo, type Policy} from '../../changes/planning/planUndo.js';
import {summarize} from '../../changes/reports.js';
import {isLocal} from '../../filedata/locations.js';
import {conflictOption, dryRunOption, planJson, runPlan} from '../changing.js';
import type {Command, Invocation} from '../command.js';

/** Mounts the servers that the newest entry needs. Recovery, which comes with that, may add a newer one. */
async function newestIn(history: History, invocation: Invocation): Promise<HistoryEntry | null> {
    const roots = invocation.args.has('forget') ? [] : (await history.newestUndoable())?.roots ?? [];
    await invocation.prepare(roots.filter(root => !isLocal(root)));
    return history.newestUndoable();
}

const skipOption = () => ({...conflictOption(), value: ['fail', 'skip']});

export const undo = (): Command => ({
    summary: _('Take back the last copy, move, rename, trash, import or export'),
    operands: '',
    options: [
        skipOption(),
        {name: 'forget', help: _('Drop the last change from the history, and leave its files as they are')},
        dryRunOption(),
    ],
    async run(invocation) {
        const {args, environment, terminal} = invocation;
        const history = new History(environment.stateFolder);
        const entry = await newestIn(history, invocation);
        if (!entry)
            throw new UserError(_('There is nothing to undo'));
        if (!args.has('forget')) {
            await runPlan(invocation, await planUndo(environment, entry, args.last<Policy>('on-conflict')));
            return;
        }
        if (!args.has('dry-run'))
            await history.forget(entry.id);
        if (invocation.json)
            terminal.json({...planJson(emptyPlan('undo'), args.has('dry-run'), null), forgotten: entry.id});
        else
            terminal.line(_('Forgotten: %s', summarize(entry.kind, entry.shots)));
    },
});

export const redo = (): Command => ({
    summary: _('Make the last change that was undone again'),
    operands: '',
    options: [skipOption(), dryRunOption()],
    async run(invocation) {
        const {args, environment} = invocation;
        const entry = await newestIn(new History(environment.stateFolder, 'undone'), invocation);
        if (!entry)
            throw new UserError(_('There is nothing to redo'));
        await runPlan(invocation, await planRedo(environment, entry, args.last<Policy>('on-conflict')));
    },
});
