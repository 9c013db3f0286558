import {UserError} from '../../base/errors.js';
import {_} from '../../base/i18n.js';
import type {Plan} from '../../changes/plan.js';
import {planRemoval, type RemovableRole, type RemovalKind} from '../../changes/planning/planRemoval.js';
import {describeLocation} from '../../filedata/locations.js';
import {dryRunOption, onlyOption, runPlan} from '../changing.js';
import type {Command, Invocation} from '../command.js';
import {UsageError} from '../options.js';
import {ask, say} from '../prompt.js';
import {isTerminal} from '../terminal.js';

/** Someone who names a sidecar may think that only the sidecar will go. */
function confirmUnnamed({unnamed = [], shots}: Plan): void {
    const doomed = new Set(shots.flatMap(({files}) => files.map(({from}) => from)));
    const others = unnamed.filter(uri => doomed.has(uri));
    if (others.length === 0)
        return;
    say(`${_('A sidecar stands for its whole shot, so these would be deleted for good too:')}\n`);
    others.forEach(uri => say(`  ${describeLocation(uri)}\n`));
    // Translators: “y” is what must be typed, in any language, unless you translate “y” too.
    if (!['y', 'yes', _('y')].includes(ask(_('Delete them? [y/N]')).trim().toLowerCase()))
        throw new UserError(_('Nothing was changed'));
}

async function remove(invocation: Invocation, kind: RemovalKind): Promise<void> {
    const {args, environment} = invocation;
    const photos = await invocation.prepare(args.operands);
    const plan = await planRemoval(environment, kind, photos, args.last<RemovableRole>('only'));
    if (isTerminal(0) && plan.problems.length === 0 && !args.has('dry-run'))
        confirmUnnamed(plan);
    await runPlan(invocation, plan);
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
