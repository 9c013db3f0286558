// Reads and replaces one sidecar's bytes, on a local disk or a server.
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {sameBytes} from '../base/bytes.js';
import {causeOf, isIoError, isMissing, unlessMissing, UserError} from '../base/errors.js';
import {_} from '../base/i18n.js';
import {moveAsync} from '../base/promisify.js';
import {createDurably, readAtMost} from '../filedata/contents.js';
import {STAMP_ATTRIBUTES, stampOf, timeInfo} from '../filedata/fileData.js';
import {fileFor, isLocal, parentUri, queryInfo, resolveLinks} from '../filedata/locations.js';
import {abilitiesAt} from '../filedata/places.js';
import {rename} from '../filedata/renaming.js';
import {blamingSpace} from '../filedata/space.js';
import {hiddenNamesFor, MAX_SIDECAR_BYTES, remove} from './sidecars/leftovers.js';
import {Writer} from './sidecars/writers.js';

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

/** Best effort: cards and servers hold few of these, and only root may give a file away. */
async function copyOwnership(from: string, to: Gio.File): Promise<void> {
    const attributes = isLocal(from) ? ['unix::uid,unix::gid', 'unix::mode', 'xattr::*'] : ['unix::mode'];
    for (const group of attributes) {
        await queryInfo(from, group)
            .then(info => to.set_attributes_async(info, Gio.FileQueryInfoFlags.NONE, PRIORITY, null))
            .catch(() => {});
    }
}

/** The sidecar may be lying under a hidden name, which only recovery can mend. */
class Interrupted extends UserError {}

/** Where nothing replaces a file in one step, the old version waits under another name until the new has its own. */
async function swapIn(target: string, fresh: string, former: string): Promise<void> {
    try {
        await rename(target, former);
        await rename(fresh, target);
    } catch (error) {
        await unlessMissing(queryInfo(former, 'standard::type').then(() => rename(former, target))).catch(() => {
            throw new Interrupted(_('%s. Nothing is lost; this is put right when its location is back', causeOf(error)));
        });
        throw error;
    }
}

async function putInPlace(
    target: string, expected: SidecarContents | null, {fresh, former}: ReturnType<typeof hiddenNamesFor>,
): Promise<boolean> {
    // A server's etag may count whole seconds, so the bytes are compared as well.
    const current = await readSidecar(target);
    const isAsExpected = expected && current
        ? current.etag === expected.etag && sameBytes(current.bytes, expected.bytes)
        : current === expected;
    if (isAsExpected && !expected)
        await rename(fresh, target);
    else if (isAsExpected && abilitiesAt(target).replaces)
        await moveAsync(fileFor(fresh), fileFor(target), Gio.FileCopyFlags.OVERWRITE);
    else if (isAsExpected)
        await swapIn(target, fresh, former);
    return isAsExpected;
}

async function writeFresh(uri: string, bytes: Uint8Array): Promise<void> {
    await createDurably(uri, bytes).catch(async error => {
        throw await blamingSpace(error, uri, bytes.length);
    });
    // What cannot be flushed can at least be read back.
    if (abilitiesAt(uri).flushes === 'nothing' && !sameBytes((await readSidecar(uri))?.bytes ?? new Uint8Array(), bytes))
        throw new UserError(_('what was written did not arrive whole'));
}

/**
 * Puts `bytes` in place by a rename, if the sidecar is still `expected` (null: absent). Returns false
 * on a clash. GIO's own `replace_contents()` would not do: on a full disk it keeps the fragment.
 */
export async function replaceSidecar(
    uri: string, expected: SidecarContents | null, bytes: Uint8Array,
): Promise<boolean> {
    const target = await resolveLinks(uri);
    const [folder, place] = [parentUri(target)!, abilitiesAt(target)];
    if (!place.uploads)
        throw new UserError(_('this device cannot store sidecars; import the photo first'));
    return Writer.during(folder, async writer => {
        const hidden = hiddenNamesFor(target, writer.newId());
        let [spare, isWritten]: [string | null, boolean] = [hidden.fresh, false];
        try {
            await writeFresh(hidden.fresh, bytes);
            isWritten = true;
            if (expected)
                await copyOwnership(target, fileFor(hidden.fresh));
            const isPlaced = await writer.inTurn(target, () => putInPlace(target, expected, hidden));
            // On some devices a name that was renamed away still means its file, so it is not touched again.
            if (isPlaced)
                spare = expected && !place.replaces ? hidden.former : null;
            return isPlaced;
        } catch (error) {
            if (error instanceof Interrupted) {
                spare = null;
                writer.leaveUntidy(folder);
            }
            if (isIoError(error, Gio.IOErrorEnum.EXISTS) || (isWritten && isMissing(error)))
                return false;
            throw error;
        } finally {
            if (spare)
                await remove(spare).catch(() => writer.leaveUntidy(folder));
        }
    });
}

/** Makes the file newer than `time`, by as little as its disk can store. Returns its new time. */
export async function makeNewerThan(uri: string, time: number): Promise<number> {
    const modified = async () => stampOf(await queryInfo(uri, STAMP_ATTRIBUTES)).modified;
    for (const step of abilitiesAt(uri).keepsTimes ? [1e3, 2e6] : []) {
        if (await modified() > time)
            break;
        await fileFor(uri).set_attributes_async(timeInfo(time + step), Gio.FileQueryInfoFlags.NONE, PRIORITY, null)
            .catch(() => {});
    }
    return modified();
}
