import Gio from 'gi://Gio';
import type Gtk from 'gi://Gtk';

import {causeOf, isIoError, UserError} from '../../base/errors.js';
import {_} from '../../base/i18n.js';
import {displayName} from '../../base/names.js';
import {isWithin} from '../../filedata/locations.js';
import {abilitiesAt} from '../../filedata/places.js';
import {mountOperationFor} from './mountOperation.js';
import {volumeMonitor} from './placeList.js';

export const canEject = (mount: Gio.Mount) => mount.can_eject() || mount.can_unmount();

/** A card, a camera or a phone, as against a server or a built-in disk. */
export const isRemovable = (mount: Gio.Mount) =>
    mount.can_eject() || abilitiesAt(mount.get_root().get_uri()).hasPreviews;

/** The innermost that holds `uri`. */
export function ejectableMountOf(uri: string): Gio.Mount | null {
    const rootOf = (mount: Gio.Mount) => mount.get_root().get_uri();
    const mounts = volumeMonitor().get_mounts().filter(mount => isWithin(uri, rootOf(mount)));
    const [innermost] = mounts.sort((a, b) => rootOf(b).length - rootOf(a).length);
    return innermost && canEject(innermost) ? innermost : null;
}

export async function eject(mount: Gio.Mount, window: Gtk.Window): Promise<void> {
    const name = displayName(mount.get_name());
    try {
        await mount[mount.can_eject() ? 'eject_with_operation' : 'unmount_with_operation'](
            Gio.MountUnmountFlags.NONE, mountOperationFor(window), null,
        );
    } catch (error) {
        if (!isIoError(error, Gio.IOErrorEnum.FAILED_HANDLED))
            throw new UserError(_('Cannot eject “%s”: %s', name, causeOf(error)));
    }
}
