// The plan for an export. It holds only names: the pictures are made once it is agreed, by `exporting.ts`.
import {_} from '../../base/i18n.js';
import {displayName} from '../../base/names.js';
import {childUri} from '../../filedata/locations.js';
import type {Shot} from '../../filedata/shot.js';
import type {ConflictChoices, Plan} from '../plan.js';
import {Pattern, stemFault} from './pattern.js';
import {place} from './placement.js';
import {changeOf, type Environment, Planner} from './planner.js';
import {existingFolder, stemsFor} from './planTransfer.js';

export const DEFAULT_EXPORT_PATTERN = '{name}';

/** `onShot` is told which shot each of the plan's is. Throws a `PatternError`. */
export async function planExport(
    environment: Environment, photos: string[], destination: string, patternText: string, choices: ConflictChoices = 'fail',
    onShot: (id: number, shot: Shot) => void = () => {},
): Promise<Plan> {
    const planner = new Planner('export', environment);
    const pattern = new Pattern(patternText, planner.look.naming);
    const [named, folder] = [await planner.shotsOf(photos), await existingFolder(planner, destination)];
    if (folder === null)
        return planner.finish();

    const shots = named.filter(shot => shot.primary.role !== 'video');
    for (const {name} of named.filter(shot => shot.primary.role === 'video')) {
        const reason = _('“%s” is a video, and only photos are exported', displayName(name));
        if (shots.length > 0)
            planner.plan.skipped.push({name, reason});
        else
            planner.refuse(reason);
    }
    const stems = await stemsFor(planner, pattern, shots, [folder]);
    const arrivals = shots.flatMap((shot, index) => {
        const [{name, primary}, stem] = [shot, stems[index]!];
        const fault = stemFault(stem, false);
        if (fault)
            planner.refuse(_('Cannot export “%s” as “%s”: %s', displayName(name), displayName(stem), fault));
        return fault ? [] : {shot, name, subject: primary.uri, folder, stem, namesFor: (each: string) => [`${each}.jpg`], frees: []};
    });
    for (const {arrival: {shot}, names} of await place(planner, arrivals, choices)) {
        onShot(planner.plan.shots.length, shot);
        const file = {...changeOf(shot.primary, 'copy', childUri(folder, names[0]!)), size: 0};
        planner.add({name: shot.name, stem: shot.stem, folder: shot.folder, files: [file]});
    }
    return planner.finish();
}
