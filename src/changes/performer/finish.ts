// What is left once a unit goes through. The clean-up is the only code that deletes an original.
import {type Cleanup, foldersAlteredBy} from '../steps.js';
import {eraseNote, exists, removeIfEmptyFolder, removeIfPresent, rename, stampAt} from './files.js';
import {tryFlushing} from './flush.js';
import type {JournalWriter} from './journalWriter.js';
import {isShutOut, keptAsOnlyCopy, moveBack} from './revert.js';

/**
 * After a crash: where a unit's old names have been taken, going back would split it, so it goes on.
 * Returns whether it did.
 */
export function finishIfShutOut(journal: JournalWriter, index: number): boolean {
    const {phases} = journal.contents.header.units[index]!;
    const steps = phases[journal.contents.states.get(index) as number]!;
    if (steps !== phases.at(-1) || !steps.some(isShutOut))
        return false;
    for (const step of steps) {
        if (step.op === 'move' && !exists(step.to))
            rename(step.from, step.to);
    }
    tryFlushing(foldersAlteredBy(steps));
    journal.mark({units: [index], state: 'committed'});
    return true;
}

/** Safe to repeat after a crash. Returns notes for the user on whatever had to be kept. */
export function cleanUp(steps: Cleanup[]): string[] {
    const notes = [];
    const purges = steps.filter((step): step is Extract<Cleanup, {op: 'purge'}> => step.op === 'purge');
    const present = purges.filter(({uri}) => exists(uri));
    // If any of the shot has gone from where it was sent, these may be the only copies.
    if (present.every(({twin}) => !twin || stampAt(twin))) {
        present.forEach(({uri}) => removeIfPresent(uri));
    } else {
        notes.push(...present.flatMap(({uri, original}) => moveBack(original, uri)));
        notes.push(keptAsOnlyCopy(present[0]!.original));
    }
    for (const step of steps) {
        if (step.op === 'erase')
            eraseNote(step);
        else if (step.op === 'vacate')
            removeIfEmptyFolder(step.uri);
    }
    return notes;
}
