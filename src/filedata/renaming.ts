// A rename that never overwrites, by whichever call is safe in that place.
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {isMissing, unlessMissing} from '../base/errors.js';
import {moveAsync} from '../base/promisify.js';
import {fileFor, nameOf, queryInfo} from './locations.js';
import {abilitiesAt} from './places.js';

const RENAME_ONLY = Gio.FileCopyFlags.NO_FALLBACK_FOR_MOVE | Gio.FileCopyFlags.NOFOLLOW_SYMLINKS;
const {NOFOLLOW_SYMLINKS} = Gio.FileQueryInfoFlags;

/** Not every backend's `set_display_name()` looks first. */
const taken = () => new Gio.IOErrorEnum({code: Gio.IOErrorEnum.EXISTS, message: 'The name is taken'});

export async function rename(from: string, to: string): Promise<void> {
    if (abilitiesAt(from).renames === 'anywhere')
        await moveAsync(fileFor(from), fileFor(to), RENAME_ONLY);
    else if (await unlessMissing(queryInfo(to, 'standard::type', NOFOLLOW_SYMLINKS)))
        throw taken();
    else
        await fileFor(from).set_display_name_async(nameOf(to), GLib.PRIORITY_DEFAULT, null);
}

export function renameBlocking(from: string, to: string): void {
    if (abilitiesAt(from).renames === 'anywhere') {
        fileFor(from).move(fileFor(to), RENAME_ONLY, null, null);
        return;
    }
    try {
        fileFor(to).query_info('standard::type', NOFOLLOW_SYMLINKS, null);
    } catch (error) {
        if (!isMissing(error))
            throw error;
        fileFor(from).set_display_name(nameOf(to), null);
        return;
    }
    throw taken();
}
