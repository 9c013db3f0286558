// The few things that a step does to a file. They block, which is why the window has a process do them.
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {sizeOf, writeChunk} from '../../base/bytes.js';
import {isIoError, isMissing} from '../../base/errors.js';
import {type Stamp, STAMP_ATTRIBUTES, stampOf, timeInfo} from '../../filedata/fileData.js';
import {fileFor} from '../../filedata/locations.js';
import {renameBlocking} from '../../filedata/renaming.js';
import type {Digester} from '../checksum.js';
import type {Note} from '../plan.js';

const {NONE, NOFOLLOW_SYMLINKS} = Gio.FileQueryInfoFlags;
const PERMISSIONS = ['xattr::*', 'unix::mode'];

/** Null only where the file is known not to exist; a disk that does not answer throws. */
export function query(uri: string, attributes: string, flags: Gio.FileQueryInfoFlags): Gio.FileInfo | null {
    try {
        return fileFor(uri).query_info(attributes, flags, null);
    } catch (error) {
        if (isMissing(error))
            return null;
        throw error;
    }
}

export const exists = (uri: string) => query(uri, 'standard::type', NOFOLLOW_SYMLINKS) !== null;

/** Null unless there are contents to be had: a broken link has none. */
export function stampAt(uri: string): Stamp | null {
    const info = query(uri, `standard::type,${STAMP_ATTRIBUTES}`, NONE);
    return info?.get_file_type() === Gio.FileType.REGULAR ? stampOf(info) : null;
}

export const rename = renameBlocking;

export function removeIfPresent(uri: string): void {
    if (exists(uri))
        fileFor(uri).delete(null);
}

export function makeFolder(uri: string): void {
    try {
        fileFor(uri).make_directory(null);
    } catch (error) {
        if (isIoError(error, Gio.IOErrorEnum.EXISTS))
            return;
        throw error;
    }
    if (/\/(Trash|\.Trash[-/]\d+)$/.test(uri))
        trySetting(uri, info => info.set_attribute_uint32('unix::mode', 0o700));
}

export function removeIfEmptyFolder(uri: string): void {
    try {
        if (query(uri, 'standard::type', NOFOLLOW_SYMLINKS)?.get_file_type() !== Gio.FileType.DIRECTORY)
            return;
        // Some servers would delete a folder with all that is in it.
        const entries = fileFor(uri).enumerate_children('standard::name', NOFOLLOW_SYMLINKS, null);
        const isEmpty = entries.next_file(null) === null;
        entries.close(null);
        if (isEmpty)
            fileFor(uri).delete(null);
    } catch {
        // An empty folder that stays does no harm.
    }
}

const abandon = (stream: Gio.OutputStream) => stream.close_async(GLib.PRIORITY_DEFAULT, null).catch(() => {});

export async function writeNote({uri, base64, like}: Note & {like?: string}): Promise<void> {
    const stream = fileFor(uri).create(Gio.FileCreateFlags.NONE, null);
    try {
        writeChunk(stream, new GLib.Bytes(GLib.base64_decode(base64)));
        stream.close(null);
    } catch (error) {
        await abandon(stream);
        eraseNote({uri, base64});
        throw error;
    }
    for (const group of like ? PERMISSIONS : [])
        trySetting(uri, info => fileFor(like!).query_info(group, NONE, null).copy_into(info));
}

/** Removes a note, whole or cut short, but no other file that has come to have its name. */
export function eraseNote({uri, base64}: Note): void {
    if (!exists(uri))
        return;
    const [found, written] = [fileFor(uri).load_contents(null)[1], GLib.base64_decode(base64)];
    if (found.every((byte, at) => byte === written[at]))
        fileFor(uri).delete(null);
}

/** Cards and servers hold only some attributes, and a copy is whole without them. */
function trySetting(uri: string, fill: (info: Gio.FileInfo) => void): void {
    try {
        const info = new Gio.FileInfo();
        fill(info);
        fileFor(uri).set_attributes_from_info(info, NONE, null);
    } catch {
        // See above.
    }
}

/** The fault lay with the copy at `uri`, and not with its original. */
export class WriteFailure extends Error {
    constructor(readonly uri: string, readonly error: unknown) {
        super();
    }
}

/**
 * Copies contents, times, permissions and extended attributes, never over another file. Returns the
 * digest of what was read. If it fails, putting back deals with what it has left.
 */
export async function copyFile(
    from: string, targets: string[], digest: Digester, onBytes: (count: number) => void,
): Promise<string> {
    const attributes = [...PERMISSIONS, 'time::modified,time::modified-usec,time::modified-nsec,time::access']
        .map(group => fileFor(from).query_info(group, NONE, null));
    const flags = attributes[1]!.has_attribute('unix::mode') ? Gio.FileCreateFlags.PRIVATE : Gio.FileCreateFlags.NONE;
    const streams = new Map<string, Gio.OutputStream>();
    const forEach = (act: (uri: string) => void) => targets.forEach(uri => {
        try {
            act(uri);
        } catch (error) {
            throw new WriteFailure(uri, error);
        }
    });
    try {
        forEach(uri => streams.set(uri, fileFor(uri).create(flags, null)));
        const result = await digest(from, chunk => {
            forEach(uri => writeChunk(streams.get(uri)!, chunk));
            onBytes(sizeOf(chunk));
        });
        forEach(uri => streams.get(uri)!.close(null));
        forEach(uri => attributes.forEach(group => trySetting(uri, info => group.copy_into(info))));
        return result;
    } catch (error) {
        await Promise.all([...streams.values()].map(abandon));
        throw error;
    }
}

export const setTime = (uri: string, modified: number) => trySetting(uri, info => timeInfo(modified).copy_into(info));
