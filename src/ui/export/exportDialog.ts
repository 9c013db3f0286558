import type Gio from 'gi://Gio';
import Gtk from 'gi://Gtk';

import {_, ngettext} from '../../base/i18n.js';
import {DEFAULT_EXPORT_PATTERN} from '../../changes/planning/planExport.js';
import {EXPORT_METADATA, type ExportSettings} from '../../images/exportShot.js';
import {FormDialog} from '../dialogs/formDialog.js';
import {boxedList, choiceRow, entryRow, folderRow, rowWith} from '../dialogs/rows.js';
import {textLabel} from '../widgets.js';

/** Zero stands for the full size, here and in the settings. */
const SIZES = [1080, 2048, 4096, 0];

export interface ExportOrder extends ExportSettings {
    folder: string;
    pattern: string;
}

/** Remembers all but the choice to send the location, which each export must make anew. */
export async function askForExport(
    parent: Gtk.Window, settings: Gio.Settings, count: number,
): Promise<ExportOrder | null> {
    let folder = settings.get_string('export-folder');
    let pattern = DEFAULT_EXPORT_PATTERN;
    let size = settings.get_int('export-size');
    let metadata = settings.get_string('export-metadata') as ExportSettings['metadata'];
    const sizes = SIZES.includes(size) ? SIZES : [size, ...SIZES];
    const quality = Gtk.SpinButton.new_with_range(1, 100, 1);
    quality.value = settings.get_int('export-quality');
    const sizeNames = sizes.map(pixels => pixels ? ngettext('%d pixel', '%d pixels', pixels) : _('Full Size'));
    const metadataNames = [_('Everything'), _('All but the Location'), _('Nothing')];
    const form = boxedList([
        folderRow(_('Into'), _('Choose the Destination'), folder, uri => {
            [folder, dialog.canAccept] = [uri, true];
        }),
        choiceRow(_('Longer Side'), sizeNames, sizes.indexOf(size), index => size = sizes[index]!),
        rowWith(quality, _('Quality')),
        choiceRow(
            _('Metadata'),
            metadataNames,
            EXPORT_METADATA.indexOf(metadata),
            index => metadata = EXPORT_METADATA[index]!,
        ),
        entryRow(_('Names, such as {name} or Harbour-{n:3}'), pattern, text => pattern = text),
    ]);
    const note = textLabel(_('Each photo becomes an upright sRGB JPEG. None is enlarged, and nothing is overwritten.'), {
        css_classes: ['dim-label', 'caption'],
    });
    const dialog = new FormDialog(parent, ngettext('Export %d Shot', 'Export %d Shots', count), _('_Export'), [form, note]);
    dialog.canAccept = folder !== '';
    if (!await dialog.run(folder ? undefined : form.get_first_child()!))
        return null;
    quality.update();
    settings.set_string('export-folder', folder);
    settings.set_int('export-size', size);
    settings.set_int('export-quality', quality.value);
    settings.set_string('export-metadata', metadata === 'all' ? 'no-location' : metadata);
    return {folder, pattern, size: size || 'full', quality: quality.value, metadata};
}
