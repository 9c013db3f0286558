// The checks that every plan passes before a file is touched. Clashes of names are found in placement.ts.
import GLib from 'gi://GLib';

import {forEachInSlices, mapLimited} from '../../base/async.js';
import {getOrCreate, unique} from '../../base/collections.js';
import {causeOf} from '../../base/errors.js';
import {_} from '../../base/i18n.js';
import {cannotRead, describeLocation, nameOf, queryInfo} from '../../filedata/locations.js';
import type {FileDataContext} from '../../filedata/context.js';
import type {Look} from '../../filedata/lookup.js';
import {readClaims} from '../claims.js';
import {type Disk, type FolderFacts, nameFault, type Survey} from '../disks.js';
import {type FileChange, folderOf, type Plan, type Problem, type ShotChange, touchedBy} from '../plan.js';

/** A plan, with the look at the disk that it was made from. */
interface Draft {
    plan: Plan;
    look: Look;
    survey: Survey;
    environment: {context: FileDataContext; stateFolder: string};
    refuse(message: string, kind?: Problem['kind']): void;
}

const writesData = ({action}: FileChange) => action === 'copy' || action === 'relocate';

enum Use {READING, DELETING, WRITING}

/** The folders of the plan, each with the most that it asks of them. */
async function foldersOf(shots: ShotChange[]): Promise<Map<string, Use>> {
    const folders = new Map<string, Use>();
    const note = (uri: string, use: Use) => {
        const folder = folderOf(uri);
        folders.set(folder, Math.max(use, folders.get(folder) ?? use));
    };
    await forEachInSlices(shots, ({files, sidecars = []}) => {
        for (const {action, from, to, trashNote} of files) {
            note(from, action === 'copy' ? Use.READING : Use.DELETING);
            for (const uri of [to, trashNote?.uri]) {
                if (uri)
                    note(uri, Use.WRITING);
            }
        }
        sidecars.forEach(({uri}) => note(uri, Use.WRITING));
    });
    return folders;
}

async function checkFolders(draft: Draft): Promise<Map<string, FolderFacts>> {
    const known = new Map<string, FolderFacts>();
    for (const [folder, use] of await foldersOf(draft.plan.shots)) {
        try {
            const facts = await draft.survey.get(folder);
            known.set(folder, facts);
            const fault = facts.missing.map(uri => nameFault(nameOf(uri), facts.disk)).find(Boolean);
            if (!facts.isFolder)
                draft.refuse(_('“%s” is not a folder', describeLocation(facts.existing)));
            else if (use === Use.WRITING && !facts.disk.uploads)
                draft.refuse(_('“%s” is on a device that can only give up its photos, and cannot take or rename any', describeLocation(folder)));
            // A device that takes nothing may still delete, which is asked of each file.
            else if (use !== Use.READING && !facts.writable && facts.disk.uploads)
                draft.refuse(_('The folder “%s” is read-only', describeLocation(facts.existing)));
            else if (fault)
                draft.refuse(_('Cannot make “%s”: %s', describeLocation(folder), fault));
        } catch (error) {
            draft.refuse(cannotRead(folder, error));
        }
    }
    return known;
}

/** Also notes which folders each shot has to make. */
async function checkTargets(draft: Draft, known: Map<string, FolderFacts>): Promise<void> {
    const needs = new Map<string, {disk: Disk; folder: string; bytes: number}>();
    await forEachInSlices(draft.plan.shots, shot => {
        const folders = [];
        for (const file of shot.files) {
            const facts = file.to && known.get(folderOf(file.to));
            if (!facts)
                continue;
            const {disk, missing, existing} = facts;
            folders.push(...missing, ...(file.trashNote && known.get(folderOf(file.trashNote.uri))?.missing) ?? []);
            const fault = file.size > disk.maxFileSize
                ? _('that disk cannot hold a file of 4 GiB or more')
                : nameFault(nameOf(file.to!), disk);
            if (fault)
                draft.refuse(_('Cannot make “%s”: %s', describeLocation(file.to!), fault));
            if (writesData(file))
                getOrCreate(needs, disk.root, () => ({disk, folder: existing, bytes: 0})).bytes += file.size;
        }
        if (folders.length > 0)
            shot.folders = unique(folders);
    });
    for (const {disk, folder, bytes} of needs.values()) {
        if (bytes > disk.free) {
            draft.refuse(
                _(
                    'There is too little space in “%s”: %s is needed and %s is free',
                    describeLocation(folder),
                    GLib.format_size(bytes),
                    GLib.format_size(disk.free),
                ),
                'no-space',
            );
        }
    }
}

async function checkSources(draft: Draft, known: Map<string, FolderFacts>): Promise<void> {
    const {plan: {kind, shots}, environment: {context, stateFolder}} = draft;
    const claimOn = await readClaims(context, stateFolder);
    // Half a shot may show on a card that is being changed now. What was interrupted may have been on another card.
    const busyOn = kind === 'import' ? await readClaims(context, stateFolder, {onlyRunning: true}) : () => null;
    const needs: [string, 'access::can-read' | 'access::can-delete'][] = [];
    await forEachInSlices(shots, shot => {
        const claim = touchedBy([shot], kind).map(claimOn).find(Boolean) ??
            shot.files.map(({from}) => busyOn(from)).find(Boolean);
        if (claim)
            draft.refuse(claim);
        for (const file of shot.files) {
            if (writesData(file))
                needs.push([file.from, 'access::can-read']);
            // With no rename to try first, a refusal would come when part of the shot has gone.
            if (file.action !== 'copy' && known.get(folderOf(file.from))?.disk.renames === 'never')
                needs.push([file.from, 'access::can-delete']);
        }
    });
    await mapLimited(needs, async ([uri, right]) => {
        try {
            const info = await queryInfo(uri, right);
            if (info.has_attribute(right) && !info.get_attribute_boolean(right)) {
                draft.refuse(right === 'access::can-read'
                    ? cannotRead(uri, _('permission was denied'))
                    : _('The device does not let “%s” be deleted; the photo or its card may be locked', describeLocation(uri)));
            }
        } catch (error) {
            draft.refuse(cannotRead(uri, error));
        }
    });
}

/** Adds every reason why the plan could fail to its problems. */
export async function verify(draft: Draft): Promise<void> {
    const {plan} = draft;
    const known = await checkFolders(draft);
    await checkTargets(draft, known);
    await checkSources(draft, known);
    for (const folder of await draft.look.folders()) {
        for (const [name, error] of folder.unreadable)
            draft.refuse(
                _('Cannot look for sidecars in “%s”: %s', `${describeLocation(folder.uri)}/${name}`, causeOf(error)),
            );
    }
    const disks = [...known.values()].map(facts => facts.disk);
    plan.roots = unique(disks.map(disk => disk.root));
    plan.ignoresCase = disks.some(disk => disk.windowsNames);
    plan.problems = [...new Map(plan.problems.map(problem => [problem.message, problem])).values()];
}
