import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {causeOf, isIoError} from '../base/errors.js';
import {_} from '../base/i18n.js';
import {fileFor, parentUri} from './locations.js';

const spaceAt = (folder: string) => fileFor(folder)
    .query_filesystem_info_async('filesystem::free,filesystem::size', GLib.PRIORITY_DEFAULT, null).catch(() => null);

/** Infinity where the place does not say. */
export async function freeSpaceAt(folder: string): Promise<number> {
    const space = await spaceAt(folder);
    return space?.has_attribute('filesystem::free') ? space.get_attribute_uint64('filesystem::free') : Infinity;
}

/** Phones and SSH servers say only that a write failed. Returns the true cause where that is a lack of space. */
export async function blamingSpace(error: unknown, uri: string, size: number): Promise<unknown> {
    const space = isIoError(error, Gio.IOErrorEnum.FAILED) ? await spaceAt(parentUri(uri)!) : null;
    // Of an SSH server with nothing free, GVfs gives only the size, and in newer releases not even that.
    if (space && !space.get_attribute_uint64('filesystem::size')) {
        const message = _('%s; perhaps the disk is full', causeOf(error));
        return new Gio.IOErrorEnum({code: Gio.IOErrorEnum.FAILED, message});
    }
    return space && space.get_attribute_uint64('filesystem::free') < size
        ? new Gio.IOErrorEnum({code: Gio.IOErrorEnum.NO_SPACE, message: 'No space'})
        : error;
}
