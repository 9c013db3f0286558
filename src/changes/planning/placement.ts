// Gives arriving shots their names in their folders, and settles conflicts by the chosen policy.
import {forEachInSlices} from '../../base/async.js';
import {groupBy} from '../../base/collections.js';
import type {FileData} from '../../filedata/fileData.js';
import {cannotRead} from '../../filedata/locations.js';
import {renamed} from '../../filedata/matching.js';
import type {Shot} from '../../filedata/shot.js';
import type {ConflictChoices} from '../plan.js';
import {Destination} from './destination.js';
import type {Planner} from './planner.js';

/** Past this many tries, the stem is not what is in the way. */
const MAX_FUTILE_STEMS = 10_000;

export interface Arrival {
    /** How messages name it. */
    name: string;
    /** How a choice of policy names it. */
    subject?: string;
    folder: string;
    stem: string;
    /** Its files' names under a stem, the primary first. */
    namesFor(stem: string): string[];
    /** The names that it frees in `folder`. */
    frees: string[];
    partial?: boolean;
    /** It joins the same shot under any stem. */
    staysJoined?: boolean;
    /** The same shot's place in a backup, where it must take the same stem. */
    mirror?: Pick<Arrival, 'folder' | 'namesFor' | 'partial' | 'staysJoined'>;
    /** A conflict that is known beforehand, under its first stem. */
    conflict?: string;
}

export interface Placed<A> {
    arrival: A;
    names: string[];
    /** The stem that it got. */
    stem: string;
}

type ConflictObserver<A> = (arrival: A, reason: string) => void;

export interface ShotArrival extends Arrival {
    shot: Shot;
    files: FileData[];
}

export function arrivalOf(planner: Planner, shot: Shot, folder: string, stem: string, files = shot.files): ShotArrival {
    const namesFor = (each: string) => files.map(file => renamed(planner.look.naming, shot, file, each));
    return {shot, files, name: shot.name, subject: shot.primary.uri, folder, stem, namesFor, frees: []};
}

export const policyFor = ({subject = ''}: Arrival, choices: ConflictChoices) =>
    typeof choices === 'string' ? choices : choices(subject);

export function settleConflict(
    planner: Planner, {name, subject}: Pick<Arrival, 'name' | 'subject'>, reason: string, skip: boolean, rival?: string,
): void {
    if (skip)
        planner.plan.skipped.push({name, reason});
    else
        planner.plan.problems.push({kind: 'conflict', message: reason, subject, rival});
}

async function tryAll<A extends Arrival>(
    destination: Destination, second: Destination | undefined, arrivals: A[], choices: ConflictChoices,
): Promise<{placed: Placed<A>[]; conflicts: Map<A, string>}> {
    const placed: Placed<A>[] = [];
    const conflicts = new Map<A, string>();
    const attempt = (arrival: A, stem: string) => {
        const [names, {mirror}, isFirst] = [arrival.namesFor(stem), arrival, stem === arrival.stem];
        const joins = ({partial, staysJoined}: Partial<Arrival>) => Boolean(partial && (isFirst || staysJoined));
        const conflict = destination.admit(names, joins(arrival));
        const inMirror = !conflict && mirror && second!.admit(mirror.namesFor(stem), joins(mirror));
        if (inMirror)
            destination.withdraw(names);
        else if (!conflict)
            placed.push({arrival, names, stem});
        return conflict ?? (inMirror || null);
    };
    await forEachInSlices(arrivals, arrival => {
        const conflict = arrival.conflict ?? attempt(arrival, arrival.stem);
        if (conflict)
            conflicts.set(arrival, conflict);
    });

    // New stems are given last, so that none takes the name of a shot that had no conflict.
    const counters = new Map<string, number>();
    await forEachInSlices(
        [...conflicts.keys()].filter(arrival => policyFor(arrival, choices) === 'keep-both'),
        arrival => {
            const first = counters.get(arrival.stem) ?? 2;
            for (let counter = first; counter < first + MAX_FUTILE_STEMS && conflicts.has(arrival); counter++) {
                if (!attempt(arrival, `${arrival.stem}-${counter}`)) {
                    conflicts.delete(arrival);
                    counters.set(arrival.stem, counter + 1);
                }
            }
        },
    );
    return {placed, conflicts};
}

async function destinationAt(planner: Planner, uri: string, leaving: string[]): Promise<Destination> {
    const {missing, isFolder, disk} = await planner.survey.get(uri);
    const folder = missing.length === 0 && isFolder ? await planner.look.folder(uri) : null;
    return Destination.of(uri, folder, planner.look.naming, disk.windowsNames, new Set(leaving));
}

async function placeInFolder<A extends Arrival>(
    planner: Planner, uri: string, arrivals: A[], choices: ConflictChoices, onConflict?: ConflictObserver<A>,
): Promise<Placed<A>[]> {
    const second = arrivals.find(({mirror}) => mirror)?.mirror!.folder;
    for (;;) {
        const destination = await destinationAt(planner, uri, arrivals.flatMap(arrival => arrival.frees));
        const mirror = second === undefined ? undefined : await destinationAt(planner, second, []);
        const {placed, conflicts} = await tryAll(destination, mirror, arrivals, choices);
        for (const [arrival, reason] of conflicts) {
            onConflict?.(arrival, reason);
            settleConflict(
                planner,
                arrival,
                reason,
                policyFor(arrival, choices) === 'skip',
                destination.rivalOf(arrival.namesFor(arrival.stem)),
            );
        }
        // A skipped shot keeps its names, which others may have been counting on.
        if (![...conflicts.keys()].some(arrival => arrival.frees.length > 0 && policyFor(arrival, choices) === 'skip'))
            return placed;
        arrivals = arrivals.filter(arrival => !conflicts.has(arrival));
    }
}

/** The arrivals that have a place, in their own order. The rest become problems, or are skipped. */
export async function place<A extends Arrival>(
    planner: Planner, arrivals: A[], choices: ConflictChoices, onConflict?: ConflictObserver<A>,
): Promise<Placed<A>[]> {
    const placed = new Map<A, Placed<A>>();
    for (const [uri, group] of groupBy(arrivals, arrival => arrival.folder)) {
        try {
            for (const each of await placeInFolder(planner, uri, group, choices, onConflict))
                placed.set(each.arrival, each);
        } catch (error) {
            planner.environment.cancellable?.set_error_if_cancelled();
            planner.refuse(cannotRead(uri, error));
        }
    }
    return arrivals.flatMap(arrival => placed.get(arrival) ?? []);
}
