import Gio from 'gi://Gio';

import {isIoError} from '../base/errors.js';
import {fileFor, isLocal, queryInfo} from './locations.js';

/** Mounts the server, camera or phone that holds `uri`, unless it is mounted already. */
export async function ensureMounted(
    uri: string, createOperation: () => Gio.MountOperation, cancellable: Gio.Cancellable | null = null,
): Promise<void> {
    if (isLocal(uri))
        return;
    const unmounted = await queryInfo(uri, 'standard::type', Gio.FileQueryInfoFlags.NONE, cancellable)
        .then(() => false, error => isIoError(error, Gio.IOErrorEnum.NOT_MOUNTED));
    if (!unmounted)
        return;
    try {
        await fileFor(uri).mount_enclosing_volume(Gio.MountMountFlags.NONE, createOperation(), cancellable);
    } catch (error) {
        if (!isIoError(error, Gio.IOErrorEnum.ALREADY_MOUNTED))
            throw error;
    }
}
