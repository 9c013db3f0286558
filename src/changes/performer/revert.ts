// Takes steps back, and does what a committed unit has left to do. Both are safe to repeat after a crash.
import type {Cleanup, Step} from '../steps.js';
import {folderOf} from '../plan.js';
import {eraseNote, exists, removeIfEmptyFolder, removeIfPresent, rename, stampAt} from './files.js';
import {tryFlushing} from './flush.js';
import type {JournalWriter} from './journalWriter.js';

/** FAT keeps times to two seconds. */
const TIME_SLACK_US = 2e6;

type Publish = Extract<Step, {op: 'publish'}>;

/** The folders whose lists of names the steps alter. */
export function foldersAlteredBy(steps: Step[]): Set<string> {
    return new Set(steps.flatMap(step => {
        if (step.op === 'move')
            return [folderOf(step.from), folderOf(step.to)];
        return folderOf('to' in step ? step.to : step.uri);
    }));
}

/** A file that cannot have its name back, because another has taken it, must not stay hidden for good. */
function moveBack(from: string, to: string): void {
    if (!exists(to))
        return;
    const isTemporary = /\/\.sheaf-[^/]+\.tmp$/.test(to);
    if (!exists(from)) {
        rename(to, from);
    } else if (isTemporary) {
        const rescued = (count: number) => from.replace(/(\.[^./]*)?$/, `-recovered${count > 1 ? `-${count}` : ''}$1`);
        let count = 1;
        while (exists(rescued(count)))
            count++;
        rename(to, rescued(count));
    }
}

function revertStep(step: Step): void {
    if (step.op === 'folder')
        removeIfEmptyFolder(step.uri);
    else if (step.op === 'write')
        eraseNote(step);
    else if (step.op === 'copy')
        removeIfPresent(step.to);
    else if (step.op !== 'expect')
        moveBack(step.from, step.to);
}

/** Whether taking the copy away could lose something: its original is gone, or it has been edited. */
function isPrecious({from, to, original, size, modified}: Publish): boolean {
    const copy = exists(from) ? null : stampAt(to);
    return !exists(original) || (copy !== null && (copy.size !== size || Math.abs(copy.modified - modified) > TIME_SLACK_US));
}

/**
 * Puts one unit back from wherever the journal says that it got to. `taken` is how many steps of
 * that phase are known to have been tried; after a crash it is not known, and time has passed.
 */
export function revertUnit(journal: JournalWriter, index: number, taken?: number): void {
    const {phases} = journal.contents.header.units[index]!;
    const reached = journal.contents.states.get(index) as number;
    for (let phase = reached; phase >= 0; phase--) {
        const steps = phases[phase]!.slice(0, phase === reached ? taken : undefined);
        if (phase < reached) {
            tryFlushing(foldersAlteredBy(phases[phase + 1]!));
            journal.mark({units: [index], state: phase});
        }
        const copies = steps.filter((step): step is Publish => step.op === 'publish');
        if (taken === undefined && copies.some(isPrecious)) {
            // The copies are whole and checked, so all of them stay.
            copies.forEach(({from, to}) => moveBack(to, from));
            break;
        }
        steps.reverse().forEach(revertStep);
    }
    journal.mark({units: [index], state: 'reverted'}, false);
}

export function cleanUp(steps: Cleanup[]): void {
    const purges = steps.flatMap(step => step.op === 'purge' && exists(step.uri) ? step : []);
    // If any of the shot has gone from where it was sent, these may be the only copies.
    const isSafe = purges.every(({twin}) => !twin || exists(twin));
    for (const {uri, original} of purges) {
        if (isSafe)
            removeIfPresent(uri);
        else
            moveBack(original, uri);
    }
    for (const step of steps) {
        if (step.op === 'erase')
            eraseNote(step);
        else if (step.op === 'vacate')
            removeIfEmptyFolder(step.uri);
    }
}
