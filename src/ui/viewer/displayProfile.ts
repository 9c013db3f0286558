// The ICC profile of the monitor that a widget is on, from colord or else from the X server.
import type Gdk from 'gi://Gdk';
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';
import type Gtk from 'gi://Gtk';

import {latin1} from '../../base/bytes.js';
import {spawn} from '../../base/spawn.js';
import {pixelFolder} from '../../images/pixelFiles.js';

const COLORD = 'org.freedesktop.ColorManager';
const TIMEOUT_MS = 2000;

function systemBus(): Promise<Gio.DBusConnection> {
    return new Promise((resolve, reject) => Gio.bus_get(Gio.BusType.SYSTEM, null, (_source, result) => {
        try {
            const bus = Gio.bus_get_finish(result);
            bus.exit_on_close = false;
            resolve(bus);
        } catch (error) {
            reject(error);
        }
    }));
}

async function fromColord(monitor: Gdk.Monitor): Promise<string | undefined> {
    const bus = await systemBus();
    const call = async <T>(path: string, face: string, method: string, ...words: [string, string]) => {
        const reply = await bus.call(
            COLORD, path, face, method, new GLib.Variant('(ss)', words), null, Gio.DBusCallFlags.NO_AUTO_START,
            TIMEOUT_MS, null);
        return (reply.recursiveUnpack() as T[])[0]!;
    };
    const property = <T>(path: string, kind: string, name: string) =>
        call<T>(path, 'org.freedesktop.DBus.Properties', 'Get', `${COLORD}.${kind}`, name);
    const device = await call<string>(
        '/org/freedesktop/ColorManager', COLORD, 'FindDeviceByProperty', 'XRANDR_name', monitor.connector ?? '');
    const [profile] = await property<boolean>(device, 'Device', 'Enabled')
        ? await property<string[]>(device, 'Device', 'Profiles')
        : [];
    return (profile && await property<string>(profile, 'Profile', 'Filename')) || undefined;
}

/** GTK 4 cannot read the root window's properties. The decoders get the profile as a file. */
async function fromXServer(monitor: Gdk.Monitor): Promise<string | undefined> {
    const {display} = monitor;
    if (!display.constructor.name.includes('X11') || !GLib.find_program_in_path('xprop'))
        return undefined;
    const monitors = display.get_monitors();
    const index = Array.from({length: monitors.get_n_items()}, (_value, at) => monitors.get_item(at)).indexOf(monitor);
    const name = index > 0 ? `_ICC_PROFILE_${index}` : '_ICC_PROFILE';
    const [printed] = await spawn(
        ['xprop', '-display', display.get_name(), '-root', '-notype', '8c', name],
        Gio.SubprocessFlags.STDOUT_PIPE | Gio.SubprocessFlags.STDERR_SILENCE,
    ).communicate_async(null, null);
    const profile = Uint8Array.from(latin1(printed!.toArray()).split(' = ')[1]?.split(',') ?? [], Number);
    if (profile.length === 0)
        return undefined;
    const path = `${pixelFolder()}/display-${GLib.compute_checksum_for_data(GLib.ChecksumType.MD5, profile)}.icc`;
    GLib.mkdir_with_parents(pixelFolder(), 0o700);
    GLib.file_set_contents(path, profile);
    return path;
}

/** Asks each time the widget is shown, and when its window reaches another monitor. Undefined stands for sRGB. */
export function watchDisplayProfile(widget: Gtk.Widget, onFound: (path: string | undefined) => void): void {
    let [latest, disconnect] = [0, () => {}];
    const ask = async (monitor: Gdk.Monitor | null) => {
        const request = ++latest;
        // Most systems have neither.
        const path = monitor &&
            (await fromColord(monitor).catch(() => undefined) ?? await fromXServer(monitor).catch(() => undefined));
        if (request === latest)
            onFound(path ?? undefined);
    };
    widget.connect('map', () => {
        const surface = widget.get_native()!.get_surface()!;
        const handler = surface.connect('enter-monitor', (_surface, monitor) => void ask(monitor));
        disconnect = () => surface.disconnect(handler);
        void ask(surface.display.get_monitor_at_surface(surface));
    });
    widget.connect('unmap', () => {
        latest++;
        disconnect();
    });
}
