import Gio from 'gi://Gio';

import {causeOf, isIoError, UserError} from '../base/errors.js';
import {_} from '../base/i18n.js';
import {listNames} from './listing.js';
import {fileFor, isLocal, queryInfo} from './locations.js';
import {abilitiesAt} from './places.js';

const {ALREADY_MOUNTED, FAILED, NOT_MOUNTED} = Gio.IOErrorEnum;

async function refuseIfLocked(uri: string, cancellable: Gio.Cancellable | null): Promise<void> {
    const storages = await listNames(fileFor(uri).resolve_relative_path('/').get_uri(), cancellable).catch(() => []);
    cancellable?.set_error_if_cancelled();
    if (storages.length === 0)
        throw new UserError(_('it shows no storage. Unlock it, and allow access to its files'));
}

/** Mounts the server, camera or phone that holds `uri`, unless it is mounted already. */
export async function ensureMounted(
    uri: string, createOperation: () => Gio.MountOperation, cancellable: Gio.Cancellable | null = null,
): Promise<void> {
    if (isLocal(uri))
        return;
    const {locks} = abilitiesAt(uri);
    const unmounted = await queryInfo(uri, 'standard::type', Gio.FileQueryInfoFlags.NONE, cancellable)
        .then(() => false, error => isIoError(error, NOT_MOUNTED));
    try {
        if (unmounted)
            await fileFor(uri).mount_enclosing_volume(Gio.MountMountFlags.NONE, createOperation(), cancellable);
    } catch (error) {
        if (locks && isIoError(error, FAILED))
            throw new UserError(_('%s. It may be locked or switched off', causeOf(error)));
        if (!isIoError(error, ALREADY_MOUNTED))
            throw error;
    }
    if (locks)
        await refuseIfLocked(uri, cancellable);
}
