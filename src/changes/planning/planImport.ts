// The plan for an import: every shot under a source, less what the destination already holds.
import {getOrCreate, groupBy} from '../../base/collections.js';
import {causeOf, unlessMissing} from '../../base/errors.js';
import {_} from '../../base/i18n.js';
import {displayName, fold} from '../../base/names.js';
import {type FileData, roughlySameStamp} from '../../filedata/fileData.js';
import {childUri, describeLocation, fileFor, resolveLinks} from '../../filedata/locations.js';
import type {Shot} from '../../filedata/shot.js';
import type {ConflictPolicy, Plan} from '../plan.js';
import {Contents} from './import/contents.js';
import {shotsUnder} from './import/source.js';
import {Pattern, stemFault} from './pattern.js';
import {arrivalOf, place, type ShotArrival} from './placement.js';
import {type Environment, Planner} from './planner.js';
import {addTransfers} from './transfers.js';

export interface ImportEnvironment extends Environment {
    /** Kept from one plan to the next, it spares reading a card again. */
    digests?: Map<string, string>;
}

/** Finds the copies that an earlier import made, by content. Each is matched once. */
class EarlierCopies {
    private readonly _bySize = new Map<string, Promise<Map<number, FileData[]>>>();
    private readonly _matched = new Set<FileData>();

    constructor(private readonly _planner: Planner, readonly contents: Contents) {}

    async find(file: FileData, folder: string, stem: string): Promise<FileData | null> {
        const sizes = await getOrCreate(this._bySize, folder, async () => {
            const existing = await unlessMissing(this._planner.look.folder(folder));
            return groupBy([...existing?.shots ?? []].flatMap(shot => shot.media), each => each.size);
        });
        // A copy is known by its name or, once renamed, by its time; uncompressed RAWs all have one size.
        const alike = (sizes.get(file.size) ?? []).filter(each =>
            !this._matched.has(each) && each.extension === file.extension,
        );
        const named = alike.filter(each =>
            fold(each.shot!.stem).replace(/-\d+$/, '') === fold(stem) || fold(each.shot!.stem) === fold(stem),
        );
        for (const candidate of new Set([...named, ...alike.filter(each => roughlySameStamp(each, file))])) {
            if (await this.contents.areSame(candidate, file)) {
                this._matched.add(candidate);
                return candidate;
            }
        }
        return null;
    }
}

/** Null where the shot is there already. Where only some of its files are, the rest join them. */
async function newPartOf(
    planner: Planner, earlier: EarlierCopies, shot: Shot, folder: string, stem: string,
): Promise<ShotArrival | null> {
    const copies = new Map<FileData, FileData | null>();
    for (const file of shot.media)
        copies.set(file, await earlier.find(file, folder, stem));
    const missing = shot.media.filter(file => !copies.get(file));
    const joins = [...copies.values()].find(Boolean)?.shot;
    if (!joins)
        return arrivalOf(planner, shot, folder, stem);

    const names = arrivalOf(planner, shot, folder, joins.stem).namesFor(joins.stem);
    const files = [];
    for (const [index, file] of shot.files.entries()) {
        // The copy's own XMP holds what was decided since, whatever it is called.
        const rivals = joins.files.filter(each =>
            fold(each.name) === fold(names[index]!) || (each.extension === 'xmp' && file.extension === 'xmp'));
        if (file.role === 'sidecar' ? rivals.length === 0 : missing.includes(file))
            files.push(file);
        else if (file.role === 'sidecar' && !(await Promise.all(rivals.map(each => earlier.contents.areSame(each, file)))).includes(true))
            planner.plan.leftBehind!.push({uri: file.uri, reason: 'differs'});
    }
    if (files.length > 0)
        return {...arrivalOf(planner, shot, folder, joins.stem, files), partial: true};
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
    const shots = refusesAsInside(planner, root, from) ? [] : await shotsUnder(planner, from);
    planner.warnOfDistantMembers(shots);
    const paths = await pattern.apply(shots, environment.readEmbedded);

    const earlier = new EarlierCopies(planner, new Contents(environment.digests, environment.cancellable));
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
