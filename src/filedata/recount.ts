// GIO takes an error in reading a local folder for its end, so what must be whole is listed again by `find`.
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import '../base/promisify.js';
import {UserError} from '../base/errors.js';
import {_} from '../base/i18n.js';
import {nameFromBytes, nameToBytes} from '../base/names.js';
import {spawn} from '../base/spawn.js';
import {pathOrUri} from './locations.js';

const {STDIN_PIPE, STDOUT_PIPE, STDERR_PIPE} = Gio.SubprocessFlags;

/** What `find` prints by `format` for each entry of the folder. The name goes to it as bytes on a pipe. */
async function find(folder: string, format: string): Promise<Uint8Array> {
    const process = spawn(
        ['xargs', '-0', '-I', '{}', 'find', '{}/', '-mindepth', '1', '-maxdepth', '1', '-ignore_readdir_race', '-printf', format],
        STDIN_PIPE | STDOUT_PIPE | STDERR_PIPE,
    );
    const [output, complaint] = await process.communicate_async(new GLib.Bytes(nameToBytes(pathOrUri(folder))), null);
    if (!process.get_successful()) {
        const [line = ''] = new TextDecoder().decode(complaint?.toArray()).split('\n');
        throw new UserError(_('it could not be read to its end (%s)', line.split(': ').at(-1)!));
    }
    return output?.toArray() ?? new Uint8Array();
}

/** All of a local folder's names, or none if there are no more than `count`. Throws if it cannot be read to its end. */
export async function namesIfMoreThan(folder: string, count: number): Promise<string[]> {
    return (await find(folder, '.')).length > count
        ? nameFromBytes(await find(folder, '%f\\0')).split('\0').slice(0, -1)
        : [];
}
