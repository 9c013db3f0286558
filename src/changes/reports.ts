// How changes are put into words, in the window and on the command line alike.
import {sum, unique} from '../base/collections.js';
import {_, ngettext} from '../base/i18n.js';
import {displayName} from '../base/names.js';
import type {HistoryEntry} from './history.js';
import type {ChangeKind, Outcome, Plan, ShotChange} from './plan.js';

/** "Moved 3 shots", for a toast or a list. */
export function summarize(kind: ChangeKind, shots: ShotChange[]): string {
    const count = shots.length;
    const name = count === 1 ? displayName(shots[0]![shots[0]!.partial ? 'name' : 'stem']) : null;
    const [areParts, files] = [shots.some(shot => shot.partial), sum(shots, shot => shot.files.length)];
    switch (kind) {
        case 'copy':
            return name ? _('Copied “%s”', name) : ngettext('Copied %d shot', 'Copied %d shots', count);
        case 'move':
            return name ? _('Moved “%s”', name) : ngettext('Moved %d shot', 'Moved %d shots', count);
        case 'rename':
            return name ? _('Renamed “%s”', name) : ngettext('Renamed %d shot', 'Renamed %d shots', count);
        case 'import':
            return name ? _('Imported “%s”', name) : ngettext('Imported %d shot', 'Imported %d shots', count);
        case 'export':
            return name ? _('Exported “%s”', name) : ngettext('Exported %d shot', 'Exported %d shots', count);
        case 'undo':
            return ngettext('Undid the change to %d shot', 'Undid the change to %d shots', count);
        case 'trash':
            if (name)
                return _('Moved “%s” to the trash', name);
            return areParts
                ? ngettext('Moved %d file to the trash', 'Moved %d files to the trash', files)
                : ngettext('Moved %d shot to the trash', 'Moved %d shots to the trash', count);
        case 'delete':
            if (name)
                return _('Deleted “%s”', name);
            return areParts ? ngettext('Deleted %d file', 'Deleted %d files', files) : ngettext('Deleted %d shot', 'Deleted %d shots', count);
    }
}

/** "Move of 3 Shots", for after Undo or Redo. */
export function titleOf({kind, shots: {length: count}}: Pick<HistoryEntry, 'kind' | 'shots'>): string {
    return {
        copy: () => ngettext('Copy of %d Shot', 'Copy of %d Shots', count),
        move: () => ngettext('Move of %d Shot', 'Move of %d Shots', count),
        rename: () => ngettext('Rename of %d Shot', 'Rename of %d Shots', count),
        import: () => ngettext('Import of %d Shot', 'Import of %d Shots', count),
        export: () => ngettext('Export of %d Shot', 'Export of %d Shots', count),
        trash: () => ngettext('Trashing of %d Shot', 'Trashing of %d Shots', count),
        delete: () => ngettext('Deletion of %d Shot', 'Deletion of %d Shots', count),
    }[kind]();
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
