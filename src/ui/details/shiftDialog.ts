import GLib from 'gi://GLib';
import type Gtk from 'gi://Gtk';

import {_, ngettext} from '../../base/i18n.js';
import {displayName} from '../../base/names.js';
import type {Shot} from '../../filedata/shot.js';
import {clockOf, momentAt, parseMoment} from '../../metadata/moment.js';
import {formatSpan, parseSpan} from '../../metadata/span.js';
import {FormDialog} from '../dialogs/formDialog.js';
import {PairList} from '../dialogs/pairList.js';
import {boxedList, entryRow} from '../dialogs/rows.js';
import {asMarkup, textLabel} from '../widgets.js';

export interface TimedShot {
    shot: Shot;
    taken: string;
}

const ROOMY_WIDTH = 500;

const clockAt = (taken: string) => clockOf({taken, subsecond: 0});
const textOf = (taken: string, seconds: number) =>
    momentAt(clockAt(taken) + seconds * 1000)?.taken.replace('T', ' ') ?? null;

/** Resolves with the shift in seconds. It is typed, or worked out from the first shot's true time. */
export async function askForShift(parent: Gtk.Window, shots: TimedShot[]): Promise<number | null> {
    const [first, list] = [shots[0]!, new PairList(_('Times before and after'))];
    const status = textLabel('');
    const wrapped = (time: string | null) => parent.get_width() < ROOMY_WIDTH ? time?.replace(' ', '\n') : time;
    let [seconds, isFollowing]: [number | null, boolean] = [0, false];

    /** Has the other row follow the one that is being typed in. */
    const change = (value: number | null, follow: (value: number) => void) => {
        if (isFollowing)
            return;
        seconds = value !== null && shots.every(({taken}) => textOf(taken, value)) ? value : null;
        isFollowing = true;
        if (seconds !== null)
            follow(seconds);
        isFollowing = false;
        list.rows = shots.map(({shot, taken}) => ({
            left: `${displayName(shot.stem)}\n${wrapped(textOf(taken, 0))}`,
            right: `\n→ ${wrapped(textOf(taken, seconds ?? 0))}`,
            style: seconds ? undefined : 'dim-label',
        }));
        status.set({
            label: _('Write a shift like +1h, -2d30m or +45s, or a time like %s.', GLib.DateTime.new_now_local().format('%F %T')!),
            css_classes: ['caption', seconds === null ? 'error' : 'dim-label'],
        });
        dialog.canAccept = Boolean(seconds);
    };
    const span = entryRow(_('Shift By'), '', text =>
        change(text.trim() === '' ? 0 : parseSpan(text), value => trueTime.set_text(textOf(first.taken, value)!)));
    const question = asMarkup(_('Or the True Time of “%s”', displayName(first.shot.stem)));
    const trueTime = entryRow(question, textOf(first.taken, 0)!, text => {
        const moment = parseMoment(text);
        const gap = moment && !moment.isDayOnly ? (clockAt(moment.taken) - clockAt(first.taken)) / 1000 : null;
        change(gap, value => span.set_text(formatSpan(value)));
    });
    const title = ngettext('Shift the Time of %d Shot', 'Shift the Time of %d Shots', shots.length);
    const dialog = new FormDialog(parent, title, _('_Shift'), [boxedList([span, trueTime]), status, list.widget]);
    [span, trueTime].forEach(row => row.connect('entry-activated', () => dialog.accept()));
    change(0, () => {});
    return await dialog.run(span) ? seconds : null;
}
