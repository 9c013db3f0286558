import {_} from '../../base/i18n.js';
import type {ConflictPolicy} from '../../changes/plan.js';
import {planTransfer} from '../../changes/planning/planTransfer.js';
import {conflictOption, dryRunOption, runPlan} from '../changing.js';
import type {Command} from '../command.js';

const transfer = (kind: 'copy' | 'move', summary: string): Command => ({
    summary,
    operands: 'PHOTO... FOLDER',
    options: [conflictOption(), dryRunOption()],
    async run(invocation) {
        const {args, environment} = invocation;
        const photos = await invocation.prepare(args.operands);
        const folder = photos.pop()!;
        await runPlan(
            invocation, await planTransfer(environment, kind, photos, folder, args.last<ConflictPolicy>('on-conflict')),
        );
    },
});

export const copy = () => transfer('copy', _('Copy whole shots into a folder'));
export const move = () => transfer('move', _('Move whole shots into a folder'));
