// The shortcuts window and About.
import Adw from 'gi://Adw';
import Gtk from 'gi://Gtk';

import {APP_ID, VERSION} from '../../base/config.js';
import {_} from '../../base/i18n.js';
import {type ActionSpec, actionTable} from '../actionTable.js';
import {asMarkup} from '../widgets.js';

const property = (name: string, value: string) => `<property name="${name}">${asMarkup(value)}</property>`;
const child = (type: string, ...content: string[]) => `<child><object class="GtkShortcuts${type}">${content.join('')}</object></child>`;

function shortcut({label, keys, targets}: ActionSpec): string {
    if (!keys)
        return '';
    const range = /^\d$/.test(keys[0]!) ? `${keys[0]}...${keys.at(-1)}` : keys.slice(0, 2).join(' ');
    return child('Shortcut', property('title', label.replace('…', '')), property('accelerator', targets ? range : keys[0]!));
}

/** Through a builder, since the oldest GTK supported has no other way to fill this window. */
export function showShortcuts(parent: Gtk.Window): void {
    const groups = actionTable().map(({title, actions}) => child('Group', property('title', title), ...actions.map(shortcut)));
    const section = child('Section', property('section-name', 'shortcuts'), property('max-height', '16'), ...groups);
    const builder = Gtk.Builder.new_from_string(`<interface><object class="GtkShortcutsWindow" id="window">${section}</object></interface>`, -1);
    const window = builder.get_object<Gtk.Window>('window');
    window.set({transient_for: parent, modal: true});
    window.present();
}

export function showAbout(parent: Gtk.Window): void {
    new Adw.AboutWindow({
        transient_for: parent,
        application_name: _('Sheaf'),
        application_icon: APP_ID,
        version: VERSION,
        comments: _('Browse and cull RAW and JPEG as one shot'),
        license_type: Gtk.License.GPL_3_0,
        // Translators: say here who, or what, made the translation.
        translator_credits: _('translator-credits'),
    }).present();
}
