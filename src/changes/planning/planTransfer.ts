// Plans for copy, move and rename.
import {unique} from '../../base/collections.js';
import {_} from '../../base/i18n.js';
import {displayName} from '../../base/names.js';
import {cannotRead, describeLocation, resolveLinks} from '../../filedata/locations.js';
import type {Look} from '../../filedata/lookup.js';
import type {Shot} from '../../filedata/shot.js';
import type {ConflictChoices, Plan} from '../plan.js';
import {highestNumberIn} from './numbering.js';
import {Pattern, stemFault} from './pattern.js';
import {arrivalOf, place, policyFor, settleConflict} from './placement.js';
import {type Environment, Planner} from './planner.js';
import {addTransfers} from './transfers.js';

/** The real location of a folder that must exist; null, with the problem noted, where it does not. */
export async function existingFolder(planner: Planner, uri: string): Promise<string | null> {
    const location = await resolveLinks(uri);
    try {
        const {missing, isFolder} = await planner.survey.get(location);
        if (missing.length > 0)
            planner.refuse(_('The folder “%s” does not exist; make it first', describeLocation(uri)));
        else if (!isFolder)
            planner.refuse(_('“%s” is not a folder', describeLocation(uri)));
        else
            return location;
    } catch (error) {
        planner.refuse(cannotRead(uri, error));
    }
    return null;
}

export async function planTransfer(
    environment: Environment, kind: 'copy' | 'move', photos: string[], destination: string,
    choices: ConflictChoices = 'fail',
): Promise<Plan> {
    const planner = new Planner(kind, environment);
    const shots = await planner.shotsOf(photos);
    const folder = await existingFolder(planner, destination);
    if (folder === null)
        return planner.finish();

    const arrivals = shots.flatMap(shot => {
        const arrival = arrivalOf(planner, shot, folder, shot.stem);
        if (shot.folder !== folder)
            return arrival;
        if (kind === 'copy')
            return {...arrival, conflict: _('“%s” would be copied onto itself', describeLocation(shot.primary.uri))};
        const reason = _('“%s” is already in that folder', displayName(shot.name));
        settleConflict(planner, arrival, reason, policyFor(arrival, choices) !== 'fail');
        return [];
    });
    await addTransfers(planner, await place(planner, arrivals, choices), kind === 'copy');
    return planner.finish();
}

/** The pattern's result for each shot. `{next}` goes on from what `folders` hold, apart from these shots. */
export async function stemsFor(
    planner: Planner, pattern: Pattern, shots: Shot[], folders: string[],
): Promise<string[]> {
    const subjects = await pattern.subjectsOf(shots, planner.environment.readEmbedded);
    const leaving = new Set(planner.plan.kind === 'rename' ? shots : []);
    pattern.countOn(subjects, await highestNumberIn(folders, pattern, planner.look, leaving));
    return subjects.map(subject => pattern.spell(subject));
}

export interface RenamePreview {
    before: string;
    after: string;
    problem: string | null;
}

/** `look` lets a preview try pattern after pattern without listing again. Throws a `PatternError`. */
export async function planRename(
    environment: Environment, patternText: string, photos: string[], choices: ConflictChoices = 'fail', look?: Look,
): Promise<Plan & {preview: RenamePreview[]}> {
    const planner = new Planner('rename', environment, look);
    const pattern = new Pattern(patternText, planner.look.naming);
    const shots = await planner.shotsOf(photos);
    const stems = await stemsFor(planner, pattern, shots, unique(shots.map(shot => shot.folder)));

    const preview: RenamePreview[] = [];
    const arrivals = shots.flatMap((shot, index) => {
        const stem = stems[index]!;
        const arrival = arrivalOf(planner, shot, shot.folder, stem, shot.files);
        const fault = stemFault(stem, false);
        const row = {before: shot.name, after: arrival.namesFor(stem)[0]!, problem: fault};
        preview.push(row);
        if (fault)
            planner.refuse(_('Cannot rename “%s” to “%s”: %s', displayName(shot.name), displayName(stem), fault));
        // A shot that keeps its name stays where it is, and others must go round it.
        if (stem === shot.stem)
            planner.plan.skipped.push({
                name: shot.name,
                reason: _('“%s” already has that name', displayName(shot.name)),
            });
        return fault || stem === shot.stem ? [] : {...arrival, frees: shot.files.map(file => file.name), row};
    });
    const placed = await place(planner, arrivals, choices, ({row}, conflict) => {
        row.problem = conflict;
    });
    await addTransfers(planner, placed, false);
    return {...await planner.finish(), preview};
}
