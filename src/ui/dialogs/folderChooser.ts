import Gtk from 'gi://Gtk';

import {_} from '../../base/i18n.js';
import {fileFor, queryInfo} from '../../filedata/locations.js';
import {isDistant} from '../../filedata/places.js';

/** The URI of the chosen folder. `Gtk.FileDialog` is newer than the oldest GTK supported. */
export async function chooseFolder(parent: Gtk.Window, title: string, start: string): Promise<string | null> {
    const chooser = new Gtk.FileChooserNative({
        title,
        transient_for: parent,
        modal: true,
        action: Gtk.FileChooserAction.SELECT_FOLDER,
        accept_label: _('_Select'),
    });
    if (!isDistant(start) && await queryInfo(start, 'standard::type').catch(() => null))
        chooser.set_current_folder(fileFor(start));
    // Nothing but this reference keeps a native dialog alive.
    const keepAlive = parent.connect('destroy', () => chooser.destroy());
    chooser.show();
    const response = await new Promise(resolve => chooser.connect('response', (_chooser, id) => resolve(id)));
    const uri = response === Gtk.ResponseType.ACCEPT ? chooser.get_file()?.get_uri() : null;
    parent.disconnect(keepAlive);
    chooser.destroy();
    return uri ?? null;
}
