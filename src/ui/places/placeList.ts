// Well-known places, bookmarks and devices, and what they are called.
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {isSandboxed} from '../../base/config.js';
import {_} from '../../base/i18n.js';
import {displayName} from '../../base/names.js';
import {fileFor, isLocal, nameOf, uriOfPath} from '../../filedata/locations.js';

export interface Place {
    title: string;
    icon: Gio.Icon;
    /** Absent for a volume that is not mounted. */
    uri?: string;
    volume?: Gio.Volume;
    mount?: Gio.Mount;
}

export function picturesUri(): string {
    const pictures = GLib.get_user_special_dir(GLib.UserDirectory.DIRECTORY_PICTURES) ??
        `${GLib.get_home_dir()}/Pictures`;
    return uriOfPath(GLib.file_test(pictures, GLib.FileTest.IS_DIR) ? pictures : GLib.get_home_dir());
}

export const lastFolder = (settings: Gio.Settings) => settings.get_string('last-folder') || picturesUri();

export function folderTitle(uri: string): string {
    if (uri === uriOfPath(GLib.get_home_dir()))
        return _('Home');
    return displayName(nameOf(uri)) || _('Computer');
}

export const folderPlace = (
    uri: string, title = folderTitle(uri), icon = isLocal(uri) ? 'folder-symbolic' : 'folder-remote-symbolic',
): Place => ({uri, title, icon: Gio.ThemedIcon.new(icon)});

export function standardPlaces(): Place[] {
    const [pictures, home] = [picturesUri(), uriOfPath(GLib.get_home_dir())];
    return [
        ...pictures === home ? [] : [folderPlace(pictures, _('Pictures'), 'folder-pictures-symbolic')],
        folderPlace(home, _('Home'), 'user-home-symbolic'),
    ];
}

/** The file in which Files and GTK keep bookmarks. */
export const bookmarksFile = () => Gio.File.new_for_path(`${GLib.get_user_config_dir()}/gtk-3.0/bookmarks`);

export async function bookmarkPlaces(): Promise<Place[]> {
    const loaded = await bookmarksFile().load_contents_async(null).catch(() => null);
    const standard = standardPlaces().map(({uri}) => uri);
    return new TextDecoder().decode(loaded?.[0] ?? new Uint8Array()).split(/\r?\n/).flatMap(line => {
        const [, address, title] = /^([a-z][\w+.-]*:\/\/\S*)(?: (.+))?$/i.exec(line) ?? [];
        const uri = address && fileFor(address).get_uri();
        return uri && !standard.includes(uri) ? folderPlace(uri, title && displayName(title)) : [];
    });
}

export function volumeMonitor(): Gio.VolumeMonitor {
    // With no system bus, as in a container, GVfs has no UDisks to ask and says so; GIO alone still sees mounts.
    if (!isSandboxed() && !GLib.file_test('/run/dbus/system_bus_socket', GLib.FileTest.EXISTS))
        GLib.setenv('GVFS_REMOTE_VOLUME_MONITOR_IGNORE', '1', false);
    return Gio.VolumeMonitor.get();
}

/** Cards, cameras, disks and servers, mounted or not. */
export function devicePlaces(monitor: Gio.VolumeMonitor): Place[] {
    const placeOf = (device: Gio.Volume | Gio.Mount) => ({
        title: displayName(device.get_name()),
        icon: device.get_symbolic_icon(),
    });
    return [
        ...monitor.get_mounts().filter(mount => !mount.is_shadowed())
            .map(mount => ({...placeOf(mount), mount, uri: mount.get_default_location().get_uri()})),
        ...monitor.get_volumes().filter(volume => !volume.get_mount() && volume.can_mount()).map(volume => ({
            ...placeOf(volume),
            volume,
        })),
    ];
}
