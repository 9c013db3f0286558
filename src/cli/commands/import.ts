import {_} from '../../base/i18n.js';
import type {ConflictPolicy} from '../../changes/plan.js';
import {DEFAULT_IMPORT_PATTERN} from '../../changes/planning/pattern.js';
import {planImport} from '../../changes/planning/planImport.js';
import {conflictOption, dryRunOption, runPlan} from '../changing.js';
import type {Command} from '../command.js';

export const importShots = (): Command => ({
    summary: _('Copy the new shots from a card or camera into dated folders'),
    operands: 'SOURCE FOLDER',
    options: [
        {name: 'pattern', value: 'PATTERN', help: _('Where each shot goes; %s unless given', DEFAULT_IMPORT_PATTERN)},
        conflictOption(),
        dryRunOption(),
    ],
    async run(invocation) {
        const {args, environment} = invocation;
        const [source, folder] = await invocation.prepare(args.operands) as [string, string];
        const pattern = args.last('pattern') ?? DEFAULT_IMPORT_PATTERN;
        // Dating a photo must not cost a download of its own.
        const readEmbedded = invocation.pool.embeddedReader();
        await runPlan(
            invocation,
            await planImport({...environment, readEmbedded}, source, folder, pattern, args.last<ConflictPolicy>('on-conflict')),
        );
    },
});
