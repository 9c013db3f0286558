// The shortcuts window and About.
import Adw from 'gi://Adw';
import Gtk from 'gi://Gtk';

import {APP_ID, VERSION} from '../../base/config.js';
import {_} from '../../base/i18n.js';
import {type ActionSpec, actionTable} from '../actions/actionTable.js';
import {asMarkup, preferencesGroup, presentDialog, widthOver} from '../widgets.js';

/** Further keys are the keypad's, or another layout's. */
const MAX_KEYS = 2;

function shortcutRow({label, keys = [], targets}: ActionSpec): Adw.ActionRow {
    const range = /^\d$/.test(keys[0]!) ? `${keys[0]}...${keys.at(-1)}` : keys[0]!.replace('Left', 'Left...Down');
    const row = new Adw.ActionRow({title: asMarkup(label.replace('…', ''))});
    row.add_suffix(new Gtk.ShortcutLabel({accelerator: targets ? range : keys.slice(0, MAX_KEYS).join(' '), valign: Gtk.Align.CENTER}));
    return row;
}

/** Not `Gtk.ShortcutsWindow`, which is too wide for a narrow screen and is on its way out of GTK. */
export function showShortcuts(parent: Gtk.Window): void {
    const page = new Adw.PreferencesPage();
    for (const {title, actions} of actionTable())
        page.add(preferencesGroup(title, actions.filter(spec => spec.keys).map(shortcutRow)));
    const window = new Adw.PreferencesWindow({
        transient_for: parent,
        title: _('Keyboard Shortcuts'),
        default_width: widthOver(parent, 640),
        default_height: 720,
    });
    window.add(page);
    presentDialog(window);
}

export function showAbout(parent: Gtk.Window): void {
    presentDialog(new Adw.AboutWindow({
        transient_for: parent,
        application_name: _('Sheaf'),
        application_icon: APP_ID,
        version: VERSION,
        comments: _('Browse and cull RAW and JPEG as one shot'),
        license_type: Gtk.License.GPL_3_0,
        // Translators: say here who, or what, made the translation.
        translator_credits: _('translator-credits'),
    }));
}
