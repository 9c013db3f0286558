// Handing files to other programs.
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';
import Gtk from 'gi://Gtk';

import {isSandboxed} from '../../base/config.js';
import {causeOf, UserError} from '../../base/errors.js';
import {_} from '../../base/i18n.js';
import {displayName, extensionOf} from '../../base/names.js';
import {describeLocation, fileFor, isLocal} from '../../filedata/locations.js';
import {primaryUris, type Shot, topLevelUris} from '../../filedata/shot.js';
import type {Handlers} from '../actions/actions.js';
import {presentDialog} from '../widgets.js';
import type {Host} from '../window/host.js';

const FILE_MANAGER = 'org.freedesktop.FileManager1';

const typeOf = (uri: string) => Gio.content_type_guess(`file.${extensionOf(uri)}`, null)[0];

/** GIO gives a program that wants paths the FUSE path, where there is one. */
function launch(window: Gtk.Window, app: Gio.AppInfo, uris: string[]): void {
    if (!app.supports_uris() && uris.some(uri => !isLocal(uri) && fileFor(uri).get_path() === null))
        throw new UserError(
            _(
                '%s cannot open files on a server; copy them to this computer first',
                displayName(app.get_display_name()),
            ),
        );
    app.launch_uris(uris, window.get_display().get_app_launch_context());
}

function chooseApp(window: Gtk.Window, type: string): Promise<Gio.AppInfo | null> {
    const dialog = Gtk.AppChooserDialog.new_for_content_type(
        window, Gtk.DialogFlags.MODAL | Gtk.DialogFlags.USE_HEADER_BAR, type,
    );
    presentDialog(dialog);
    return new Promise(resolve => dialog.connect('response', (_dialog, response) => {
        resolve(response === Gtk.ResponseType.OK ? dialog.get_app_info() : null);
        dialog.destroy();
    }));
}

/** In a sandbox, other programs can be reached only through the portal, which asks by itself. */
export function openInDefaultApp(window: Gtk.Window, uri: string, type = typeOf(uri)): void {
    const app = Gio.AppInfo.get_default_for_type(type, false);
    if (isSandboxed())
        Gtk.show_uri(window, uri, 0);
    else if (app)
        launch(window, app, [uri]);
    else
        throw new UserError(_('No program is installed that opens “%s”', describeLocation(uri)));
}

async function openWith(window: Gtk.Window, uris: string[]): Promise<void> {
    const app = isSandboxed() ? null : await chooseApp(window, typeOf(uris[0]!));
    try {
        if (app)
            launch(window, app, uris);
        else if (isSandboxed())
            uris.forEach(uri => openInDefaultApp(window, uri));
    } catch (error) {
        throw new UserError(_('Cannot open “%s”: %s', describeLocation(uris[0]!), causeOf(error)));
    }
}

/** With no shots, it shows the folder. */
async function showInFiles(widget: Gtk.Window, targets: Shot[], folder: string): Promise<void> {
    const uris = topLevelUris(targets);
    try {
        await Gio.DBus.session.call(
            FILE_MANAGER,
            '/org/freedesktop/FileManager1',
            FILE_MANAGER,
            uris.length > 0 ? 'ShowItems' : 'ShowFolders',
            new GLib.Variant('(ass)', [uris.length > 0 ? uris : [folder], '']),
            null,
            Gio.DBusCallFlags.NONE,
            -1,
            null,
        );
    } catch {
        openInDefaultApp(widget, targets[0]?.folder ?? folder, 'inode/directory');
    }
}

export const otherAppHandlers = (host: Host): Handlers => ({
    'open-with': () => openWith(host.widget, primaryUris(host.targets)),
    'open-file-with': uri => openWith(host.widget, [uri]),
    'show-in-files': () => showInFiles(host.widget, host.targets, host.navigator.location),
    'show-folder-in-files': uri => showInFiles(host.widget, [], uri),
});
