import Adw from 'gi://Adw';
import GLib from 'gi://GLib';
import Gtk from 'gi://Gtk';

import {_} from '../../base/i18n.js';
import {boxedList, choiceRow, entryRow, folderRow, rowWith} from '../dialogs/rows.js';
import {asMarkup} from '../widgets.js';
import {exampleOf, type ImportChoices, LAYOUTS} from './choices.js';

type OnChange = (part: Partial<ImportChoices>) => void;

function layoutRows(choices: ImportChoices, onChange: OnChange): Gtk.Widget[] {
    const job = entryRow(_('Job'), choices.job, text => onChange({job: text}));
    const custom = entryRow(_('Pattern'), choices.pattern, pattern => {
        job.visible = pattern.includes('{job}');
        onChange({pattern});
    });
    const [today, known] = [GLib.DateTime.new_now_local(), LAYOUTS.indexOf(choices.pattern)];
    const labels = [...LAYOUTS.map(layout => exampleOf(layout, today)), _('Custom')];
    const layout = choiceRow(_('Folders and Names'), labels, known < 0 ? LAYOUTS.length : known, index => {
        custom.visible = index === LAYOUTS.length;
        custom.text = LAYOUTS[index] ?? custom.text;
    });
    layout.use_subtitle = true;
    [custom.visible, job.visible] = [known < 0, choices.pattern.includes('{job}')];
    return [layout, custom, job];
}

function creditsRow(choices: ImportChoices, onChange: OnChange): Adw.ExpanderRow {
    const titles = {creator: _('Creator'), copyright: _('Copyright'), keywords: _('Keywords, with commas between')};
    const row = new Adw.ExpanderRow({title: _('Add to Every Shot')});
    // So that the last job's keywords are never added unseen.
    const summarize = () => {
        const texts = [choices.creator, choices.copyright, choices.keywords].filter(text => text.trim());
        row.subtitle = asMarkup(texts.join(' · ') || _('Creator, copyright and keywords'));
    };
    for (const key of ['creator', 'copyright', 'keywords'] as const) {
        row.add_row(entryRow(titles[key], choices[key], text => {
            onChange({[key]: text});
            summarize();
        }));
    }
    summarize();
    return row;
}

export const sourceList = (choices: ImportChoices, onChange: OnChange) =>
    boxedList([folderRow(_('From'), _('Choose a Card or Folder'), choices.source, source => onChange({source}))]);

/** `onChange` must have brought `choices` up to date by the time that it returns. */
export function destinationLists(choices: ImportChoices, onChange: OnChange): Gtk.Widget[] {
    const skip = new Gtk.Switch({active: choices.skipKnown});
    skip.connect('notify::active', () => onChange({skipKnown: skip.active}));
    return [
        boxedList([
            folderRow(_('Into'), _('Choose the Destination'), choices.folder, folder => onChange({folder})),
            folderRow(_('Backup'), _('Choose a Second Place'), choices.backup, backup => onChange({backup}), _('Make No Backup')),
            ...layoutRows(choices, onChange),
        ]),
        boxedList([
            creditsRow(choices, onChange),
            rowWith(skip, _('Skip Shots Imported Before'), _('Even those that have been moved or trashed since')),
        ]),
    ];
}
