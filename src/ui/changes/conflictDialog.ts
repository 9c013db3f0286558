import Gio from 'gi://Gio';
import GLib from 'gi://GLib';
import Gtk from 'gi://Gtk';

import {_, ngettext} from '../../base/i18n.js';
import {displayName} from '../../base/names.js';
import type {ConflictChoices, ConflictPolicy, Problem} from '../../changes/plan.js';
import {Contents} from '../../changes/planning/import/contents.js';
import {Look} from '../../filedata/lookup.js';
import type {Shot} from '../../filedata/shot.js';
import {describeTime} from '../../metadata/describe.js';
import {readFacts} from '../../metadata/facts.js';
import type {Services} from '../app/services.js';
import {alertOf} from '../dialogs/questions.js';
import {shotPicture} from '../grid/shotPicture.js';
import {folderTitle} from '../places/placeList.js';
import {lineLabel} from '../widgets.js';

const PICTURE_SIZE = 136;

/** Whether each holds just the files of the other, byte for byte. */
async function areIdentical(one: Shot, other: Shot): Promise<boolean> {
    const contents = new Contents();
    for (const [index, file] of one.files.entries()) {
        if (one.files.length !== other.files.length || !await contents.areSame(file, other.files[index]!))
            return false;
    }
    return true;
}

async function cardOf(services: Services, role: string, shot: Shot, cancellable: Gio.Cancellable): Promise<Gtk.Widget> {
    const facts = await readFacts(shot, {naming: services.context.naming, readEmbedded: services.readEmbedded});
    const time = describeTime({...facts, utcOffset: null, timeSource: null}) ??
        GLib.DateTime.new_from_unix_local(Math.floor(shot.primary.modified / 1e6)).format('%x %X')!;
    const line = (text: string, ...styles: string[]) =>
        lineLabel(text, {xalign: 0.5, max_width_chars: 1, css_classes: styles});
    const card = new Gtk.Box({orientation: Gtk.Orientation.VERTICAL, spacing: 3});
    [
        line(role, 'heading'),
        shotPicture(services.thumbnails, shot, PICTURE_SIZE, cancellable),
        line(displayName(shot.name)),
        line(_('%s, %s', ngettext('%d file', '%d files', shot.files.length), GLib.format_size(shot.size)), 'caption', 'dim-label'),
        line(time, 'caption', 'dim-label'),
    ].forEach(child => card.append(child));
    return card;
}

/** Resolves with the answer, and whether it holds for all that are left. */
async function askAboutOne(
    parent: Gtk.Window, services: Services, look: Look, {message, subject, rival}: Problem, left: number,
): Promise<[ConflictPolicy | null, boolean]> {
    const [incoming, existing] = await Promise.all(
        [subject, rival].map(uri => uri ? look.shot(uri).catch(() => null) : null),
    );
    const isIdentical = Boolean(incoming && existing && incoming !== existing) &&
        await areIdentical(incoming!, existing!);
    const extra = new Gtk.Box({orientation: Gtk.Orientation.VERTICAL, spacing: 12});
    const cancellable = new Gio.Cancellable();
    if (incoming && existing) {
        const pair = new Gtk.Box({spacing: 12, homogeneous: true});
        pair.append(await cardOf(services, _('Arriving'), incoming, cancellable));
        pair.append(await cardOf(services, _('Already There'), existing, cancellable));
        extra.append(pair);
    }
    const forAll = Gtk.CheckButton.new_with_mnemonic(ngettext('Do the same for _all %d conflict', 'Do the same for _all %d conflicts', left));
    if (left > 1)
        extra.append(forAll);
    const dialog = alertOf(parent, _('Name Conflict'), [
        existing
            ? _('“%s” already has a shot named “%s”.', folderTitle(existing.folder), displayName(existing.stem))
            : message,
        isIdentical ? _('The two are identical.') : _('Keeping both gives the whole shot a new name.'),
    ]);
    dialog.extra = extra;
    // The last is the default.
    const answers = [{id: 'skip', label: _('_Skip')}, {id: 'keep-both', label: _('_Keep Both')}];
    const answer = await dialog.choose(isIdentical ? answers.reverse() : answers) as ConflictPolicy | null;
    cancellable.cancel();
    return [answer, forAll.active];
}

/** Asks shot by shot, until the user answers for all. Null if they cancel the whole change. */
export async function askAboutConflicts(
    parent: Gtk.Window, services: Services, conflicts: Problem[],
): Promise<ConflictChoices | null> {
    const [choices, look] = [new Map<string | undefined, ConflictPolicy>(), new Look(services.context.naming)];
    let forTheRest: ConflictPolicy = 'fail';
    for (const [index, conflict] of conflicts.entries()) {
        const [answer, isForAll] = await askAboutOne(parent, services, look, conflict, conflicts.length - index);
        if (!answer)
            return null;
        choices.set(conflict.subject, forTheRest = answer);
        if (isForAll)
            break;
    }
    return subject => choices.get(subject) ?? forTheRest;
}
