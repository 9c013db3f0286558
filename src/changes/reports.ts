// How changes are put into words, in the window and on the command line alike.
import {unique} from '../base/collections.js';
import {_, ngettext} from '../base/i18n.js';
import {displayName} from '../base/names.js';
import type {ChangeKind, Outcome, Plan, ShotChange} from './plan.js';

/** "Moved 3 shots", for a toast or a list. */
export function summarize(kind: ChangeKind, shots: ShotChange[]): string {
    const count = shots.length;
    const name = count === 1 ? displayName(shots[0]![shots[0]!.partial ? 'name' : 'stem']) : null;
    switch (kind) {
        case 'copy':
            return name ? _('Copied “%s”', name) : ngettext('Copied %d shot', 'Copied %d shots', count);
        case 'move':
            return name ? _('Moved “%s”', name) : ngettext('Moved %d shot', 'Moved %d shots', count);
        case 'rename':
            return name ? _('Renamed “%s”', name) : ngettext('Renamed %d shot', 'Renamed %d shots', count);
        case 'import':
            return name ? _('Imported “%s”', name) : ngettext('Imported %d shot', 'Imported %d shots', count);
        case 'undo':
            return ngettext('Undid the change to %d shot', 'Undid the change to %d shots', count);
        case 'trash':
            return name
                ? _('Moved “%s” to the trash', name)
                : ngettext('Moved %d item to the trash', 'Moved %d items to the trash', count);
        case 'delete':
            return name ? _('Deleted “%s”', name) : ngettext('Deleted %d item', 'Deleted %d items', count);
    }
}

interface Trouble {
    /** Everything that did not go as planned. */
    details: string[];
    /** What became of the shots that were not done, if any. */
    upshot: string[];
}

export function troubleWith({shots}: Plan, {done, failed, pending, notes}: Outcome): Trouble {
    const upshot = [];
    const left = shots.length - done.length;
    if (pending)
        upshot.push(_('Some files could not be tidied up yet. Nothing is lost; this is put right when their location is back'));
    else if (left > 0 && notes.length === 0)
        upshot.push(ngettext('%d shot was left as it was', '%d shots were left as they were', left));
    return {details: unique([...failed.map(({message}) => message), ...notes]), upshot};
}
