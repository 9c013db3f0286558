import Gettext from 'gettext';
import GLib from 'gi://GLib';

import './versions.js';
import './promisify.js';
import {bundledPath} from './config.js';
import {GETTEXT_DOMAIN} from './i18n.js';

/** What each of Sheaf's processes does first. */
export function startUp(): void {
    GLib.set_prgname('sheaf');
    // Uninstalled, translations lie beside the bundles; under a prefix, one folder up.
    const beside = bundledPath('locale');
    Gettext.bindtextdomain(GETTEXT_DOMAIN,
        GLib.file_test(beside, GLib.FileTest.IS_DIR) ? beside : bundledPath('../locale'));
    Gettext.textdomain(GETTEXT_DOMAIN);
}
