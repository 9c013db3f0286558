import Adw from 'gi://Adw';
import Gio from 'gi://Gio';
import Gtk from 'gi://Gtk';

import {_} from '../../base/i18n.js';
import {choiceRow, rowWith, switchRow} from '../dialogs/rows.js';
import {preferencesGroup, presentDialog, widthOver} from '../widgets.js';

function slideshowRow(settings: Gio.Settings): Adw.ActionRow {
    const control = Gtk.SpinButton.new_with_range(1, 60, 1);
    settings.bind('slideshow-seconds', control, 'value', Gio.SettingsBindFlags.DEFAULT);
    return rowWith(control, _('Seconds per Slide'));
}

function namingRow(settings: Gio.Settings): Adw.ComboRow {
    const namings = {auto: _('Automatic'), stem: 'IMG_1.xmp', file: 'IMG_1.CR3.xmp'};
    const values = Object.keys(namings);
    const row = new Adw.ComboRow({
        title: _('Name of New Sidecars'),
        subtitle: _('Lightroom reads the short form, and darktable the long one'),
        model: Gtk.StringList.new(Object.values(namings)),
    });
    row.selected = values.indexOf(settings.get_string('sidecar-naming'));
    row.connect('notify::selected', () => settings.set_string('sidecar-naming', values[row.selected]!));
    return row;
}

function tightnessRow(settings: Gio.Settings): Adw.ComboRow {
    const names = {tight: _('Tight'), normal: _('Normal'), loose: _('Loose')};
    const values = Object.keys(names);
    const row = choiceRow(_('Stacks'), Object.values(names), values.indexOf(settings.get_string('stack-tightness')),
        index => settings.set_string('stack-tightness', values[index]!));
    row.subtitle = _('Tight ones hold bursts, and loose ones whole scenes');
    return row;
}

function extensionsRow(settings: Gio.Settings, role: string, title: string): Adw.EntryRow {
    const key = `extra-${role}-extensions`;
    const row = new Adw.EntryRow({title, text: settings.get_strv(key).join(' '), show_apply_button: true});
    row.connect('apply', () => settings.set_strv(key, row.text.split(/[\s,;]+/).filter(Boolean)));
    return row;
}

export function showPreferences(parent: Gtk.Window, settings: Gio.Settings): void {
    const page = new Adw.PreferencesPage();
    page.add(preferencesGroup(_('Culling'), [
        switchRow(
            settings, 'auto-advance', _('Advance After Rating'), _('Stars, rejects and labels go on to the next shot'),
        ),
        tightnessRow(settings),
        namingRow(settings),
        slideshowRow(settings),
    ]));
    page.add(preferencesGroup(_('Shots'), [
        switchRow(
            settings,
            'group-files',
            _('Group Files into Shots'),
            _('When off, each photo stands alone with its own sidecars'),
        ),
    ]));
    const kinds = {raw: _('RAW Files'), image: _('Images'), video: _('Videos'), sidecar: _('Sidecars')};
    page.add(
        preferencesGroup(
            _('Extra Extensions'),
            Object.entries(kinds).map(([role, title]) => extensionsRow(settings, role, title)),
            _('Further kinds of file to treat as part of a shot, separated by spaces'),
        ),
    );
    const window = new Adw.PreferencesWindow({
        transient_for: parent, search_enabled: false, default_width: widthOver(parent, 640), default_height: 720,
    });
    window.add(page);
    presentDialog(window);
}
