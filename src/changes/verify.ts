// The checks that every plan passes before a file is touched. Clashes of names are found in placement.ts.
import GLib from 'gi://GLib';

import {forEachInSlices, mapLimited} from '../base/async.js';
import {getOrCreate, unique} from '../base/collections.js';
import {causeOf} from '../base/errors.js';
import {_} from '../base/i18n.js';
import {describeLocation, nameOf, queryInfo} from '../filedata/locations.js';
import {type Disk, nameFault, type Place} from './disks.js';
import {claimedByJournals} from './journal.js';
import {type FileChange, folderOf, type ShotChange} from './plan.js';
import type {Planner} from './planner.js';

const PARALLEL_QUERIES = 16;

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

async function checkFolders(planner: Planner): Promise<Map<string, Place>> {
    const places = new Map<string, Place>();
    for (const [folder, writes] of await foldersOf(planner.plan.shots)) {
        try {
            const place = await planner.places.get(folder);
            places.set(folder, place);
            const fault = place.missing.map(uri => nameFault(nameOf(uri), place.disk)).find(Boolean);
            if (!place.isFolder)
                planner.refuse(_('“%s” is not a folder', describeLocation(place.existing)));
            else if (writes && !place.writable)
                planner.refuse(_('The folder “%s” is read-only', describeLocation(place.existing)));
            else if (fault)
                planner.refuse(_('Cannot make “%s”: %s', describeLocation(folder), fault));
        } catch (error) {
            planner.refuse(_('Cannot read “%s”: %s', describeLocation(folder), causeOf(error)));
        }
    }
    return places;
}

/** Also notes which folders each shot has to make. */
async function checkTargets(planner: Planner, places: Map<string, Place>): Promise<void> {
    const needs = new Map<string, {disk: Disk; folder: string; bytes: number}>();
    await forEachInSlices(planner.plan.shots, shot => {
        const folders = [];
        for (const file of shot.files) {
            const place = file.to && places.get(folderOf(file.to));
            if (!place)
                continue;
            const {disk, missing, existing} = place;
            folders.push(...missing, ...(file.trashNote && places.get(folderOf(file.trashNote.uri))?.missing) ?? []);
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
    const claimed = await claimedByJournals(stateFolder);
    const toRead: string[] = [];
    await forEachInSlices(shots, ({files}) => {
        const busy = files.flatMap(({from, to}) => [from, to ?? from]).find(uri =>
            claimed.has(uri) || context.isClaimed(uri),
        );
        if (busy)
            planner.refuse(_('“%s” is part of another change that has not finished', describeLocation(busy)));
        toRead.push(...files.filter(writesData).map(file => file.from));
    });
    await mapLimited(toRead, PARALLEL_QUERIES, async uri => {
        try {
            const info = await queryInfo(uri, 'access::can-read');
            if (info.has_attribute('access::can-read') && !info.get_attribute_boolean('access::can-read'))
                planner.refuse(_('Cannot read “%s”: %s', describeLocation(uri), _('permission was denied')));
        } catch (error) {
            planner.refuse(_('Cannot read “%s”: %s', describeLocation(uri), causeOf(error)));
        }
    });
}

/** Adds every reason why the plan could fail to its problems. */
export async function verify(planner: Planner): Promise<void> {
    const {plan} = planner;
    const places = await checkFolders(planner);
    await checkTargets(planner, places);
    await checkSources(planner);
    for (const folder of await planner.look.folders()) {
        for (const [name, error] of folder.unreadable)
            planner.refuse(
                _('Cannot look for sidecars in “%s”: %s', `${describeLocation(folder.uri)}/${name}`, causeOf(error)),
            );
    }
    const disks = [...places.values()].map(place => place.disk);
    plan.roots = unique(disks.map(disk => disk.root));
    plan.ignoresCase = disks.some(disk => disk.windowsNames);
    plan.problems = [...new Map(plan.problems.map(problem => [problem.message, problem])).values()];
}
