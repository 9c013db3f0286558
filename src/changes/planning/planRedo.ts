// The plan that makes an undone change again, checked like any other.
import {UserError} from '../../base/errors.js';
import {_} from '../../base/i18n.js';
import {withoutExtension} from '../../base/names.js';
import {roughlySameStamp} from '../../filedata/fileData.js';
import {describeLocation, fileFor} from '../../filedata/locations.js';
import {folderAndName} from '../../filedata/lookup.js';
import {variantOf} from '../../filedata/rules.js';
import type {HistoryEntry} from '../history.js';
import type {FileChange, Plan, ShotChange} from '../plan.js';
import {arrivalOf, place} from './placement.js';
import {type Environment, Planner} from './planner.js';
import {finishRemoval, partialRemoval, type RemovableRole, removalOf} from './planRemoval.js';
import {areConnected, eachShotOf, nameIn, type Policy} from './planUndo.js';
import {addTransfers} from './transfers.js';

/** The file as it is now, which must be the photo that it was. */
async function sourceOf(planner: Planner, was: FileChange) {
    const file = await planner.look.file(was.from);
    if (!file)
        throw new UserError(_('“%s” does not exist', describeLocation(was.from)));
    if (file.role !== 'sidecar' && (file.size !== was.size ||
        ((await planner.survey.get(file.folder)).disk.keepsTimes && !roughlySameStamp(file, was))))
        throw new UserError(_('“%s” is not the file that was put there', describeLocation(file.uri)));
    return file;
}

function destinationOf({to}: FileChange): {folder: string; stem: string} {
    const {folder, name} = folderAndName(to!);
    return {folder: fileFor(folder).get_uri(), stem: variantOf(withoutExtension(name), name.split('.').at(-1)).stem};
}

/** Files that have joined a shot since come along. */
async function redoTransfers(planner: Planner, entry: HistoryEntry, policy: Policy): Promise<void> {
    const arrivals = await eachShotOf(planner, entry, policy, async ({id, files}) => {
        const shot = await planner.look.shot((await sourceOf(planner, files[0]!)).uri);
        const {folder, stem} = destinationOf(files[0]!);
        const arrival = arrivalOf(planner, shot, folder, stem);
        const names = arrival.namesFor(stem).map((name, index) => {
            const was = files.find(({from}) => from === shot.files[index]!.uri);
            return was ? nameIn(folder, was.to!) : name;
        });
        const frees = entry.kind === 'rename' ? shot.files.map(file => file.name) : [];
        return {...arrival, id, namesFor: () => names, frees};
    });
    await addTransfers(planner, await place(planner, arrivals, policy), entry.kind === 'copy');
}

/** The very same files, to the same names on each side. */
async function redoImport(planner: Planner, entry: HistoryEntry, policy: Policy): Promise<void> {
    const arrivals = await eachShotOf(planner, entry, policy, async change => {
        const files = [];
        for (const was of change.files) {
            const {size, modified} = await sourceOf(planner, was);
            files.push({...was, size, modified, copy: undefined, supersedes: undefined});
        }
        const [main, mirror] = [false, true].map(isBackup =>
            change.files.filter(file => Boolean(file.isBackup) === isBackup))
            .filter(side => side.length > 0).map(side => {
                const {folder} = destinationOf(side[0]!);
                return {folder, partial: change.partial, namesFor: () => side.map(({to}) => nameIn(folder, to!))};
            });
        const {name, stem} = change;
        return {...main!, mirror, name, stem, frees: [], change: {...change, files, folders: undefined}};
    });
    (await place(planner, arrivals, policy)).forEach(({arrival}) => planner.add(arrival.change));
}

async function redoTrash(planner: Planner, entry: HistoryEntry, policy: Policy): Promise<Plan> {
    const removals = await eachShotOf(planner, entry, policy, async ({id, name, stem, partial, files}: ShotChange) => {
        const file = await sourceOf(planner, files[0]!);
        if (file.role === 'sidecar' && file.shot)
            throw new UserError(_('“%s” is no longer an orphan', describeLocation(file.uri)));
        if (!file.shot)
            return {id, name, stem, partial, folder: file.folder, files: [file]};
        const removal = partial
            ? await partialRemoval(planner, file.shot, file.role as RemovableRole)
            : removalOf(file.shot);
        return removal && {...removal, id};
    });
    return finishRemoval(planner, removals.flatMap(removal => removal ?? []));
}

export async function planRedo(environment: Environment, entry: HistoryEntry, policy: Policy = 'fail'): Promise<Plan> {
    const planner = new Planner(entry.kind, environment);
    planner.plan.redoes = entry.id;
    if (!await areConnected(planner, entry))
        return planner.plan;
    if (entry.kind === 'trash')
        return redoTrash(planner, entry, policy);
    await (entry.kind === 'import' ? redoImport : redoTransfers)(planner, entry, policy);
    return planner.finish();
}
