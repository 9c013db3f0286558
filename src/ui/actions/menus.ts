import Gio from 'gi://Gio';
import GLib from 'gi://GLib';
import type Gtk from 'gi://Gtk';

import {_} from '../../base/i18n.js';
import {displayName} from '../../base/names.js';
import {describeLocation} from '../../filedata/locations.js';
import type {Shot} from '../../filedata/shot.js';
import {COLOURS} from '../../metadata/marks.js';
import {nameMenuItems, restoreFocusAfter} from '../widgets.js';
import type {Host} from '../window/host.js';
import {labelName} from '../wording.js';
import {labelOf} from './actions.js';

/** An action from the table, or an item. */
type Entry = string | Gio.MenuItem;

/** An underscore in a menu would mark a mnemonic. */
const plain = (text: string) => text.replaceAll('_', '__');

function choice(label: string, action: string, target: string): Gio.MenuItem {
    const item = Gio.MenuItem.new(plain(label), null);
    item.set_action_and_target_value(action, GLib.Variant.new_string(target));
    return item;
}

function listOf(entries: Entry[]): Gio.Menu {
    const list = new Gio.Menu();
    entries.forEach(entry =>
        list.append_item(typeof entry === 'string' ? Gio.MenuItem.new(labelOf(entry), entry) : entry),
    );
    return list;
}

const section = (title: string | null, entries: Entry[]) => Gio.MenuItem.new_section(title, listOf(entries));
const menu = (...sections: Entry[][]) => listOf(sections.map(entries => section(null, entries)));
const submenu = (label: string, ...sections: Entry[][]) => Gio.MenuItem.new_submenu(label, menu(...sections));

/** Builds the menu each time it opens, which also keeps it out of start-up. */
export function buildOnDemand(button: Gtk.MenuButton, build: (host: Host) => Gio.MenuModel): void {
    button.set_create_popup_func(() => {
        button.set_menu_model(build(button.get_root() as unknown as Host));
        nameMenuItems(button.popover as Gtk.PopoverMenu);
        restoreFocusAfter(button.popover);
    });
}

/** Undo and Redo say what they would do, as soon as that is known. */
export function mainMenu(host: Host): Gio.Menu {
    const steps = listOf(['win.undo', 'win.redo']);
    (['undo', 'redo'] as const).forEach((direction, position) => host.labelOfStep(direction).then(label => {
        if (label) {
            steps.remove(position);
            steps.insert(position, plain(label), `win.${direction}`);
        }
    }, logError));
    return listOf([
        section(null, ['app.new-window', 'win.open-folder', 'win.import']),
        Gio.MenuItem.new_section(null, steps),
        section(null, ['win.new-folder', 'win.trash-rejects', 'win.duplicates', 'win.orphans']),
        section(null, ['win.auto-advance']),
        section(null, ['win.preferences', 'win.shortcuts', 'win.about']),
    ]);
}

export const folderMenu = () =>
    menu(['win.new-folder', 'win.paste', 'win.select-all'], ['win.show-in-files', 'win.reload']);

export function shotMenu(shots: Shot[], recentFolders: string[], inViewer: boolean, isStacked: boolean): Gio.Menu {
    const destinations = (action: string) =>
        submenu(
            action === 'win.copy-to' ? _('Copy To') : _('Move To'),
            recentFolders.map(uri => choice(describeLocation(uri), `${action}-folder`, uri)),
            [Gio.MenuItem.new(_('Other Folder…'), action)],
        );
    const members = shots.length === 1 ? shots[0]!.files : [];
    const stars = [0, 1, 2, 3, 4, 5].map(count =>
        choice(count ? '★'.repeat(count) : _('No Stars'), 'win.rate', String(count)),
    );
    const colours = COLOURS.map(colour => choice(labelName(colour), 'win.label', colour));
    const aids = ['win.show-clipping', 'win.show-peaking', 'win.show-focus-point'];
    const stacking = ['win.keep-frame', ...inViewer ? ['win.next-stack', 'win.previous-stack'] : ['win.open-stack']];
    const turns = ['win.rotate-left', 'win.rotate-right'];
    const viewing = ['win.next-member', 'win.slideshow', 'win.show-filmstrip', 'win.show-details'];
    return menu(
        [
            inViewer ? submenu(_('View'), viewing, aids) : 'win.view',
            'win.compare',
            members.length > 1
                ? submenu(
                        _('Open With'),
                        members.map(file => choice(displayName(file.name), 'win.open-file-with', file.uri)),
                    )
                : 'win.open-with',
        ],
        [
            submenu(_('Rating'), stars, ['win.reject'], isStacked ? stacking : []),
            submenu(_('Label'), colours, [choice(_('No Label'), 'win.label', '')]),
            submenu(_('Describe'), ['win.keywords', 'win.describe', 'win.shift-time'], turns, ['win.show-on-map']),
        ],
        ['win.cut', 'win.copy', destinations('win.copy-to'), destinations('win.move-to'), 'win.export', 'win.rename'],
        [
            'win.trash',
            submenu(_('More'), ['win.trash-raw', 'win.trash-image', 'win.delete'], ['win.split', 'win.show-in-files']),
        ],
    );
}
