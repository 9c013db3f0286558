import {_} from '../../base/i18n.js';
import type {ConflictPolicy} from '../../changes/plan.js';
import {PATTERN_FIELDS} from '../../changes/planning/pattern.js';
import {planRename} from '../../changes/planning/planTransfer.js';
import {conflictOption, dryRunOption, runPlan} from '../changing.js';
import type {Command} from '../command.js';

export const rename = (): Command => ({
    summary: _('Rename whole shots by a pattern of text and %s', PATTERN_FIELDS),
    operands: 'PATTERN PHOTO...',
    options: [conflictOption(), dryRunOption()],
    async run(invocation) {
        const {args, environment} = invocation;
        const photos = await invocation.prepare(args.operands.slice(1));
        await runPlan(
            invocation,
            await planRename(environment, args.operands[0]!, photos, args.last<ConflictPolicy>('on-conflict')),
        );
    },
});
