import type Gtk from 'gi://Gtk';

import {_, ngettext} from '../../base/i18n.js';
import {accountOf} from '../../changes/importAccount.js';
import type {Outcome, Plan} from '../../changes/plan.js';
import {troubleWith} from '../../changes/reports.js';
import {parentUri} from '../../filedata/locations.js';
import {alertOf} from '../dialogs/questions.js';
import {folderWithin} from '../wording.js';

/** Ends an import: what arrived, what was there already, and what stayed behind. Resolves with whether to eject. */
export async function showImportAccount(
    parent: Gtk.Window, plan: Plan, outcome: Outcome | null, canEject: boolean,
): Promise<boolean> {
    const {arrived, alreadyThere, known, notImported, leftBehind, isComplete, verdict} =
        accountOf(plan, outcome, uri => folderWithin(parentUri(uri)!, uri));
    const counts = [
        ngettext('%d shot arrived', '%d shots arrived', arrived),
        alreadyThere > 0 && ngettext('%d was already there', '%d were already there', alreadyThere),
        known > 0 && ngettext('%d was imported before', '%d were imported before', known),
        notImported > 0 && ngettext('%d was not imported', '%d were not imported', notImported),
    ];
    const alert = alertOf(parent, isComplete ? _('Import Finished') : _('Card Not Fully Imported'), [
        ...outcome ? troubleWith(plan, outcome).details : [],
        ...leftBehind.map(line => _('Stayed behind: %s', line)),
    ], [counts.filter(Boolean).join('\n'), verdict]);
    return await alert.choose(canEject ? [{id: 'eject', label: _('_Eject')}] : [], _('_Close')) !== null;
}
