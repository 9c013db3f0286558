import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {APP_ID, bundledPath} from './config.js';

/** Sheaf's settings. A schema compiled beside the bundles serves when it is not installed. */
export function openSettings(): Gio.Settings {
    const installed = Gio.SettingsSchemaSource.get_default();
    const source = GLib.file_test(bundledPath('gschemas.compiled'), GLib.FileTest.EXISTS)
        ? Gio.SettingsSchemaSource.new_from_directory(bundledPath('.'), installed, true)
        : installed;
    const schema = source?.lookup(APP_ID, true);
    if (!schema)
        throw new Error(`The settings schema ${APP_ID} is not installed`);
    return new Gio.Settings({settings_schema: schema});
}

/** Undefined where the name is left to Sheaf. */
export const namesSidecarsAfterFile = (settings: Gio.Settings) =>
    ({file: true, stem: false})[settings.get_string('sidecar-naming')];
