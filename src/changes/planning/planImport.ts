// The plan for an import: every shot under a source, less what the destination already holds.
import {getOrCreate, groupBy} from '../../base/collections.js';
import {causeOf, unlessMissing} from '../../base/errors.js';
import {_} from '../../base/i18n.js';
import {displayName, fold} from '../../base/names.js';
import {type FileData, roughlySameStamp, versionOf} from '../../filedata/fileData.js';
import {cannotRead, childUri, describeLocation, fileFor, nameOf, resolveLinks} from '../../filedata/locations.js';
import type {Shot} from '../../filedata/shot.js';
import {byName, sortInSlices} from '../../filedata/sort.js';
import {readTree} from '../../filedata/walk.js';
import {createDigester} from '../checksum.js';
import type {ConflictPolicy, Plan} from '../plan.js';
import {Pattern, stemFault} from './pattern.js';
import {addTransfers, arrivalOf, place, type ShotArrival} from './placement.js';
import {type Environment, Planner} from './planner.js';

export interface ImportEnvironment extends Environment {
    /** By `versionOf()`. Kept from one plan to the next, it spares reading a card again. */
    digests?: Map<string, string>;
}

/** Finds the copies that an earlier import made, by content. Each is matched once. */
class EarlierCopies {
    private readonly _bySize = new Map<string, Promise<Map<number, FileData[]>>>();
    private readonly _matched = new Set<FileData>();
    private readonly _digest = createDigester();

    constructor(private readonly _planner: Planner, private readonly _digests: Map<string, string>) {}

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
            if (await this._digestOf(candidate) === await this._digestOf(file)) {
                this._matched.add(candidate);
                return candidate;
            }
        }
        return null;
    }

    private async _digestOf(file: FileData): Promise<string> {
        const [version, {cancellable}] = [versionOf(file), this._planner.environment];
        if (!this._digests.has(version))
            this._digests.set(version, await this._digest(file.uri, () => cancellable?.set_error_if_cancelled()));
        return this._digests.get(version)!;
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
    // The copy's own XMP holds what was decided since, whatever it is called.
    const isFree = (file: FileData, index: number) =>
        !joins.files.some(each =>
            fold(each.name) === fold(names[index]!) || (each.extension === 'xmp' && file.extension === 'xmp'),
        );
    const files = shot.files.filter((file, index) =>
        file.role === 'sidecar' ? isFree(file, index) : missing.includes(file),
    );
    if (files.length > 0)
        return {...arrivalOf(planner, shot, folder, joins.stem, files), partial: true};
    planner.plan.skipped.push({
        name: shot.name,
        reason: _('“%s” was imported before, as “%s”', displayName(shot.name), describeLocation(joins.primary.uri)),
    });
    return null;
}

async function shotsUnder(planner: Planner, source: string): Promise<Shot[]> {
    const {plan, look: {naming}, environment: {cancellable}} = planner;
    const passOver = (uri: string, error: unknown) => {
        // Only root may look into it, and it holds no shoot.
        if (nameOf(uri) === 'lost+found')
            return;
        plan.warnings.push(cannotRead(uri, error));
        plan.isIncomplete = true;
    };
    try {
        const folders = await readTree(source, naming, passOver, cancellable);
        for (const {uri, unreadable} of folders)
            unreadable.forEach((error, name) => passOver(childUri(uri, name), error));
        return await sortInSlices(folders.flatMap(folder => [...folder.shots]), byName);
    } catch (error) {
        cancellable?.set_error_if_cancelled();
        planner.refuse(cannotRead(source, error));
        return [];
    }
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

    const earlier = new EarlierCopies(planner, environment.digests ?? new Map());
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
