// The rows that forms are made of. libadwaita 1.2 has no switch or spin row.
import Adw from 'gi://Adw';
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';
import Gtk from 'gi://Gtk';

import {_} from '../../base/i18n.js';
import {describeLocation} from '../../filedata/locations.js';
import {picturesUri} from '../places/placeList.js';
import {asMarkup, lineLabel, named, setAccessibleName} from '../widgets.js';
import {chooseFolder} from './folderChooser.js';

const withinHome = (path: string) =>
    path.startsWith(`${GLib.get_home_dir()}/`) ? `~${path.slice(GLib.get_home_dir().length)}` : path;

export function boxedList(rows: Gtk.Widget[] = []): Gtk.ListBox {
    const list = new Gtk.ListBox({selection_mode: Gtk.SelectionMode.NONE, css_classes: ['boxed-list']});
    rows.forEach(row => list.append(row));
    return list;
}

export function rowWith(control: Gtk.Widget, title: string, subtitle = ''): Adw.ActionRow {
    const row = new Adw.ActionRow({title, subtitle, activatable_widget: control});
    control.valign = Gtk.Align.CENTER;
    setAccessibleName(control, title);
    row.add_suffix(control);
    return row;
}

export function switchRow(settings: Gio.Settings, key: string, title: string, subtitle: string): Adw.ActionRow {
    const control = new Gtk.Switch();
    settings.bind(key, control, 'active', Gio.SettingsBindFlags.DEFAULT);
    return rowWith(control, title, subtitle);
}

export function entryRow(title: string, text: string, onChanged: (text: string) => void): Adw.EntryRow {
    const row = new Adw.EntryRow({title, text});
    row.connect('changed', () => onChanged(row.text));
    return row;
}

/** The choice stands under the title, where a long one has room. */
export function choiceRow(
    title: string, labels: string[], selected: number, onChosen: (index: number) => void,
): Adw.ComboRow {
    const factory = new Gtk.SignalListItemFactory();
    factory.connect('bind', (_factory, object) => {
        const item = object as Gtk.ListItem;
        item.child = lineLabel((item.item as Gtk.StringObject).string, {max_width_chars: 44});
    });
    const row = new Adw.ComboRow({title, model: Gtk.StringList.new(labels), list_factory: factory, selected});
    // It also notifies when nothing has changed.
    row.connect('notify::selected', () => row.selected !== selected && onChosen(selected = row.selected));
    return row;
}

const flatButton = (icon: string, name: string) =>
    named(new Gtk.Button({icon_name: icon, valign: Gtk.Align.CENTER, css_classes: ['flat']}), name);

/** With `clearing`, the name of a button that takes the folder away, it may have none. */
export function folderRow(
    title: string, chooserTitle: string, uri: string, onChosen: (uri: string) => void, clearing?: string,
): Adw.ActionRow {
    const choose = flatButton('folder-open-symbolic', chooserTitle);
    const clear = flatButton('edit-clear-symbolic', clearing ?? '');
    const row = new Adw.ActionRow({title, activatable_widget: choose, subtitle_lines: 2});
    const show = () => {
        row.subtitle = asMarkup(uri ? withinHome(describeLocation(uri)) : _('No folder chosen'));
        clear.visible = clearing !== undefined && uri !== '';
    };
    const set = (chosen: string | null) => {
        if (chosen === null)
            return;
        onChosen(uri = chosen);
        choose.grab_focus();
        show();
    };
    choose.connect('clicked', () =>
        void chooseFolder(row.get_root() as unknown as Gtk.Window, chooserTitle, uri || picturesUri()).then(set));
    clear.connect('clicked', () => set(''));
    row.add_suffix(clear);
    row.add_suffix(choose);
    show();
    return row;
}

/** For a form that may be taller than its window. */
export function scrolling(children: Gtk.Widget[], maxHeight: number): Gtk.ScrolledWindow {
    const box = new Gtk.Box({orientation: Gtk.Orientation.VERTICAL, spacing: 18, css_classes: ['form-scroll']});
    children.forEach(child => box.append(child));
    return new Gtk.ScrolledWindow({
        child: new Gtk.Viewport({child: box, scroll_to_focus: true}),
        hscrollbar_policy: Gtk.PolicyType.NEVER,
        propagate_natural_height: true,
        max_content_height: maxHeight,
        vexpand: true,
    });
}
