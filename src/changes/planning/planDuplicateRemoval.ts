import {_} from '../../base/i18n.js';
import {displayName} from '../../base/names.js';
import type {FileData} from '../../filedata/fileData.js';
import {describeLocation} from '../../filedata/locations.js';
import {identicalFiles} from '../duplicates.js';
import type {Plan} from '../plan.js';
import {type Environment, Planner} from './planner.js';
import {finishRemoval, removalOf} from './planRemoval.js';

/**
 * Trashes the shots of `photos`, given that the shots of `keepers` hold a copy of each of their photos. The bytes
 * are compared again, since they may have changed while the user was choosing. It warns of sidecars that differ.
 */
export async function planDuplicateRemoval(
    environment: Environment, photos: string[], keepers: string[],
): Promise<Plan> {
    const planner = new Planner('trash', environment);
    const leaving = new Set(await planner.shotsOf(photos));
    const staying = new Set((await planner.look.shots(keepers)).shots.filter(shot => !leaving.has(shot)));
    const sets = await identicalFiles([...staying, ...leaving].flatMap(shot => shot.files), {
        cancellable: environment.cancellable,
        onUnreadable: message => planner.refuse(message),
    });
    const keptCopies = new Map(sets.flatMap(set => {
        const kept = set.filter(file => staying.has(file.shot!));
        return set.map(file => [file, kept] as const);
    }));
    const keepersOf = (file: FileData) => keptCopies.get(file)?.map(copy => copy.shot) ?? [];

    for (const shot of leaving) {
        for (const file of shot.media.filter(each => keepersOf(each).length === 0))
            planner.refuse(_('No copy of “%s” would be left', describeLocation(file.uri)));
        // An equal sidecar counts only beside a copy of this photo.
        const twins = keepersOf(shot.primary);
        const unmatched = shot.files.filter(file =>
            file.role === 'sidecar' && file.size > 0 && !keepersOf(file).some(keeper => twins.includes(keeper)));
        for (const {uri} of unmatched) {
            planner.plan.warnings.push(_('“%s” may hold marks or edits that no other copy of “%s” has',
                describeLocation(uri), displayName(shot.name)));
        }
    }
    return finishRemoval(planner, [...leaving].map(removalOf));
}
