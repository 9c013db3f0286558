// Plans for trash and permanent delete: whole shots, one kind of member, or orphans.
import GLib from 'gi://GLib';

import {forEachInSlices, mapLimited} from '../../base/async.js';
import {groupBy} from '../../base/collections.js';
import {causeOf} from '../../base/errors.js';
import {_} from '../../base/i18n.js';
import {displayName, withoutExtension} from '../../base/names.js';
import type {FileData} from '../../filedata/fileData.js';
import {describeLocation, resolveLinks} from '../../filedata/locations.js';
import {folderAndName} from '../../filedata/lookup.js';
import {matchInShot} from '../../filedata/matching.js';
import type {Shot} from '../../filedata/shot.js';
import {editBetween, isEmptyEdit} from '../../metadata/marks.js';
import {changesBytes, prepareEdit, readMarks} from '../../metadata/shotMarks.js';
import type {Plan, ShotChange} from '../plan.js';
import {changeOf, companionFolders, type Environment, Planner} from './planner.js';
import {TrashCan} from './trashCan.js';

export type RemovalKind = 'trash' | 'delete';
export const REMOVABLE_ROLES = ['raw', 'image'] as const;
export type RemovableRole = typeof REMOVABLE_ROLES[number];

type Removal = Pick<ShotChange, 'name' | 'stem' | 'folder' | 'partial' | 'sidecars'> & {files: FileData[]};

export const removalOf = ({name, stem, folder, files}: Shot): Removal => ({name, stem, folder, files});

/** The members of one role, with the companions that would be left naming nothing. */
function partOf(planner: Planner, shot: Shot, role: RemovableRole): FileData[] {
    const remaining = shot.media.filter(file => file.role !== role).map(file => withoutExtension(file.name));
    return shot.files.filter(file => {
        if (file.role !== 'sidecar')
            return file.role === role;
        const {claim, member} = matchInShot(planner.look.naming, shot, file);
        const namesShot = !claim.extension && !claim.cut &&
            [shot.stem, ...remaining].some(stem => stem.toLowerCase() === claim.stem.toLowerCase());
        return member.role === role && !namesShot;
    });
}

/** The sidecars to write so that what remains of a shot has the marks that the whole had. */
async function keepingMarks(planner: Planner, shot: Shot, removed: FileData[]): Promise<ShotChange['sidecars']> {
    const rest = {folder: shot.folder, stem: shot.stem, files: shot.files.filter(file => !removed.includes(file))};
    const [whole, remaining] = await Promise.all([shot, rest].map(each => readMarks(each, planner.marksAccess)));
    planner.plan.warnings.push(...whole!.problems);
    const edit = editBetween(remaining!.marks, whole!.marks);
    if (isEmptyEdit(edit))
        return undefined;
    const {edits} = await prepareEdit(rest, edit, planner.marksAccess);
    return Promise.all(edits.filter(changesBytes).map(async ({uri, before, after}) => ({
        uri: before ? await resolveLinks(uri) : uri,
        base64: GLib.base64_encode(after),
        ...before && {replaces: {size: before.bytes.length, modified: before.modified}},
    })));
}

export async function partialRemoval(planner: Planner, shot: Shot, role: RemovableRole): Promise<Removal | null> {
    const name = displayName(shot.name);
    if (!shot.has(role) || shot.media.every(file => file.role === role)) {
        const reason = shot.has(role)
            ? _('“%s” would have no photo left', name)
            : _('“%s” has no file of that kind', name);
        planner.plan.skipped.push({name: shot.name, reason});
        return null;
    }
    const files = partOf(planner, shot, role);
    try {
        return {
            ...removalOf(shot),
            name: files[0]!.name,
            files,
            partial: true,
            sidecars: await keepingMarks(planner, shot, files),
        };
    } catch (error) {
        planner.refuse(_('The rating of “%s” could not be kept. %s', name, causeOf(error)));
        return null;
    }
}

/** A camera protects a keeper by making it read-only, which stops no rename or delete on a disk. */
async function warnOfProtected({plan, look}: Planner, removals: Removal[]): Promise<void> {
    const folders = new Map((await look.folders()).map(folder => [folder.uri, folder]));
    const names = removals.filter(({folder, files}) => folders.get(folder)!.protects(files)).map(({name}) => name);
    plan.protectedShots = names;
    for (const name of names)
        plan.warnings.push(_('“%s” is protected: it was made read-only, in the camera or since', displayName(name)));
}

export async function finishRemoval(planner: Planner, removals: Removal[]): Promise<Plan> {
    await warnOfProtected(planner, removals);
    const trashes = new Map<string, TrashCan | null>();
    const known = new Map<string, TrashCan>();
    for (const {folder, files} of planner.plan.kind === 'trash' ? removals : []) {
        if (trashes.has(folder))
            continue;
        trashes.set(folder, await TrashCan.for(files[0]!, planner.survey, known).catch(() => null));
        if (!trashes.get(folder))
            planner.refuse(_('There is no trash for “%s”', describeLocation(folder)), 'no-trash');
    }
    await forEachInSlices(removals, removal => {
        const trash = trashes.get(removal.folder);
        if (trash === null)
            return;
        const files = removal.files.map(file => {
            const slot = trash?.reserve(file);
            return slot ? {...changeOf(file, 'rename', slot.to), trashNote: slot.note} : changeOf(file, 'remove', null);
        });
        planner.add({...removal, files, vacates: companionFolders(removal.folder, files.map(({from}) => from))});
    });
    return planner.finish();
}

/** For a permanent delete: notes each shot that was named only by its sidecars, and refuses one named by a version. */
async function noteNamedBySidecar(planner: Planner, photos: string[]): Promise<void> {
    const named = await Promise.all(photos.map(uri => planner.look.file(uri)));
    for (const [shot, files] of groupBy(named.flatMap(file => file?.shot ? file : []), file => file.shot!)) {
        if (files.some(file => file.role !== 'sidecar'))
            continue;
        if (files.every(file => matchInShot(planner.look.naming, shot, file).claim.duplicate)) {
            planner.refuse(_('“%s” is only one version of the edits to “%s”. To delete the whole shot, name one of its photos',
                describeLocation(files[0]!.uri), displayName(shot.name)));
        }
        (planner.plan.unnamed ??= []).push(...shot.files.filter(file => !files.includes(file)).map(file => file.uri));
    }
}

export async function planRemoval(
    environment: Environment, kind: RemovalKind, photos: string[], only: RemovableRole | null = null,
): Promise<Plan> {
    const planner = new Planner(kind, environment);
    const shots = await planner.shotsOf(photos);
    if (kind === 'delete')
        await noteNamedBySidecar(planner, photos);
    if (!only)
        return finishRemoval(planner, shots.map(removalOf));

    const removals = (await mapLimited(shots, shot => partialRemoval(planner, shot, only))).flatMap(each => each ?? []);
    if (removals.length === 0)
        planner.plan.skipped.splice(0).forEach(({reason}) => planner.refuse(reason));
    return finishRemoval(planner, removals);
}

/** Refuses a sidecar whose photo has turned up since it was listed. */
export async function planOrphanRemoval(environment: Environment, kind: RemovalKind, uris: string[]): Promise<Plan> {
    const planner = new Planner(kind, environment);
    const removals = [];
    for (const uri of uris) {
        const {folder, name} = folderAndName(uri);
        const file = (await planner.look.folder(folder)).files.get(name);
        if (file && !file.shot)
            removals.push({name, stem: withoutExtension(name), folder: file.folder, files: [file], partial: true});
        else
            planner.refuse(_('“%s” is no longer an orphan', describeLocation(uri)));
    }
    return finishRemoval(planner, removals);
}
