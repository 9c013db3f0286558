import Gtk from 'gi://Gtk';

import {Timer} from '../../base/async.js';
import {causeOf} from '../../base/errors.js';
import {_, ngettext} from '../../base/i18n.js';
import {displayName} from '../../base/names.js';
import {literalPattern} from '../../changes/planning/pattern.js';
import type {Environment} from '../../changes/planning/planner.js';
import {planRename} from '../../changes/planning/planTransfer.js';
import {nameOf} from '../../filedata/locations.js';
import {Look} from '../../filedata/lookup.js';
import {primaryUris, type Shot} from '../../filedata/shot.js';
import {rememberingReader} from '../../metadata/cameraData.js';
import {FormDialog} from '../dialogs/formDialog.js';
import {PairList, type PairRow} from '../dialogs/pairList.js';
import {setAccessibleName, textLabel} from '../widgets.js';

const PREVIEW_DELAY_MS = 80;

function fieldButtons(entry: Gtk.Entry): Gtk.Widget {
    const box = new Gtk.FlowBox({
        selection_mode: Gtk.SelectionMode.NONE,
        max_children_per_line: 4,
        css_classes: ['buttons'],
    });
    const fields = {'{name}': _('Old Name'), '{n:4}': _('Number'), '{date:%Y%m%d}': _('Date'), '{camera}': _('Camera')};
    for (const [field, label] of Object.entries(fields)) {
        const button = new Gtk.Button({label, tooltip_text: field, focus_on_click: false});
        button.connect('clicked', () => {
            entry.delete_selection();
            const position = entry.get_position();
            entry.buffer.insert_text(position, field, -1);
            entry.set_position(position + field.length);
        });
        box.append(new Gtk.FlowBoxChild({child: button, focusable: false}));
    }
    return box;
}

/** Asks for one shot's new name, or for a pattern for several, showing what it would do. */
export async function askForPattern(parent: Gtk.Window, base: Environment, shots: Shot[]): Promise<string | null> {
    const isBatch = shots.length > 1;
    const environment = {...base, readEmbedded: rememberingReader(base.readEmbedded)};
    const [look, photos] = [new Look(environment.context.naming), primaryUris(shots)];
    const entry = new Gtk.Entry({text: isBatch ? '{name}' : displayName(shots[0]!.stem), activates_default: true});
    const status = textLabel('');
    const list = new PairList(_('Names before and after'));
    const title = isBatch ? ngettext('Rename %d Shot', 'Rename %d Shots', shots.length) : _('Rename Shot');
    const dialog = new FormDialog(parent, title, _('_Rename'), [
        entry,
        ...isBatch ? [fieldButtons(entry)] : [],
        list.widget,
        status,
    ]);
    setAccessibleName(entry, isBatch ? _('Pattern') : _('New name'));
    list.widget.min_content_height = isBatch ? 280 : 120;

    // The old name as it is shown may not spell the same name: it is left alone until something is typed.
    let pattern = '{name}';
    const preview = async (text: string) => {
        const {preview: rows, problems, shots: changes} = await planRename(environment, text, photos, 'fail', look);
        const fileRows = (changes[0]?.files ?? []).map(({from, to}) => ({
            left: displayName(nameOf(from)),
            right: displayName(nameOf(to!)),
        }));
        const shotRows = rows.map(({before, after, problem}): PairRow => ({
            left: displayName(before),
            right: displayName(after),
            reason: problem ?? undefined,
            style: problem ? 'error' : before === after ? 'dim-label' : undefined,
        }));
        return {
            rows: isBatch || fileRows.length === 0 ? shotRows : fileRows,
            problems: problems.map(({message}) => message),
        };
    };
    const update = new Timer(() => {
        const text = pattern;
        void preview(text).catch(error => ({rows: [], problems: [causeOf(error)]})).then(({rows, problems}) => {
            if (text !== pattern)
                return;
            const more = problems.length > 1 ? ` ${ngettext('…and %d more', '…and %d more', problems.length - 1)}` : '';
            list.rows = rows;
            status.set({label: (problems[0] ?? '') + more, css_classes: ['error'], visible: problems.length > 0});
            dialog.canAccept = problems.length === 0;
        });
    });
    entry.connect('changed', () => {
        pattern = isBatch ? entry.text : literalPattern(entry.text);
        // Enter may come before the preview does; the change is checked again in any case.
        dialog.canAccept = true;
        update.restart(PREVIEW_DELAY_MS);
    });
    update.schedule(0);
    const accepted = await dialog.run(entry);
    update.cancel();
    return accepted ? pattern : null;
}
