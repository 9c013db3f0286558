// What can be done with any folder in the sidebar or the grid.
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {causeOf, UserError} from '../../base/errors.js';
import {_} from '../../base/i18n.js';
import {displayName} from '../../base/names.js';
import {stemFault} from '../../changes/planning/pattern.js';
import {childUri, fileFor} from '../../filedata/locations.js';
import type {Handlers} from '../actions/actions.js';
import {askForText} from '../dialogs/questions.js';
import type {Host} from '../window/host.js';

export function menuForFolder(uri: string, hasSelection: boolean): Gio.Menu {
    const sections = [
        [[_('Open'), 'win.go'], [_('Open in New Window'), 'app.open-window']],
        hasSelection ? [[_('Move Selection Here'), 'win.move-to-folder'], [_('Copy Selection Here'), 'win.copy-to-folder']] : [],
        [[_('New Folder Inside…'), 'win.new-folder-in'], [_('Import from Here…'), 'win.import-from'], [_('Show in Files'), 'win.show-folder-in-files']],
    ];
    const menu = new Gio.Menu();
    for (const entries of sections) {
        const section = new Gio.Menu();
        for (const [label, action] of entries) {
            const item = Gio.MenuItem.new(label, null);
            item.set_action_and_target_value(action, GLib.Variant.new_string(uri));
            section.append_item(item);
        }
        menu.append_section(null, section);
    }
    return menu;
}

async function newFolder(host: Host, parent: string, onMade: (parent: string) => void): Promise<void> {
    const name = await askForText(host.widget, _('New Folder'), _('Folder name'), _('_Create'), text => stemFault(text, false));
    if (name === null)
        return;
    await fileFor(childUri(parent, name)).make_directory_async(GLib.PRIORITY_DEFAULT, null).catch(error => {
        throw new UserError(_('Cannot make “%s”: %s', displayName(name), causeOf(error)));
    });
    await host.collection.source?.root.catchUp([name]);
    onMade(parent);
    host.toast(_('Made the folder “%s”', displayName(name)));
}

export const folderHandlers = (host: Host, onMade: (parent: string) => void): Handlers => ({
    'new-folder': () => newFolder(host, host.navigator.location, onMade),
    'new-folder-in': uri => newFolder(host, uri, onMade),
});
