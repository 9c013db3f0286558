import {_} from '../../base/i18n.js';
import {planRemoval, type RemovableRole, type RemovalKind} from '../../changes/planning/planRemoval.js';
import {dryRunOption, onlyOption, runPlan} from '../changing.js';
import type {Command, Invocation} from '../command.js';
import {UsageError} from '../options.js';

async function remove(invocation: Invocation, kind: RemovalKind): Promise<void> {
    const {args, environment} = invocation;
    const photos = await invocation.prepare(args.operands);
    await runPlan(invocation, await planRemoval(environment, kind, photos, args.last<RemovableRole>('only')));
}

export const trash = (): Command => ({
    summary: _('Move whole shots to the trash'),
    operands: 'PHOTO...',
    options: [onlyOption(), dryRunOption()],
    run: invocation => remove(invocation, 'trash'),
});

export const deleteForGood = (): Command => ({
    summary: _('Delete whole shots permanently'),
    operands: 'PHOTO...',
    options: [{name: 'force', help: _('Confirm that this cannot be undone')}, onlyOption(), dryRunOption()],
    run(invocation) {
        if (!invocation.args.has('force') && !invocation.args.has('dry-run'))
            throw new UsageError(_('Deleting cannot be undone; add “--force”, or use “sheaf trash”'));
        return remove(invocation, 'delete');
    },
});
