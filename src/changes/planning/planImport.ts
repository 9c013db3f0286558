// The plan for an import: every shot under a source, less what the destination already holds.
import {getOrCreate} from '../../base/collections.js';
import {causeOf} from '../../base/errors.js';
import {_} from '../../base/i18n.js';
import {displayName} from '../../base/names.js';
import {childUri, describeLocation, fileFor, resolveLinks} from '../../filedata/locations.js';
import type {Shot} from '../../filedata/shot.js';
import type {ConflictPolicy, Plan} from '../plan.js';
import {Contents} from './import/contents.js';
import {EarlierCopies} from './import/earlierCopies.js';
import {gatherPresses} from './import/presses.js';
import {shotsUnder} from './import/source.js';
import {Pattern, stemFault} from './pattern.js';
import {arrivalOf, place, type ShotArrival} from './placement.js';
import {type Environment, Planner} from './planner.js';
import {addTransfers} from './transfers.js';

export interface ImportEnvironment extends Environment {
    /** Kept from one plan to the next, it spares reading a card again. */
    digests?: Map<string, string>;
}

/** Null where the shot is there already. Where only some of its files are, the rest join them. */
async function newPartOf(
    planner: Planner, copies: EarlierCopies, shot: Shot, folder: string, stem: string,
): Promise<ShotArrival | null> {
    const earlier = await copies.of(shot, folder, stem);
    if (!earlier)
        return arrivalOf(planner, shot, folder, stem);
    const {joins, missing, differing} = earlier;
    planner.plan.leftBehind!.push(...differing.map(({uri}) => ({uri, reason: 'differs' as const})));
    if (missing.length > 0)
        return {...arrivalOf(planner, shot, folder, joins.stem, missing), partial: true};
    planner.plan.skipped.push({
        name: shot.name,
        isThere: true,
        reason: _('“%s” was imported before, as “%s”', displayName(shot.name), describeLocation(joins.primary.uri)),
    });
    return null;
}

function refusesAsInside(planner: Planner, folder: string, source: string): boolean {
    const isInside = folder === source || fileFor(folder).has_prefix(fileFor(source));
    if (isInside)
        planner.refuse(_('“%s” is inside the source, which an import never changes', describeLocation(folder)));
    return isInside;
}

/** Throws a `PatternError`. */
export async function planImport(
    environment: ImportEnvironment,
    source: string,
    destination: string,
    patternText: string,
    policy: ConflictPolicy = 'keep-both',
): Promise<Plan> {
    const planner = new Planner('import', environment);
    const pattern = new Pattern(patternText, planner.look.naming);
    const [from, root] = await Promise.all([resolveLinks(source), resolveLinks(destination)]);
    const contents = new Contents(environment.digests, environment.cancellable);
    const found = refusesAsInside(planner, root, from) ? [] : await shotsUnder(planner, from);
    const shots = await gatherPresses(found, planner, contents);
    planner.warnOfDistantMembers(shots);
    const paths = await pattern.apply(shots, environment.readEmbedded);

    const earlier = new EarlierCopies(planner, contents);
    const folders = new Map<string, Promise<string>>();
    const arrivals = [];
    for (const [index, shot] of shots.entries()) {
        const path = paths[index]!;
        const fault = stemFault(path, true);
        if (fault) {
            planner.refuse(_('Cannot import “%s” as “%s”: %s', displayName(shot.name), displayName(path), fault));
            continue;
        }
        const cut = path.lastIndexOf('/') + 1;
        const folder = await getOrCreate(
            folders, path.slice(0, cut), () => resolveLinks(fileFor(childUri(root, path.slice(0, cut))).get_uri()),
        );
        try {
            const arrival = await newPartOf(planner, earlier, shot, folder, path.slice(cut));
            if (arrival && !refusesAsInside(planner, folder, from))
                arrivals.push(arrival);
        } catch (error) {
            environment.cancellable?.set_error_if_cancelled();
            planner.refuse(
                _('Cannot import “%s” as “%s”: %s', displayName(shot.name), displayName(path), causeOf(error)),
            );
        }
    }
    await addTransfers(planner, await place(planner, arrivals, policy), true);
    return planner.finish();
}
