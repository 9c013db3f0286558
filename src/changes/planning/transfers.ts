// Turns placed shots into the copies, renames and moves between disks that take them there.
import {forEachInSlices} from '../../base/async.js';
import {groupBy, unique} from '../../base/collections.js';
import type {FileData} from '../../filedata/fileData.js';
import {childUri, linkTarget} from '../../filedata/locations.js';
import type {Disk} from '../disks.js';
import {folderOf, PARTIAL_SUFFIX} from '../plan.js';
import type {Placed, ShotArrival} from './placement.js';
import {changeOf, companionFolders, type Planner} from './planner.js';

/** What interrupted changes left in the folders, by the file that each is part of. */
export async function partialFilesIn({look}: Planner, uris: string[]): Promise<Map<string, string[]>> {
    const folders = (await look.folders()).filter(({uri}) => uris.includes(uri));
    const partial = folders.flatMap(({uri, others}) =>
        [...others].filter(name => name.endsWith(PARTIAL_SUFFIX)).map(name => childUri(uri, name)));
    return groupBy(partial, uri => uri.slice(0, -PARTIAL_SUFFIX.length).replace(/(\.[^./]+)\.\d{1,2}$/, '$1'));
}

/** Adds placed shots to the plan, as copies or as moves. */
export async function addTransfers(
    planner: Planner, placed: (Placed<ShotArrival & {id?: number}>)[], keepsSource: boolean,
): Promise<void> {
    const disks = new Map<string, Disk>();
    const brittleLinks = new Set<FileData>();
    for (const {arrival: {shot, folder}} of placed) {
        for (const uri of [shot.folder, folder].filter(each => !disks.has(each)))
            disks.set(uri, (await planner.survey.get(uri)).disk);
        // A relative link would point nowhere from another folder, so its contents go instead.
        for (const file of shot.folder === folder ? [] : shot.files.filter(each => each.isLink)) {
            if (!(await linkTarget(file.uri))?.startsWith('/'))
                brittleLinks.add(file);
        }
    }
    const partialFiles = await partialFilesIn(planner, unique(placed.map(({arrival}) => arrival.folder)));
    await forEachInSlices(placed, ({arrival: {id, shot, files, folder, partial}, names}) => {
        const disk = disks.get(shot.folder)!;
        const canRename = (file: FileData, to: string) => disk.renames === 'anywhere'
            ? disk.id === disks.get(folder)!.id && !brittleLinks.has(file)
            : folderOf(file.uri) === folderOf(to);
        const changes = files.map((file, index) => {
            const to = childUri(folder, names[index]!);
            const change = changeOf(file, keepsSource ? 'copy' : canRename(file, to) ? 'rename' : 'relocate', to);
            return partialFiles.has(to) ? {...change, supersedes: partialFiles.get(to)} : change;
        }).filter(({from, to}) => from !== to);
        const vacates = keepsSource || folder === shot.folder
            ? []
            : companionFolders(shot.folder, changes.map(({from}) => from));
        const unmoved = folder === shot.folder ? names.filter((name, index) => name === files[index]!.name) : [];
        planner.add({
            ...id !== undefined && {id},
            name: shot.name,
            stem: shot.stem,
            folder: shot.folder,
            files: changes,
            ...partial && {partial},
            ...vacates.length > 0 && {vacates},
            ...unmoved.length > 0 && {unmoved},
        });
    });
}
