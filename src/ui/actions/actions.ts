import Gio from 'gi://Gio';
import GLib from 'gi://GLib';
import Gtk from 'gi://Gtk';

import {type ActionSpec, actionTable, type Need} from './actionTable.js';

/** By action name. A handler that declares a parameter makes an action with a string target. */
export type Handlers = Record<string, (target: string) => unknown>;

let cachedSpecs: ActionSpec[] | undefined;
const specs = () => cachedSpecs ??= actionTable().flatMap(section => section.actions);

export const labelOf = (action: string) => specs().find(spec => spec.action === action)!.label;

export function addActions(
    map: Gio.ActionMap, handlers: Handlers, onError: (error: unknown) => void = logError as () => void,
): void {
    for (const [name, handler] of Object.entries(handlers)) {
        const action = Gio.SimpleAction.new(name, handler.length > 0 ? new GLib.VariantType('s') : null);
        action.connect('activate', (_action, target) => {
            (async () => await handler(target?.get_string()[0] ?? ''))().catch(onError);
        });
        map.add_action(action);
    }
}

/** A choice among strings, shown in menus as radio items. */
export function addChoiceAction(map: Gio.ActionMap, name: string, onChange: () => void): Gio.SimpleAction {
    const action = Gio.SimpleAction.new_stateful(name, new GLib.VariantType('s'), GLib.Variant.new_string(''));
    action.connect('notify::state', onChange);
    map.add_action(action);
    return action;
}

export function enableActions(window: Gio.ActionMap, isMet: (need: Need) => boolean): void {
    for (const {action, needs} of specs()) {
        if (needs)
            (window.lookup_action(action.slice('win.'.length)) as Gio.SimpleAction).set_enabled(needs.every(isMet));
    }
}

/** Digits work on the keypad too. */
const withKeypad = (key: string) => /^\d$/.test(key) ? `${key}|KP_${key}` : key;

/** Not the application's accelerators: those would take plain keys away from text entries. */
export function addShortcuts(window: Gtk.Window): void {
    const controller = new Gtk.ShortcutController();
    for (const {action, keys = [], targets} of specs()) {
        // The last one added is the one that menus show.
        for (const [index, key] of [...keys.entries()].reverse()) {
            const shortcut = Gtk.Shortcut.new(
                Gtk.ShortcutTrigger.parse_string(withKeypad(key)), Gtk.NamedAction.new(action),
            );
            if (targets)
                shortcut.set_arguments(GLib.Variant.new_string(targets[index]!));
            controller.add_shortcut(shortcut);
        }
    }
    window.add_controller(controller);
}
