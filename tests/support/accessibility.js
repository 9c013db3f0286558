// Reads a program's widgets from the AT-SPI bus, as a screen reader does. Straight over D-Bus, because
// libatspi is not safe against programs that end while it is looking.
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

export const Role = {MENU_ITEM: 35, PUSH_BUTTON: 43, TABLE_CELL: 56, TOGGLE_BUTTON: 62};

const ACCESSIBLE = 'org.a11y.atspi.Accessible';
const WINDOW_COORDINATES = 1;

let bus;

const callOn = (connection, [name, path], type, method, values = null) =>
    connection.call_sync(name, path, type, method, values, null, Gio.DBusCallFlags.NONE, 5000, null)
        .recursiveUnpack()[0];

function call(...what) {
    bus ??= Gio.DBusConnection.new_for_address_sync(
        callOn(Gio.DBus.session, ['org.a11y.Bus', '/org/a11y/bus'], 'org.a11y.Bus', 'GetAddress'),
        Gio.DBusConnectionFlags.AUTHENTICATION_CLIENT | Gio.DBusConnectionFlags.MESSAGE_BUS_CONNECTION,
        null,
        null,
    );
    return callOn(bus, ...what);
}

function processOf([name]) {
    try {
        return call(
            ['org.freedesktop.DBus', '/'],
            'org.freedesktop.DBus',
            'GetConnectionUnixProcessID',
            new GLib.Variant('(s)', [name]),
        );
    } catch {
        return null;
    }
}

/** A widget may go at any moment, even between two questions about it. A program that is busy is asked again too. */
function unlessGone(ask) {
    try {
        return ask();
    } catch (error) {
        if (error instanceof GLib.Error)
            return null;
        throw error;
    }
}

function describe(node) {
    const role = call(node, ACCESSIBLE, 'GetRole');
    const name = call(node, 'org.freedesktop.DBus.Properties', 'Get', new GLib.Variant('(ss)', [ACCESSIBLE, 'Name']));
    return [
        {role, name, node},
        ...role === Role.TABLE_CELL ? [] : call(node, ACCESSIBLE, 'GetChildren').flatMap(describe),
    ];
}

/** Every widget of a process as `{role, name, node}`, in order. Null if one went away in the middle. */
export const widgetsOf = pid => unlessGone(() =>
    call(['org.a11y.atspi.Registry', '/org/a11y/atspi/accessible/root'], ACCESSIBLE, 'GetChildren')
        .filter(program => processOf(program) === pid).flatMap(describe));

/** Returns once the program's main loop has had a turn. */
export const waitForTurn = node => unlessGone(() => call(node, ACCESSIBLE, 'GetRole'));

/** `[x, y, width, height]` within the window; null if it has gone. */
export const extentsOf = node => unlessGone(() =>
    call(node, 'org.a11y.atspi.Component', 'GetExtents', new GLib.Variant('(u)', [WINDOW_COORDINATES])));
