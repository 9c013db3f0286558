import type Gtk from 'gi://Gtk';

import {_, ngettext} from '../../base/i18n.js';
import {accountOf} from '../../changes/importAccount.js';
import type {Outcome, Plan} from '../../changes/plan.js';
import {troubleWith} from '../../changes/reports.js';
import {tell} from '../dialogs/questions.js';

/** Ends an import: what arrived, what was there already, and what stayed behind. */
export function showImportAccount(parent: Gtk.Window, plan: Plan, outcome: Outcome | null): Promise<void> {
    const {arrived, alreadyThere, notImported, leftBehind, isComplete} = accountOf(plan, outcome);
    const counts = [
        ngettext('%d shot arrived', '%d shots arrived', arrived),
        ...alreadyThere > 0 ? [ngettext('%d was already there', '%d were already there', alreadyThere)] : [],
        ...notImported > 0 ? [ngettext('%d was not imported', '%d were not imported', notImported)] : [],
    ];
    return tell(parent, isComplete ? _('Import Finished') : _('Import Incomplete'), [
        counts.join('\n'),
        ...outcome ? troubleWith(plan, outcome).details : [],
        ...leftBehind.map(line => _('Stayed behind: %s', line)),
    ]);
}
