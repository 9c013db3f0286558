// The checks that every plan passes before a file is touched. Clashes of names are found in placement.ts.
import GLib from 'gi://GLib';

import {forEachInSlices, mapLimited} from '../../base/async.js';
import {getOrCreate, unique} from '../../base/collections.js';
import {causeOf} from '../../base/errors.js';
import {_} from '../../base/i18n.js';
import {cannotRead, describeLocation, nameOf, queryInfo} from '../../filedata/locations.js';
import {readClaims} from '../claims.js';
import {type Disk, type FolderFacts, nameFault} from '../disks.js';
import {type FileChange, folderOf, type ShotChange} from '../plan.js';
import type {Planner} from './planner.js';

const writesData = ({action}: FileChange) => action === 'copy' || action === 'relocate';

/** The folders of the plan, each with whether the plan writes in it. */
async function foldersOf(shots: ShotChange[]): Promise<Map<string, boolean>> {
    const folders = new Map<string, boolean>();
    const use = (uri: string, writes: boolean) => {
        const folder = folderOf(uri);
        folders.set(folder, writes || Boolean(folders.get(folder)));
    };
    await forEachInSlices(shots, ({files}) => {
        for (const {action, from, to, trashNote} of files) {
            use(from, action !== 'copy');
            for (const uri of [to, trashNote?.uri]) {
                if (uri)
                    use(uri, true);
            }
        }
    });
    return folders;
}

async function checkFolders(planner: Planner): Promise<Map<string, FolderFacts>> {
    const known = new Map<string, FolderFacts>();
    for (const [folder, writes] of await foldersOf(planner.plan.shots)) {
        try {
            const facts = await planner.survey.get(folder);
            known.set(folder, facts);
            const fault = facts.missing.map(uri => nameFault(nameOf(uri), facts.disk)).find(Boolean);
            if (!facts.isFolder)
                planner.refuse(_('“%s” is not a folder', describeLocation(facts.existing)));
            else if (writes && !facts.writable)
                planner.refuse(_('The folder “%s” is read-only', describeLocation(facts.existing)));
            else if (fault)
                planner.refuse(_('Cannot make “%s”: %s', describeLocation(folder), fault));
        } catch (error) {
            planner.refuse(cannotRead(folder, error));
        }
    }
    return known;
}

/** Also notes which folders each shot has to make. */
async function checkTargets(planner: Planner, known: Map<string, FolderFacts>): Promise<void> {
    const needs = new Map<string, {disk: Disk; folder: string; bytes: number}>();
    await forEachInSlices(planner.plan.shots, shot => {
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
                planner.refuse(_('Cannot make “%s”: %s', describeLocation(file.to!), fault));
            if (writesData(file))
                getOrCreate(needs, disk.root, () => ({disk, folder: existing, bytes: 0})).bytes += file.size;
        }
        if (folders.length > 0)
            shot.folders = unique(folders);
    });
    for (const {disk, folder, bytes} of needs.values()) {
        if (bytes > disk.free) {
            planner.refuse(
                _(
                    'There is too little space in “%s”: %s is needed and %s is free',
                    describeLocation(folder),
                    GLib.format_size(bytes),
                    GLib.format_size(disk.free),
                ),
            );
        }
    }
}

async function checkSources(planner: Planner): Promise<void> {
    const {plan: {shots}, environment: {context, stateFolder}} = planner;
    const claimOn = await readClaims(context, stateFolder);
    const toRead: string[] = [];
    await forEachInSlices(shots, ({files}) => {
        const claim = files.map(({from, to}) => claimOn(from) ?? (to && claimOn(to))).find(Boolean);
        if (claim)
            planner.refuse(claim);
        toRead.push(...files.filter(writesData).map(file => file.from));
    });
    await mapLimited(toRead, async uri => {
        try {
            const info = await queryInfo(uri, 'access::can-read');
            if (info.has_attribute('access::can-read') && !info.get_attribute_boolean('access::can-read'))
                planner.refuse(cannotRead(uri, _('permission was denied')));
        } catch (error) {
            planner.refuse(cannotRead(uri, error));
        }
    });
}

/** Adds every reason why the plan could fail to its problems. */
export async function verify(planner: Planner): Promise<void> {
    const {plan} = planner;
    const known = await checkFolders(planner);
    await checkTargets(planner, known);
    await checkSources(planner);
    for (const folder of await planner.look.folders()) {
        for (const [name, error] of folder.unreadable)
            planner.refuse(
                _('Cannot look for sidecars in “%s”: %s', `${describeLocation(folder.uri)}/${name}`, causeOf(error)),
            );
    }
    const disks = [...known.values()].map(facts => facts.disk);
    plan.roots = unique(disks.map(disk => disk.root));
    plan.ignoresCase = disks.some(disk => disk.windowsNames);
    plan.problems = [...new Map(plan.problems.map(problem => [problem.message, problem])).values()];
}
