import {groupBy} from '../base/collections.js';
import {_} from '../base/i18n.js';
import {readFolder} from '../filedata/folder.js';
import {describeLocation} from '../filedata/locations.js';
import {familyOf, familyOfClaim} from '../filedata/matching.js';
import type {Naming} from '../filedata/naming.js';
import {doneShots, type Outcome, type Plan} from './plan.js';

/**
 * A note on each sidecar that another program wrote after the plan was made, and that its shot
 * therefore left behind. Only a change that copies data takes long enough for that to be likely.
 */
export async function findStragglers(plan: Plan, outcome: Outcome, naming: Naming): Promise<string[]> {
    const moved = doneShots(plan, outcome).filter(({files}) => files.some(({action}) => action === 'relocate'));
    const notes = [];
    for (const [uri, group] of groupBy(moved, shot => shot.folder)) {
        const families = new Set(group.map(shot => familyOf(shot.stem)));
        const folder = await readFolder(uri, naming).catch(() => null);
        for (const file of folder?.files.values() ?? []) {
            // A file's time may lag the clock by a tick.
            if (
                !file.shot && file.modified / 1000 >= plan.time - 1000 &&
                naming.claimsOf(file.name).some(claim => families.has(familyOfClaim(claim)))
            )
                notes.push(_('“%s” was written during the move, and stayed behind', describeLocation(file.uri)));
        }
    }
    return notes;
}
