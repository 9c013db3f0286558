// Reads and replaces one sidecar's bytes, on a local disk or a server.
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {sameBytes, writeAll} from '../base/bytes.js';
import {causeOf, isIoError, unlessMissing, UserError} from '../base/errors.js';
import {_} from '../base/i18n.js';
import {moveAsync} from '../base/promisify.js';
import {readAtMost} from '../filedata/contents.js';
import {STAMP_ATTRIBUTES, stampOf} from '../filedata/fileData.js';
import {
    childUri, describeLocation, fileFor, isLocal, parentUri, queryInfo, resolveLinks,
} from '../filedata/locations.js';

const MAX_SIDECAR_BYTES = 8 * 1024 * 1024;

const PRIORITY = GLib.PRIORITY_DEFAULT;
const OWNER_WRITE = 0o200;

export interface SidecarContents {
    bytes: Uint8Array;
    etag: string | null;
    modified: number;
    writable: boolean;
}

/** Null where there is no such file. */
export async function readSidecar(uri: string): Promise<SidecarContents | null> {
    const info = await unlessMissing(
        queryInfo(uri, `${STAMP_ATTRIBUTES},standard::type,etag::value,access::can-write,unix::mode`),
    );
    if (!info)
        return null;
    if (info.get_file_type() !== Gio.FileType.REGULAR)
        throw new UserError(_('it is not a regular file'));
    const bytes = info.get_size() > MAX_SIDECAR_BYTES ? null : await readAtMost(fileFor(uri), MAX_SIDECAR_BYTES);
    if (!bytes)
        throw new UserError(
            _('it is larger than %s', GLib.format_size_full(MAX_SIDECAR_BYTES, GLib.FormatSizeFlags.IEC_UNITS)),
        );
    // Replacing needs only a writable folder, and root may write anything: honour the file's own flag.
    const writable = (!info.has_attribute('access::can-write') || info.get_attribute_boolean('access::can-write')) &&
        (!info.has_attribute('unix::mode') || (info.get_attribute_uint32('unix::mode') & OWNER_WRITE) !== 0);
    return {bytes, etag: info.get_attribute_string('etag::value'), modified: stampOf(info).modified, writable};
}

async function writeDurably(file: Gio.File, bytes: Uint8Array): Promise<void> {
    let stream = await file.create_async(Gio.FileCreateFlags.NONE, PRIORITY, null);
    if (file.is_native()) {
        // GIO flushes a file to disk only when it replaces one.
        await stream.close_async(PRIORITY, null);
        stream = await file.replace_async(null, false, Gio.FileCreateFlags.NONE, PRIORITY, null);
    }
    try {
        await writeAll(stream, bytes);
    } finally {
        await stream.close_async(PRIORITY, null);
    }
}

/** Best effort: cards and servers hold few of these, and only root may give a file away. */
async function copyOwnership(from: string, to: Gio.File): Promise<void> {
    const attributes = isLocal(from) ? ['unix::uid,unix::gid', 'unix::mode', 'xattr::*'] : ['unix::mode'];
    for (const group of attributes) {
        await queryInfo(from, group)
            .then(info => to.set_attributes_async(info, Gio.FileQueryInfoFlags.NONE, PRIORITY, null))
            .catch(() => {});
    }
}

/**
 * Puts `bytes` in place by a rename, if the sidecar is still `expected` (null: absent). Returns false
 * on a clash. GIO's own `replace_contents()` would not do: on a full disk it keeps the fragment.
 */
export async function replaceSidecar(
    uri: string, expected: SidecarContents | null, bytes: Uint8Array,
): Promise<boolean> {
    const target = await resolveLinks(uri);
    const temporary = fileFor(childUri(parentUri(target)!, `.sheaf-${GLib.uuid_string_random()}.new`));
    let isOnlyCopy = false;
    try {
        await writeDurably(temporary, bytes);
        if (expected)
            await copyOwnership(target, temporary);
        // A server's etag may count whole seconds, so the bytes are compared as well.
        const current = await readSidecar(target);
        const isAsExpected = expected && current
            ? current.etag === expected.etag && sameBytes(current.bytes, expected.bytes)
            : current === expected;
        if (!isAsExpected)
            return false;
        // Some servers overwrite by deleting first.
        isOnlyCopy = expected !== null && !isLocal(target);
        await moveAsync(temporary, fileFor(target), expected ? Gio.FileCopyFlags.OVERWRITE : Gio.FileCopyFlags.NONE);
        return true;
    } catch (error) {
        isOnlyCopy &&= await queryInfo(target, 'standard::type').then(() => false, () => true);
        if (isOnlyCopy)
            throw new UserError(
                _(
                    '%s; if it is missing, its contents are in “%s”',
                    causeOf(error),
                    describeLocation(temporary.get_uri()),
                ),
            );
        if (isIoError(error, Gio.IOErrorEnum.EXISTS))
            return false;
        throw error;
    } finally {
        if (!isOnlyCopy)
            await temporary.delete_async(PRIORITY, null).catch(() => {});
    }
}

/** Makes the file newer than `time`, by as little as its disk can store. Returns its new time. */
export async function makeNewerThan(uri: string, time: number): Promise<number> {
    const modified = async () => stampOf(await queryInfo(uri, STAMP_ATTRIBUTES)).modified;
    for (const step of [1e3, 2e6]) {
        if (await modified() > time)
            break;
        const info = new Gio.FileInfo();
        info.set_attribute_uint64('time::modified', Math.floor((time + step) / 1e6));
        info.set_attribute_uint32('time::modified-usec', (time + step) % 1e6);
        await fileFor(uri).set_attributes_async(info, Gio.FileQueryInfoFlags.NONE, PRIORITY, null).catch(() => {});
    }
    return modified();
}
