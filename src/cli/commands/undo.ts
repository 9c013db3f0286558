import {UserError} from '../../base/errors.js';
import {_} from '../../base/i18n.js';
import {History} from '../../changes/history.js';
import {emptyPlan} from '../../changes/plan.js';
import {planUndo} from '../../changes/planning/planUndo.js';
import {summarize} from '../../changes/reports.js';
import {isLocal} from '../../filedata/locations.js';
import {conflictOption, dryRunOption, planJson, runPlan} from '../changing.js';
import type {Command} from '../command.js';

export const undo = (): Command => ({
    summary: _('Take back the last copy, move, rename, trash or import'),
    operands: '',
    options: [
        {...conflictOption(), value: ['fail', 'skip']},
        {name: 'forget', help: _('Drop the last change from the history, and leave its files as they are')},
        dryRunOption(),
    ],
    async run(invocation) {
        const {args, environment, terminal} = invocation;
        const history = new History(environment.stateFolder);
        const servers = args.has('forget')
            ? []
            : (await history.newestUndoable())?.roots.filter(root => !isLocal(root));
        await invocation.prepare(servers ?? []);
        // Recovery may have added to the history.
        const entry = await history.newestUndoable();
        if (!entry)
            throw new UserError(_('There is nothing to undo'));
        if (!args.has('forget')) {
            await runPlan(invocation, await planUndo(environment, entry, args.last<'fail' | 'skip'>('on-conflict')));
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
