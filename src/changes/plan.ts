// A change is data. These types are stored in the journal and the history; see docs/safety.md.
import {sum} from '../base/collections.js';
import type {Stamp} from '../filedata/fileData.js';

export type ChangeKind = 'copy' | 'move' | 'rename' | 'trash' | 'delete' | 'import' | 'export' | 'undo';
export const CONFLICT_POLICIES = ['fail', 'skip', 'keep-both'] as const;
export type ConflictPolicy = typeof CONFLICT_POLICIES[number];
/** One policy for all, or one for each `Problem.subject`. */
export type ConflictChoices = ConflictPolicy | ((subject: string) => ConflictPolicy);

/** Ends the name of what was kept of a shot that arrived only in part. */
export const PARTIAL_SUFFIX = '.partial';

/** A small file that a change writes. */
export interface Note {
    uri: string;
    base64: string;
}

export interface Fingerprint extends Stamp {
    digest: string;
}

export interface FileChange extends Stamp {
    /** `relocate` is a move by copying, between disks. */
    action: 'copy' | 'rename' | 'relocate' | 'remove';
    from: string;
    to: string | null;
    /** For `remove`: a file that must hold the same, and the contents that this one must still have. */
    twin?: string;
    digest?: string;
    /** For an undo: the file as it was before it went to a place that may have lost its time. */
    earlier?: Fingerprint;
    /** For an export: the file that was made of `from`, which is what is copied. The stamp is this one's. */
    staged?: string;
    /** It goes to an import's second place. */
    isBackup?: boolean;
    /** What interrupted attempts left of it in the destination. */
    supersedes?: string[];
    /** In the history: the copy as it was made. */
    copy?: Fingerprint;
    /** The `.trashinfo` to write, or to take away again. */
    trashNote?: Note;
    spentNote?: Note;
}

export interface ShotChange {
    /** Its place in the plan, by which an undo names it. */
    id: number;
    name: string;
    stem: string;
    folder: string;
    files: FileChange[];
    /** Members whose names already fitted the new stem. */
    unmoved?: string[];
    /** Not a whole shot: some of its members, or an orphan. */
    partial?: boolean;
    /**
     * Sidecars that keep the marks of removed members, or hold those that an import adds. `replaces` is the
     * one that is there now, and `basis` the one on the card that it was made from.
     */
    sidecars?: (Note & {replaces?: Stamp; basis?: Fingerprint & {uri: string}})[];
    /** Folders to make first, outermost first. */
    folders?: string[];
    /** Folders to remove afterwards if they are empty, innermost first. */
    vacates?: string[];
}

export interface Problem {
    /** A `conflict` can be settled by skipping the shot or keeping both. */
    kind: 'conflict' | 'error' | 'no-trash' | 'no-space';
    message: string;
    /** For a conflict, the shot that has it, and the one that is in its way if that is on disk. */
    subject?: string;
    rival?: string;
}

/** A file or folder under an import's source that is not taken. */
export interface Remnant {
    uri: string;
    reason: 'unknown-kind' | 'orphan' | 'differs' | 'hidden' | 'unreadable';
}

export interface Identity {
    uri: string;
    id: string | null;
}

export interface Plan {
    kind: ChangeKind;
    /** When it was begun, in milliseconds since 1970. */
    time: number;
    shots: ShotChange[];
    /** For an import, `was` tells a shot that is in its destination already, and one that only the record knows. */
    skipped: {name: string; reason: string; was?: 'there' | 'known'}[];
    /** A plan with any problem is never performed. */
    problems: Problem[];
    warnings: string[];
    /** Part of the source could not be read, as the warnings say. */
    isIncomplete?: boolean;
    leftBehind?: Remnant[];
    hasBackup?: boolean;
    /** For an import: a folder of the card that was judged, which must be the card that is copied. */
    card?: Identity;
    /** The shots with a write-protected photo that it would remove, by name. */
    protectedShots?: string[];
    /** For a delete: the other files of shots that were named only by their sidecars. */
    unnamed?: string[];
    /** The top folders of the disks and servers involved. */
    roots: string[];
    /** Whether names that differ only in case are one name on any of them. */
    ignoresCase: boolean;
    /** The history entry that this takes back. */
    undoes?: string;
    /** The entry among the undone changes that this makes again. */
    redoes?: string;
}

export interface Outcome {
    /** The change's, in the journal and the history. */
    id: string;
    /** By `ShotChange.id`. A shot that is in neither was cancelled, and is as it was. */
    done: number[];
    failed: {id: number; message: string}[];
    /** Something could not be put back yet; the journal keeps it for when its disk returns. */
    pending: boolean;
    /** Whatever else is not as planned, or not as it was. */
    notes: string[];
}

export function emptyPlan(kind: ChangeKind): Plan {
    return {kind, time: Date.now(), shots: [], skipped: [], problems: [], warnings: [], roots: [], ignoresCase: false};
}

export function doneShots({shots}: Plan, {done}: Outcome): ShotChange[] {
    const ids = new Set(done);
    return shots.filter(shot => ids.has(shot.id));
}

export function folderOf(uri: string): string {
    const slash = uri.lastIndexOf('/');
    // The top folder keeps its slash.
    return uri.slice(0, slash === uri.indexOf('/', uri.indexOf('//') + 2) ? slash + 1 : slash);
}

/** Every file that the shots' changes depend on. An import holds no names on its card, which may be another by now. */
export const touchedBy = (shots: ShotChange[], kind?: ChangeKind) =>
    shots.flatMap(({files, sidecars = []}) => [
        ...files.flatMap(({from, to}) => [...kind === 'import' ? [] : [from], ...to ? [to] : []]),
        ...sidecars.map(({uri}) => uri),
    ]);

/** What a plan reads from its sources. A file that goes to two places is read once. */
export function bytesCopiedBy({shots}: Plan): number {
    const copied = shots.flatMap(({files}) => files.filter(({action}) => action === 'copy' || action === 'relocate'));
    return sum(new Map(copied.map(({from, size}) => [from, size])).values(), size => size);
}
