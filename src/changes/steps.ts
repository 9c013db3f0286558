// Turns a plan into units of reversible steps. The journal stores these as they are.
import {groupBy} from '../base/collections.js';
import {fold, unescapeUri} from '../base/names.js';
import type {Stamp} from '../filedata/fileData.js';
import {abilitiesAt} from '../filedata/places.js';
import {type FileChange, type Fingerprint, folderOf, type Note, type Plan, type ShotChange} from './plan.js';

export type Step =
    | {op: 'folder'; uri: string}
    /** With the permissions of `like`. */
    | {op: 'write'; like?: string} & Note
    /** To a temporary name, or in one read to two. With the contents of `earlier`, it gets that time too. */
    | {op: 'copy'; from: string; to: string; also?: string; earlier?: Fingerprint} & Stamp
    /** Gives a checked copy of `original` its real name. */
    | {op: 'publish'; from: string; to: string; original: string} & Stamp
    | {op: 'move'; from: string; to: string; stamp?: Stamp}
    /** Fails unless the file, once called `name`, is still as the plan saw it, and holds what `twin` does. */
    | {op: 'expect'; uri: string; name: string; digest?: string; twin?: string} & Stamp;

export type StepOf<Op extends Step['op']> = Extract<Step, {op: Op}>;

export const stepsOf = <Op extends Step['op']>(steps: Step[], op: Op) =>
    steps.filter((step): step is StepOf<Op> => step.op === op);

export const targetsOf = ({to, also}: StepOf<'copy'>) => also ? [to, also] : [to];

export const isTemporary = (uri: string) => /\/\.sheaf-[^/]+\.tmp$/.test(uri);

/**
 * Deletes a file that was set aside from `original`, provided that its `twin` holds the same. Where
 * nothing can be renamed, `uri` is the original. A twin under the original's name is its successor.
 */
export interface Purge {
    op: 'purge';
    uri: string;
    original: string;
    twin?: string;
}

/** Done only once a unit is committed, since it cannot be taken back. */
export type Cleanup =
    | Purge
    /** Deletes what an earlier attempt left of a file, provided that `twin` holds all of it. */
    | {op: 'sweep'; uri: string; twin: string}
    | {op: 'erase'} & Note
    | {op: 'vacate'; uri: string};

export const purgesOf = (cleanup: Cleanup[]) => cleanup.filter((step): step is Purge => step.op === 'purge');

/** The files that must hold what the purges delete. */
export const twinsOf = (purges: Purge[]) => purges.flatMap(({original, twin}) => twin && twin !== original ? twin : []);

/** All or nothing: one shot, or several that trade names. */
export interface Unit {
    shots: number[];
    /**
     * Each phase is on disk before the next starts. No step of a phase uses a name that another
     * frees, so the names present tell which of its steps have been taken.
     */
    phases: Step[][];
    cleanup: Cleanup[];
}

/** The folders whose lists of names the steps alter. */
export function foldersAlteredBy(steps: Step[]): Set<string> {
    const folders = new Set<string>();
    for (const step of steps) {
        folders.add(folderOf('to' in step ? step.to : step.uri));
        if (step.op === 'move')
            folders.add(folderOf(step.from));
        else if (step.op === 'copy' && step.also)
            folders.add(folderOf(step.also));
    }
    return folders;
}

type KeyOf = (uri: string) => string;

/** Groups shots of which one takes a name that another gives up. */
function entangled(shots: ShotChange[], keyOf: KeyOf): {groups: ShotChange[][]; contested: Set<string>} {
    const owners = new Map<string, number>();
    shots.forEach(({files}, index) => files.forEach(({from}) => owners.set(keyOf(from), index)));
    const leaders = shots.map((_shot, index) => index);
    const leaderOf = (index: number) => {
        while (leaders[index] !== index)
            index = leaders[index] = leaders[leaders[index]!]!;
        return index;
    };
    const contested = new Set<string>();
    shots.forEach(({files}, index) => {
        for (const key of files.flatMap(({to}) => to ? keyOf(to) : [])) {
            if (owners.has(key)) {
                contested.add(key);
                leaders[leaderOf(index)] = leaderOf(owners.get(key)!);
            }
        }
    });
    const groups = groupBy(shots.keys(), leaderOf);
    return {groups: [...groups.values()].map(indexes => indexes.map(index => shots[index]!)), contested};
}

function unitOf(
    shots: ShotChange[], isContested: (uri: string) => boolean, temporaryBeside: (uri: string) => string,
): Unit {
    const [folders, staging, placing, retiring]: [Step[], Step[], Step[], Step[]] = [[], [], [], []];
    const cleanup: Cleanup[] = [];
    const setAside = (
        phase: Step[], {from, size, modified, digest}: Pick<FileChange, 'from' | 'digest'> & Stamp, twin?: string,
    ) => {
        const aside = abilitiesAt(from).renames === 'never' ? from : temporaryBeside(from);
        if (aside !== from)
            phase.push({op: 'move', from, to: aside});
        // Checked after the rename, so that nothing can be saved under the old name in between.
        phase.push({op: 'expect', uri: aside, name: from, size, modified, digest, ...twin !== from && {twin}});
        cleanup.push({op: 'purge', uri: aside, original: from, twin});
    };

    for (const shot of shots) {
        folders.push(...(shot.folders ?? []).map(uri => ({op: 'folder' as const, uri})));
        for (const file of shot.files) {
            const {action, to, size, modified} = file;
            const from = file.staged ?? file.from;
            if (file.trashNote)
                staging.push({op: 'write', ...file.trashNote});
            if (file.spentNote)
                cleanup.push({op: 'erase', ...file.spentNote});
            if (action === 'rename') {
                const parked = isContested(from) ? temporaryBeside(from) : from;
                if (parked !== from)
                    staging.push({op: 'move', from, to: parked});
                placing.push({op: 'move', from: parked, to: to!, stamp: {size, modified}});
            } else if (to) {
                const temporary = temporaryBeside(to);
                const first = file.isBackup && stepsOf(staging, 'copy').find(step => step.from === from);
                if (first)
                    first.also = temporary;
                else
                    staging.push({op: 'copy', from, to: temporary, size, modified, earlier: file.earlier});
                cleanup.push(...(file.supersedes ?? []).map(uri => ({op: 'sweep' as const, uri, twin: to})));
                placing.push({op: 'publish', from: temporary, to, original: from, size, modified});
            }
            if (action === 'relocate' || action === 'remove')
                setAside(retiring, file, to ?? file.twin);
        }
        for (const {uri, base64, replaces} of shot.sidecars ?? []) {
            const temporary = temporaryBeside(uri);
            staging.push({op: 'write', uri: temporary, base64, ...replaces && {like: uri}});
            if (replaces)
                setAside(staging, {from: uri, ...replaces}, uri);
            placing.push({op: 'move', from: temporary, to: uri});
        }
        cleanup.push(...(shot.vacates ?? []).map(uri => ({op: 'vacate' as const, uri})));
    }
    const phases = [staging, placing, retiring].filter(phase => phase.length > 0);
    phases[0] = [...folders, ...phases[0] ?? []];
    return {shots: shots.map(shot => shot.id), phases, cleanup};
}

/** `token` makes the temporary names of this change its own. */
export function unitsOf(plan: Plan, token: string): Unit[] {
    const keyOf: KeyOf = plan.ignoresCase ? uri => fold(unescapeUri(uri)) : uri => uri;
    const {groups, contested} = entangled(plan.shots, keyOf);
    let count = 0;
    const temporaryBeside = (uri: string) => `${folderOf(uri).replace(/\/$/, '')}/.sheaf-${token}-${count++}.tmp`;
    return groups.map(shots => unitOf(shots, uri => contested.has(keyOf(uri)), temporaryBeside));
}
