// The plan for an import: every shot under a source, less what the destination and its backup already hold.
import {forEachInSlices, mapLimited} from '../../base/async.js';
import {causeOf} from '../../base/errors.js';
import {_} from '../../base/i18n.js';
import {displayName} from '../../base/names.js';
import type {FileData} from '../../filedata/fileData.js';
import {childUri, describeLocation, resolveLinks} from '../../filedata/locations.js';
import {isDistant} from '../../filedata/places.js';
import type {Shot} from '../../filedata/shot.js';
import {rememberingReader} from '../../metadata/cameraData.js';
import {isEmptyEdit, type MarksEdit} from '../../metadata/marks.js';
import {disconnected} from '../disks.js';
import {Held} from '../held.js';
import {readImported} from '../imported.js';
import type {ConflictPolicy, Plan} from '../plan.js';
import {Contents} from './import/contents.js';
import {creditEdits, creditsOn} from './import/credits.js';
import {EarlierCopies} from './import/earlierCopies.js';
import {gatherPresses} from './import/presses.js';
import {type ImportArrival, importArrival, type Side, sideOf, stemOn} from './import/sides.js';
import {shotsUnder} from './import/source.js';
import {Targets} from './import/targets.js';
import {highestNumberIn} from './numbering.js';
import {Pattern, stemFault, type Subject} from './pattern.js';
import {place, type Placed} from './placement.js';
import {changeOf, type Environment, Planner} from './planner.js';
import {partialFilesIn} from './transfers.js';

export interface ImportEnvironment extends Environment {
    /** Kept from one plan to the next, it spares reading a card again. */
    digests?: Map<string, string>;
}

export interface ImportOptions {
    /** A second folder, which gets the same files under the same names. */
    backup?: string;
    job?: string;
    /** Passes over photos that were imported before, wherever they are now. */
    skipKnown?: boolean;
    /** Made in the sidecars of the copies. */
    credits?: MarksEdit;
    /** Whether to take a shot that is new. */
    wants?(shot: Shot): boolean;
    /** Hears of each shot that has anything new, wanted or not, with the files that the destinations lack. */
    onNew?(shot: Shot, lacking: FileData[]): void;
}

const cannotImport = (shot: Shot, path: string, cause: string) =>
    _('Cannot import “%s” as “%s”: %s', displayName(shot.name), displayName(path), cause);

class Import {
    private readonly _copies: EarlierCopies;
    private _known = new Map<number, Set<string>>();

    constructor(
        private readonly _planner: Planner,
        private readonly _pattern: Pattern,
        private readonly _targets: Targets,
        private readonly _contents: Contents,
        private readonly _options: ImportOptions,
    ) {
        this._copies = new EarlierCopies(_planner, _contents);
    }

    async arrivalsOf(shots: Shot[]): Promise<ImportArrival[]> {
        const {environment, look} = this._planner;
        if (this._options.skipKnown)
            this._known = await readImported(environment.stateFolder);
        const found = new Map<Subject, Side[]>();
        for (const subject of await this._pattern.subjectsOf(shots, environment.readEmbedded)) {
            const path = this._pattern.spell(subject);
            try {
                const sides = await this._sidesFor(subject.shot, path);
                if (sides)
                    found.set(subject, sides);
            } catch (error) {
                environment.cancellable?.set_error_if_cancelled();
                this._planner.refuse(cannotImport(subject.shot, path, causeOf(error)));
            }
        }
        // Only shots that are new on every side take a number.
        const unnamed = [...found].flatMap(([subject, sides]) => sides.some(({earlier}) => earlier) ? [] : subject);
        this._pattern.countOn(unnamed, await highestNumberIn(this._targets.roots, this._pattern, look));
        return [...found].map(([subject, sides]) =>
            importArrival(look.naming, subject.shot, sides, this._pattern.spell(subject).split('/').at(-1)!));
    }

    async checkEarlierCopies(): Promise<void> {
        const [departed] = await this._copies.findDeparted();
        if (departed)
            this._planner.refuse(_('“%s” changed while it was being worked on', describeLocation(departed.uri)));
    }

    /** Null for a shot that is not taken; the plan says why. */
    private async _sidesFor(shot: Shot, path: string): Promise<Side[] | null> {
        const {plan} = this._planner;
        const [fault, cut, name] = [stemFault(path, true), path.lastIndexOf('/') + 1, displayName(shot.name)];
        if (fault) {
            this._planner.refuse(cannotImport(shot, path, fault));
            return null;
        }
        const sides: Side[] = [];
        for (const folder of await this._targets.foldersAt(path.slice(0, cut)))
            sides.push(sideOf(shot, folder, await this._copies.of(shot, folder, path.slice(cut))));
        const {earlier} = sides[0]!;
        plan.leftBehind!.push(...(earlier?.differing ?? []).map(({uri}) => ({uri, reason: 'differs' as const})));
        await this._dropKnown(shot, sides);

        const lacking = shot.files.filter(file => sides.some(({files}) => files.includes(file)));
        if (lacking.length > 0)
            this._options.onNew?.(shot, lacking);
        if (lacking.length > 0 && (this._options.wants?.(shot) ?? true))
            return sides;
        if (lacking.length > 0)
            plan.skipped.push({name: shot.name, reason: _('“%s” was not chosen', name)});
        else if (earlier)
            plan.skipped.push({name: shot.name, was: 'there', reason: _('“%s” was imported before, as “%s”', name, describeLocation(earlier.joins.primary.uri))});
        else
            plan.skipped.push({name: shot.name, was: 'known', reason: _('“%s” was imported before, and has been moved or trashed', name)});
        return null;
    }

    /** What has left the destination stays out of both sides. What is still there completes its backup. */
    private async _dropKnown(shot: Shot, sides: Side[]): Promise<void> {
        const gone: FileData[] = [];
        for (const file of shot.media.filter(each => sides[0]!.files.includes(each) && this._known.has(each.size))) {
            if (this._known.get(file.size)!.has(await this._contents.digestOf(file)))
                gone.push(file);
        }
        for (const side of gone.length > 0 ? sides : [])
            side.files = gone.length === shot.media.length ? [] : side.files.filter(file => !gone.includes(file));
    }

    async add(placed: Placed<ImportArrival>[]): Promise<void> {
        const [planner, {credits = {}}] = [this._planner, this._options];
        const edits = await mapLimited(placed, async ({arrival: {shot}}) => isEmptyEdit(credits)
            ? []
            : creditEdits(planner, shot, credits).catch(error => {
                    // A sidecar that cannot take the edit is no reason to leave a photo on the card.
                    planner.plan.warnings.push(
                        _('“%s” gets no creator, copyright or keywords: %s', displayName(shot.name), causeOf(error)),
                    );
                    return [];
                }));
        const partialFiles = await partialFilesIn(
            planner, placed.flatMap(({arrival}) => arrival.sides.map(side => side.folder)),
        );
        await forEachInSlices(placed.entries(), ([index, {arrival, stem}]) => {
            const {shot, sides} = arrival;
            const parts = sides.map((side, number) => {
                const names = (number > 0 ? arrival.mirror! : arrival).namesFor(stem);
                const {sidecars, replaced} = creditsOn(planner, shot, side, stemOn(side, arrival, stem), edits[index]!);
                const files = side.files.map((file, at) => changeOf(file, 'copy', childUri(side.folder, names[at]!)))
                    .filter((_change, at) => !replaced.includes(side.files[at]!))
                    .map(file =>
                        ({...file, supersedes: partialFiles.get(file.to!), ...number > 0 && {isBackup: true}}));
                return {files, sidecars};
            });
            const sidecars = parts.flatMap(part => part.sidecars);
            planner.add({
                name: shot.name,
                stem: shot.stem,
                folder: shot.folder,
                files: parts.flatMap(part => part.files),
                ...sidecars.length > 0 && {sidecars},
                ...sides.some(({earlier, files}) => earlier && files.length > 0) && {partial: true},
            });
        });
    }
}

/** Throws a `PatternError`. */
export async function planImport(
    environment: ImportEnvironment,
    source: string,
    destination: string,
    patternText: string,
    policy: ConflictPolicy = 'keep-both',
    options: ImportOptions = {},
): Promise<Plan> {
    const planner = new Planner('import', {...environment, readEmbedded: rememberingReader(environment.readEmbedded)});
    const pattern = new Pattern(patternText, planner.look.naming, options.job);
    if (options.job && !pattern.uses('job'))
        planner.plan.warnings.push(_('The job’s name is not used, since the pattern has no {job}'));
    const [from, ...roots] = await Promise.all(
        [source, destination, ...options.backup ? [options.backup] : []].map(resolveLinks),
    );
    const targets = new Targets(planner, from!, roots);
    const contents = new Contents(environment.digests, environment.cancellable);
    planner.plan.hasBackup = roots.length > 1;
    if (!await targets.check())
        return planner.finish();

    const found = await shotsUnder(planner, from!);
    // Holding it blocks, which a dead server must not do to the window.
    const card = found[0] && !isDistant(found[0].folder) ? Held.folder(found[0].folder) : null;
    try {
        const shots = await gatherPresses(found, planner, contents);
        planner.warnOfDistantMembers(shots);
        const job = new Import(planner, pattern, targets, contents, options);
        await job.add(await place(planner, await job.arrivalsOf(shots), policy));
        await job.checkEarlierCopies();
        if (card && !card.isUnchanged)
            planner.refuse(disconnected(from!).message);
    } finally {
        card?.close();
    }
    planner.plan.card = card?.identity;
    return planner.finish();
}
