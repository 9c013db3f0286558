// Everything under an import's source: the shots, and an account of whatever is in none.
import {unescapeUri} from '../../../base/names.js';
import type {Folder} from '../../../filedata/folder.js';
import {isHousekeepingFile, isHousekeepingFolder} from '../../../filedata/housekeeping.js';
import {cannotRead, childUri} from '../../../filedata/locations.js';
import {isCompanionFolder} from '../../../filedata/rules.js';
import type {Shot} from '../../../filedata/shot.js';
import {byName, sortInSlices} from '../../../filedata/sort.js';
import {readTree} from '../../../filedata/walk.js';
import type {Remnant} from '../../plan.js';
import type {Planner} from '../planner.js';

function remnantsIn(folder: Folder, source: string): Remnant[] {
    const {uri, naming, others, files, subfolders} = folder;
    const orphans = new Set(folder.orphans.map(file => file.name));
    const path = unescapeUri(uri.slice(source.length));
    const loose = [...others, ...[...files.values()].filter(file => !file.shot).map(file => file.name)]
        .filter(name => !isHousekeepingFile(`${path}/${name}`, naming.isMedia));
    const hidden = [...subfolders.keys()]
        .filter(name => name.startsWith('.') && !isCompanionFolder(name) && !isHousekeepingFolder(name));
    const reasonFor = (name: string) => name.startsWith('.') ? 'hidden' : orphans.has(name) ? 'orphan' : 'unknown-kind';
    return [...loose, ...hidden].map(name => ({uri: childUri(uri, name), reason: reasonFor(name)}));
}

/** In order of name. What cannot be read, or is no part of a shot, goes into the plan. */
export async function shotsUnder(planner: Planner, source: string): Promise<Shot[]> {
    const {plan, look: {naming}, environment: {cancellable}} = planner;
    const leftBehind = plan.leftBehind ??= [];
    const passOver = (uri: string, error: unknown) => {
        plan.warnings.push(cannotRead(uri, error));
        leftBehind.push({uri, reason: 'unreadable'});
        plan.isIncomplete = true;
    };
    try {
        const folders = await readTree(source, naming, passOver, cancellable);
        for (const {uri, unreadable} of folders)
            unreadable.forEach((error, name) => passOver(childUri(uri, name), error));
        // A companion folder is visited as a folder too, where its files belong to no shot.
        const members = new Set(folders.flatMap(folder =>
            [...folder.files.values()].filter(file => file.shot && file.name.includes('/')).map(file => file.uri)));
        const remnants = new Map(folders.flatMap(folder => remnantsIn(folder, source)).map(each => [each.uri, each]));
        remnants.forEach(remnant => members.has(remnant.uri) || leftBehind.push(remnant));
        return await sortInSlices(folders.flatMap(folder => [...folder.shots]), byName);
    } catch (error) {
        cancellable?.set_error_if_cancelled();
        planner.refuse(cannotRead(source, error));
        return [];
    }
}
