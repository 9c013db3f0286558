// The plan that takes back an entry of the history, checked like any other.
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {mapLimited} from '../../base/async.js';
import {groupBy, unique} from '../../base/collections.js';
import {unlessMissing, UserError} from '../../base/errors.js';
import {_} from '../../base/i18n.js';
import {extensionOf, lastSegment, unescapeUri} from '../../base/names.js';
import {
    type FileData, roughlySameStamp, sameStamp, type Stamp, STAMP_ATTRIBUTES, stampOf,
} from '../../filedata/fileData.js';
import {cannotRead, childUri, describeLocation, fileFor, queryInfo} from '../../filedata/locations.js';
import {abilitiesAt} from '../../filedata/places.js';
import type {Shot} from '../../filedata/shot.js';
import {createDigester, type Digester, digestOfBytes} from '../checksum.js';
import {absentRoots} from '../disks.js';
import type {HistoryEntry} from '../history.js';
import type {FileChange, Fingerprint, Note, Plan, ShotChange} from '../plan.js';
import {arrivalOf, place, settleConflict} from './placement.js';
import {changeOf, type Environment, Planner} from './planner.js';
import {addTransfers} from './transfers.js';

export type Policy = 'fail' | 'skip';

export const nameIn = (folder: string, uri: string) => unescapeUri(uri.slice(childUri(folder, '').length));

async function queryStamp(uri: string, flags = Gio.FileQueryInfoFlags.NONE): Promise<Stamp | null> {
    const info = await unlessMissing(queryInfo(uri, STAMP_ATTRIBUTES, flags));
    return info && stampOf(info);
}

const digestOf = ({base64}: Note) => digestOfBytes(GLib.base64_decode(base64));

async function holds({uri, base64}: Note): Promise<boolean> {
    const loaded = await unlessMissing(fileFor(uri).load_contents_async(null));
    return loaded !== null && GLib.base64_encode(loaded[0]) === base64;
}

/** Whether a file holds what was copied. An unchanged stamp is taken on trust here; the performer reads it all. */
async function seemsToHold(uri: string, {size, digest}: Fingerprint, known: Stamp, read: Digester): Promise<boolean> {
    const stamp = await queryStamp(uri).catch(() => null);
    return stamp?.size === size && (sameStamp(known, stamp) || await read(uri, () => {}) === digest);
}

/** Runs `plan` on each shot of the entry. One that throws is a conflict, or is skipped. */
export async function eachShotOf<T>(
    planner: Planner, entry: HistoryEntry, policy: Policy, plan: (change: ShotChange) => Promise<T>,
): Promise<T[]> {
    const results = await mapLimited(
        entry.shots,
        change => plan(change).then(result => [result], error => {
            const reason = error instanceof UserError ? error.message : cannotRead(change.folder, error);
            settleConflict(planner, change, reason, policy === 'skip');
            return [];
        }),
    );
    return results.flat(1) as T[];
}

/** The shot that the change's files are in now. Its media must all be there; a sidecar may have gone. */
async function currentShot(planner: Planner, files: FileChange[]): Promise<Shot> {
    const shot = await planner.look.shot(files[0]!.to!);
    const missing = files.find(({to}) =>
        !shot.files.some(file => file.uri === to) &&
        planner.look.naming.isMedia(extensionOf(to!)) && !lastSegment(to!).startsWith('.'),
    );
    if (!missing)
        return shot;
    const location = describeLocation(missing.to!);
    throw new UserError(await queryStamp(missing.to!)
        ? _('“%s” is no longer part of its shot; rejoin them first', location)
        : _('“%s” does not exist', location));
}

/** Where times cannot be set, a later move and its undo leave a file as it was but for its time. */
const hasLostItsTime = (file: FileData, was: Stamp) => file.size === was.size && !abilitiesAt(file.uri).keepsTimes;

/** Files that have joined the shot since, such as a new sidecar, go back with it. */
async function undoMoves(planner: Planner, entry: HistoryEntry, policy: Policy): Promise<void> {
    const [read, earlier] = [createDigester(), new Map<string, Fingerprint>()];
    const arrivals = await eachShotOf(planner, entry, policy, async change => {
        const shot = await currentShot(planner, change.files);
        const arrival = arrivalOf(planner, shot, change.folder, change.stem);
        const names = arrival.namesFor(change.stem);
        for (const [index, file] of shot.files.entries()) {
            const moved = change.files.find(({to}) => to === file.uri);
            if (moved && file.role !== 'sidecar' && !roughlySameStamp(moved, file) &&
                !(moved.copy ? await seemsToHold(file.uri, moved.copy, moved.copy, read) : hasLostItsTime(file, moved)))
                throw new UserError(_('“%s” is not the file that was put there', describeLocation(file.uri)));
            if (moved?.copy)
                earlier.set(file.uri, {...moved.copy, modified: moved.modified});
            if (moved || change.unmoved?.includes(file.name))
                names[index] = moved ? nameIn(change.folder, moved.from) : file.name;
        }
        const frees = shot.folder === change.folder ? shot.files.map(file => file.name) : [];
        return {...arrival, id: change.id, namesFor: () => names, frees};
    });
    await addTransfers(planner, await place(planner, arrivals, policy), false);
    for (const file of earlier.size > 0 ? planner.plan.shots.flatMap(shot => shot.files) : [])
        file.earlier = earlier.get(file.from);
}

/** The removals that take back one side of a copy: `made`, and the sidecars that were written beside it. */
async function removalsOf(
    planner: Planner, change: ShotChange, made: FileChange[], read: Digester,
): Promise<FileChange[]> {
    const removals: FileChange[] = [];
    for (const file of (await currentShot(planner, made)).files) {
        const copied = made.find(({to}) => to === file.uri);
        const written = change.sidecars?.find(({uri}) => uri === file.uri);
        if (!copied && !written && change.partial)
            continue;
        const location = describeLocation(file.uri);
        const isAsMade = written
            ? await holds(written)
            : copied?.copy && await seemsToHold(file.uri, copied.copy, copied.copy, read);
        if (!isAsMade)
            throw new UserError(_('“%s” has been edited or added since the copy was made', location));
        // An export is a copy of nothing, and can be made again while its photo is there.
        const hasOriginal = copied
            ? await (copied.staged ? queryStamp(copied.from) : seemsToHold(copied.from, copied.copy!, copied, read))
            : !written!.basis || await read(written!.basis.uri, () => {}).catch(() => null) === written!.basis.digest;
        if (!hasOriginal)
            throw new UserError(_('“%s” may now be the only copy: its original is gone or has changed', location));
        removals.push({
            ...changeOf(file, 'remove', null),
            twin: copied?.staged ? undefined : copied?.from,
            digest: copied?.copy!.digest ?? digestOf(written!),
        });
    }
    return removals;
}

async function undoCopies(planner: Planner, entry: HistoryEntry, policy: Policy): Promise<void> {
    const read = createDigester();
    const changes = await eachShotOf(planner, entry, policy, async change => {
        const sides = [...groupBy(change.files, file => Boolean(file.isBackup)).values()];
        const {name, stem, folder} = await currentShot(planner, sides[0]!);
        const files = await Promise.all(sides.map(made => removalsOf(planner, change, made, read)));
        return {id: change.id, name, stem, folder, files: files.flat()};
    });
    changes.forEach(change => planner.add(change));
}

async function restoring({from, to, trashNote, size, modified}: FileChange): Promise<FileChange> {
    const stamp = await queryStamp(to!, Gio.FileQueryInfoFlags.NOFOLLOW_SYMLINKS);
    // The name may have gone to another file since the trash was emptied; the note tells.
    if (!stamp || !await holds(trashNote!))
        throw new UserError(_('“%s” is no longer in the trash', describeLocation(from)));
    return {action: 'rename', from: to!, to: from, size, modified, spentNote: trashNote};
}

async function undoTrash(planner: Planner, entry: HistoryEntry, policy: Policy): Promise<void> {
    const arrivals = await eachShotOf(planner, entry, policy, async ({id, name, stem, folder, partial, ...change}) => {
        const files = await Promise.all(change.files.map(restoring));
        const names = files.map(({to}) => nameIn(folder, to!));
        // A sidecar that only kept the rating goes again, unless it has been edited.
        for (const sidecar of (change.sidecars ?? []).filter(({replaces}) => !replaces)) {
            const stamp = await queryStamp(sidecar.uri);
            if (stamp && await holds(sidecar))
                files.push({action: 'remove', from: sidecar.uri, to: null, digest: digestOf(sidecar), ...stamp});
        }
        return {id, name, stem, folder, partial, files, namesFor: () => names, frees: []};
    });
    for (const {arrival: {id, name, stem, folder, files}} of await place(planner, arrivals, policy))
        planner.add({id, name, stem, folder, files});
}

export async function areConnected(planner: Planner, {roots}: HistoryEntry): Promise<boolean> {
    const absent = await absentRoots(roots);
    absent.forEach(root => planner.refuse(_('Connect “%s” first', describeLocation(root))));
    return absent.length === 0;
}

export async function planUndo(environment: Environment, entry: HistoryEntry, policy: Policy = 'fail'): Promise<Plan> {
    const planner = new Planner('undo', environment);
    planner.plan.undoes = entry.id;
    if (!await areConnected(planner, entry))
        return planner.plan;

    if (entry.kind === 'trash') {
        await undoTrash(planner, entry, policy);
    } else {
        await (entry.kind === 'move' || entry.kind === 'rename' ? undoMoves : undoCopies)(planner, entry, policy);
        const made = new Map(entry.shots.map(({id, folders = []}) => [id, [...folders].reverse()]));
        for (const shot of planner.plan.shots)
            shot.vacates = unique([...shot.vacates ?? [], ...made.get(shot.id)!]);
    }
    return planner.finish();
}
