// Each resolves with a facet's new choice, or null if the user cancels.
import type Adw from 'gi://Adw';
import type Gtk from 'gi://Gtk';

import {_} from '../../base/i18n.js';
import {isPeriod} from '../../metadata/query.js';
import {FormDialog} from '../dialogs/formDialog.js';
import {boxedList, choiceRow, entryRow} from '../dialogs/rows.js';
import {textLabel} from '../widgets.js';
import {starsText} from '../wording.js';
import {FACETS, STARS} from './facets.js';

export async function chooseStars(parent: Gtk.Window, current: string): Promise<string | null> {
    const {minRating = 1, maxRating = 5} = FACETS.rating.filterFor(current);
    const [ends, labels] = [[minRating, maxRating], [_('No stars'), ...STARS.map(starsText)]];
    const rows = [_('At Least'), _('At Most')].map((title, end) => choiceRow(title, labels, ends[end]!, stars => {
        ends[end] = stars;
    }));
    const dialog = new FormDialog(parent, _('Range of Stars'), _('_Filter'), [boxedList(rows)]);
    return await dialog.run(rows[0]) ? ends.sort().join('-') : null;
}

export async function chooseDates(parent: Gtk.Window, current: string): Promise<string | null> {
    const {from = '', until = ''} = FACETS.date.filterFor(current);
    const ends: [string, string] = [from, until];
    const rows: Adw.EntryRow[] = [_('Since'), _('Until')].map((title, end) => entryRow(title, ends[end]!, text => {
        ends[end] = text.trim();
        const isInOrder = !ends[1] || ends[0].slice(0, ends[1].length) <= ends[1];
        dialog.canAccept = isInOrder && ends.every(each => !each || isPeriod(each));
    }));
    const hint = textLabel(
        _('A year, a month or a day, such as 2024, 2024-05 or 2024-05-01. Both dates are included, and either may be empty.'),
        {css_classes: ['dim-label'], max_width_chars: 40},
    );
    const dialog = new FormDialog(parent, _('Range of Dates'), _('_Filter'), [boxedList(rows), hint]);
    rows.forEach(row => row.connect('entry-activated', () => dialog.accept()));
    if (!await dialog.run(rows[0]))
        return null;
    return ends[0] === ends[1] ? ends[0] : ends.join('..');
}
