import type Gio from 'gi://Gio';
import GObject from 'gi://GObject';
import Gtk from 'gi://Gtk';

import {_} from '../../base/i18n.js';

/** GTK's dialogs, which by themselves would ask for a password again without saying why. */
export function mountOperationFor(window: Gtk.Window): Gio.MountOperation {
    const operation = Gtk.MountOperation.new(window);
    let hasAsked = false;
    const handler = operation.connect('ask-password', (_operation, message: string, ...details: unknown[]) => {
        if (hasAsked) {
            GObject.signal_stop_emission_by_name(operation, 'ask-password');
            GObject.signal_handler_block(operation, handler);
            // GTK takes the first line for the heading.
            operation.emit('ask-password', `${_('Wrong Name or Password')}\n${message.split('\n').at(-1)}`, ...details);
            GObject.signal_handler_unblock(operation, handler);
        }
        hasAsked = true;
    });
    return operation;
}
