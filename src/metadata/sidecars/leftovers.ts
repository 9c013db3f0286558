// The hidden files that an interrupted sidecar write leaves, and how they are cleared without loss.
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {sameBytes} from '../../base/bytes.js';
import {isMissing, unlessMissing} from '../../base/errors.js';
import {_} from '../../base/i18n.js';
import {extensionOf, nameToBytes} from '../../base/names.js';
import {Owner} from '../../base/ownership.js';
import {defaultStateFolder} from '../../base/state.js';
import {readAtMost} from '../../filedata/contents.js';
import type {Folder} from '../../filedata/folder.js';
import {listNames} from '../../filedata/listing.js';
import {childUri, describeLocation, fileFor, nameOf, parentUri, queryInfo} from '../../filedata/locations.js';
import {rename} from '../../filedata/renaming.js';
import {FOLDER_RECORD, recordFolder, recordNames} from './writers.js';

export const MAX_SIDECAR_BYTES = 8 * 1024 * 1024;

/** The writer, its count, the sidecar's name unless that is very long, and which version of it this is. */
const LEFTOVER = /^\.sheaf-([\da-f-]+)\.\d+\.(.*)\.(new|old)$/s;
/** Sheaf 0.1 did not say which sidecar it was writing. */
const NAMELESS = /^\.sheaf-[\da-f-]{36}\.new$/;
const MAX_NAME_BYTES = 200;
/** No write that is still under way is this old. */
const ABANDONED_SECONDS = 600;

/** Where a sidecar's next version is written, and where the last waits on a place that cannot replace in one step. */
export function hiddenNamesFor(uri: string, id: string): {fresh: string; former: string} {
    const name = nameToBytes(nameOf(uri)).length > MAX_NAME_BYTES ? '' : nameOf(uri);
    const base = childUri(parentUri(uri)!, `.sheaf-${id}.${name}`);
    return {fresh: `${base}.new`, former: `${base}.old`};
}

const isLeftover = (name: string) => LEFTOVER.test(name) || NAMELESS.test(name);

export const remove = (uri: string) => unlessMissing(fileFor(uri).delete_async(GLib.PRIORITY_DEFAULT, null));

async function isAbandoned(uri: string): Promise<boolean> {
    const info = await queryInfo(uri, 'time::modified');
    return Date.now() / 1000 - info.get_attribute_uint64('time::modified') > ABANDONED_SECONDS;
}

/** For what cannot be placed: it goes if some sidecar holds all of it, and comes into sight otherwise. */
async function removeOrReveal(folder: string, name: string, names: Set<string>): Promise<string[]> {
    const read = (each: string) => readAtMost(fileFor(childUri(folder, each)), MAX_SIDECAR_BYTES);
    const bytes = await read(name);
    let isSpare = bytes?.length === 0;
    for (const other of bytes ? [...names].filter(each => extensionOf(each) === 'xmp') : [])
        isSpare ||= await read(other).then(held => sameBytes(held!.subarray(0, bytes!.length), bytes!))
            .catch(() => false);
    if (isSpare) {
        await remove(childUri(folder, name));
        return [];
    }
    const revealed = childUri(folder, `recovered-${GLib.uuid_string_random().slice(0, 8)}.xmp`);
    await rename(childUri(folder, name), revealed);
    return [_('A sidecar from an interrupted write was kept as “%s”', describeLocation(revealed))];
}

async function clear(folder: string, name: string, names: Set<string>): Promise<string[]> {
    const [, , sidecar, version] = LEFTOVER.exec(name) ?? [];
    // The old version goes only once the new has its name, so a new one that lies about was never reported as saved.
    const wasReplaced = sidecar && names.has(sidecar) && !names.has(name.replace(/old$/, 'new'));
    if (version === 'new' || wasReplaced) {
        await remove(childUri(folder, name));
    } else if (sidecar && !names.has(sidecar)) {
        await rename(childUri(folder, name), childUri(folder, sidecar));
        names.add(sidecar);
    } else {
        return removeOrReveal(folder, name, names);
    }
    return [];
}

/** Returns notes for the user. The files of writers that `owner` knows to be dead go at once, and others once old. */
async function clearLeftovers(folder: string, owner: Owner): Promise<string[]> {
    const names = new Set(await listNames(folder));
    const notes = [];
    // Each old version before its new one, which is the sign that it was never replaced.
    for (const name of [...names].filter(isLeftover).sort().reverse()) {
        if (owner.outlives(LEFTOVER.exec(name)?.[1] ?? '') || await unlessMissing(isAbandoned(childUri(folder, name))))
            notes.push(...await unlessMissing(clear(folder, name, names)) ?? []);
    }
    return notes;
}

/** Clears what writers of whom there is no record have left in a folder that is listed anyway. Never rejects. */
export async function tidyFolder({uri, others}: Folder): Promise<string[]> {
    if (![...others].some(isLeftover))
        return [];
    try {
        const owner = new Owner(recordFolder(defaultStateFolder()));
        return await clearLeftovers(uri, owner).finally(() => owner.release());
    } catch {
        return [];
    }
}

/** Tidies the folders in which a process died while writing. One that cannot be reached keeps its record. */
export async function recoverSidecars(stateFolder: string, flushFolders: (uris: string[]) => void): Promise<string[]> {
    const names = await recordNames(stateFolder).catch(() => []);
    if (names.length === 0)
        return [];
    const [records, notes] = [recordFolder(stateFolder), [] as string[]];
    const owner = new Owner(records);
    for (const name of names.filter(each => owner.outlives(each.split('.')[0]!))) {
        const record = Gio.File.new_for_path(`${records}/${name}`);
        try {
            const folder = name.endsWith(FOLDER_RECORD) &&
                new TextDecoder().decode((await record.load_contents_async(null))[0]);
            if (folder) {
                notes.push(...await clearLeftovers(folder, owner));
                // Or a power cut could bring them back, once their record has gone.
                flushFolders([folder]);
            }
        } catch (error) {
            if (!isMissing(error))
                continue;
        }
        GLib.unlink(record.get_path()!);
    }
    owner.release();
    return notes;
}
