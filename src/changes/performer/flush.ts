// Waits until files, and folders' lists of names, are on disk.
import Gio from 'gi://Gio';

import {unique} from '../../base/collections.js';
import {UserError} from '../../base/errors.js';
import {_} from '../../base/i18n.js';
import {fileFor, pathOrUri} from '../../filedata/locations.js';
import {abilitiesAt} from '../../filedata/places.js';
import {folderOf} from '../plan.js';
import {isTemporary} from '../steps.js';
import {canFsync, DD, fsyncAll, reportsErrors, runTool, runToolMeanwhile, SYNC, SYNC_FILE_SYSTEM} from './flushers.js';

/** Past this many files, it is quicker to have the whole disk written first than to wait for each in turn. */
const MANY_FILES = 256;
const OWNER_WRITE = 0o200;
const {NONE} = Gio.FileQueryInfoFlags;

const flushable = (uris: Iterable<string>) => [...uris].filter(uri => abilitiesAt(uri).flushes !== 'nothing');
const failure = (complaint: string) => new UserError(_('Cannot write to the disk: %s', complaint));

/** Whether a failure to flush these files would be heard of. */
export function canTrustFlush(uris: string[]): boolean {
    const paths = flushable(uris).map(pathOrUri);
    return paths.length === 0 || canFsync(paths) || reportsErrors(SYNC) || reportsErrors(DD);
}

/** Our own read-only copies are made writable meanwhile. Somebody's read-only original is not touched. */
function flushByDd(uris: string[]): string | null {
    const infos = new Map(uris.map(uri => [uri, fileFor(uri).query_info('access::can-write,unix::mode', NONE, null)]));
    const locked = uris.filter(uri => !infos.get(uri)!.get_attribute_boolean('access::can-write'));
    const foreign = new Set(locked.filter(uri => !isTemporary(uri)));
    const setModes = (extra: number) => locked.filter(isTemporary).forEach(uri => fileFor(uri)
        .set_attribute_uint32('unix::mode', infos.get(uri)!.get_attribute_uint32('unix::mode') | extra, NONE, null));
    setModes(OWNER_WRITE);
    try {
        return runTool(DD, uris.filter(uri => !foreign.has(uri)).map(pathOrUri)) ??
            runTool(SYNC, [...foreign].map(pathOrUri));
    } finally {
        setModes(0);
    }
}

function complaintOf(uris: string[], areFolders: boolean): string | null {
    const paths = uris.map(pathOrUri);
    if (paths.length === 0)
        return null;
    if (canFsync(paths))
        return fsyncAll(paths);
    // The kernel reports a failed write only once, so a tool that would hide it must not be the first to ask.
    return areFolders || reportsErrors(SYNC) || !reportsErrors(DD) ? runTool(SYNC, paths) : flushByDd(uris);
}

export function flush(uris: Iterable<string>): void {
    const files = flushable(uris);
    if (files.length > MANY_FILES)
        runTool(SYNC_FILE_SYSTEM, [pathOrUri(folderOf(files[0]!))]);
    const complaint = complaintOf(files, false);
    if (complaint !== null)
        throw failure(complaint);
}

/** For files that Sheaf did not write. A read-only disk has nothing to store, and may refuse to be asked. */
export function flushOriginals(uris: string[]): void {
    const readOnly = unique(flushable(uris).map(folderOf)).filter(folder =>
        fileFor(folder).query_filesystem_info('filesystem::readonly', null).get_attribute_boolean('filesystem::readonly'));
    flush(uris.filter(uri => !readOnly.includes(folderOf(uri))));
}

/** Where a failure could be told from a file system that cannot flush a folder, it throws. */
export function flushFolders(uris: Iterable<string>): void {
    const folders = flushable(uris);
    const isStrict = (uri: string) => abilitiesAt(uri).flushes === 'everything';
    const complaint = complaintOf(folders.filter(isStrict), true);
    complaintOf(folders.filter(uri => !isStrict(uri)), true);
    if (complaint !== null)
        throw failure(complaint);
}

/** For folders that may have gone, where a failure loses nothing. */
export function tryFlushingFolders(uris: Iterable<string>): void {
    complaintOf(flushable(uris), true);
}

/**
 * Gets the disk writing while work goes on, and leaves `flush()` little to wait for. Resolves with the
 * error, if any, which must be heeded: the kernel reports a failed write only once.
 */
export async function flushAhead(uris: string[]): Promise<unknown> {
    const paths = flushable(uris).map(pathOrUri);
    const complaint = paths.length > 0 && reportsErrors(SYNC) ? await runToolMeanwhile(SYNC, paths) : null;
    return complaint === null ? null : failure(complaint);
}
