import GLib from 'gi://GLib';
import type Gtk from 'gi://Gtk';

import {_} from '../../base/i18n.js';
import type {FileData} from '../../filedata/fileData.js';
import {childUri, describeLocation} from '../../filedata/locations.js';
import {compareNaturally} from '../../filedata/sort.js';
import {FormDialog} from '../dialogs/formDialog.js';
import {PairList} from '../dialogs/pairList.js';
import {tell} from '../dialogs/questions.js';
import {textLabel} from '../widgets.js';

/** Lists the sidecars that have no photo. Resolves with whether to move them to the trash. */
export async function showOrphans(parent: Gtk.Window, folder: string, orphans: FileData[]): Promise<boolean> {
    if (orphans.length === 0) {
        await tell(parent, _('No Orphaned Sidecars'), [_('Every sidecar here belongs to a photo.')]);
        return false;
    }
    const list = new PairList(_('Orphaned Sidecars'));
    const prefix = describeLocation(childUri(folder, '')).length;
    list.rows = orphans.map(({uri, size}) => ({
        left: describeLocation(uri).slice(prefix),
        right: GLib.format_size(size),
        style: 'dim-label' as const,
    }))
        .sort((a, b) => compareNaturally(a.left, b.left));
    const explanation = textLabel(
        _('These files belong to photos that are not in their folder. They may hold the only copy of edits to photos that were moved.'),
    );
    const dialog = new FormDialog(parent, _('Orphaned Sidecars'), _('_Move to Trash'), [explanation, list.widget]);
    return dialog.run(list.widget.child);
}
