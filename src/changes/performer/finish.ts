// What is left once a unit goes through. The clean-up is the only code that deletes an original.
import {_} from '../../base/i18n.js';
import {describeLocation} from '../../filedata/locations.js';
import {folderOf} from '../plan.js';
import {type Cleanup, foldersAlteredBy, type Purge, purgesOf, stepsOf, twinsOf, type Unit} from '../steps.js';
import {keptAsOnlyCopy, UnitCopies} from './copies.js';
import {eraseNote, exists, removeIfEmptyFolder, removeIfPresent, rename, stampAt, writeNote} from './files.js';
import {canTrustFlush, flush, flushOriginals, tryFlushingFolders} from './flush.js';
import type {JournalWriter} from './journalWriter.js';
import {isShutOut, moveBack} from './revert.js';
import type {Witness} from './witness.js';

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
    tryFlushingFolders(foldersAlteredBy(steps));
    journal.mark({units: [index], state: 'committed'});
    return true;
}

/** The journal holds their contents, so they are simply written again. */
async function finishSidecars({phases}: Unit): Promise<void> {
    const moves = stepsOf(phases.flat(), 'move');
    for (const note of stepsOf(phases.flat(), 'write')) {
        const {to} = moves.find(({from}) => from === note.uri)!;
        eraseNote(note);
        if (exists(to))
            continue;
        await writeNote(note);
        flush([note.uri]);
        rename(note.uri, to);
    }
    tryFlushingFolders(foldersAlteredBy(moves));
}

/** After a crash: an import keeps a shot that has wholly arrived. Returns notes, or null where it has not. */
export async function finishIfArrived(
    journal: JournalWriter, index: number, witness: Witness,
): Promise<string[] | null> {
    const copies = new UnitCopies(journal, index, witness);
    if (copies.present.length === 0 || !copies.areNamesFree || !await copies.areWhole())
        return null;
    const isChecked = copies.present.every(({at, to}) => at === to || journal.contents.copies.has(to)) ||
        await copies.areRedundant();
    const made = await copies.publish();
    await finishSidecars(journal.contents.header.units[index]!);
    journal.mark({units: [index], state: 'committed', copies: made});
    return isChecked
        ? []
        : [_('“%s” was kept, but could not be checked against the card', describeLocation(copies.present[0]!.to))];
}

/** A sidecar's successor, which takes its name, is meant to differ. */
const isSpare = async ({uri, original, twin}: Purge, witness: Witness) =>
    !twin || (twin === original ? stampAt(twin) !== null : witness.areSame(uri, twin));

async function purge(purges: Purge[], witness: Witness, afterCrash: boolean): Promise<string[]> {
    // A file that could not be set aside is known only by its name, which another card may have too.
    const unproven = afterCrash ? purges.filter(({uri, original, twin}) => uri === original && !twin) : [];
    if (unproven.length > 0)
        return unproven.map(({uri}) => _('“%s” had not been deleted yet, and was left', describeLocation(uri)));

    let areSpare = true;
    for (const each of purges)
        areSpare &&= await isSpare(each, witness);
    if (areSpare && afterCrash) {
        areSpare = canTrustFlush(twinsOf(purges));
        flushOriginals(twinsOf(purges));
    }
    if (!areSpare)
        return [...purges.flatMap(({uri, original}) => moveBack(original, uri)), keptAsOnlyCopy(purges[0]!.original)];
    // The primary goes last, so that whatever stays is still a shot.
    purges.reverse().forEach(({uri}) => removeIfPresent(uri));
    return [];
}

/** Safe to repeat after a crash. Returns notes for the user on whatever had to be kept. */
export async function cleanUp(steps: Cleanup[], witness: Witness, afterCrash = false): Promise<string[]> {
    const notes = await purge(purgesOf(steps).filter(({uri}) => exists(uri)), witness, afterCrash);
    for (const step of steps) {
        if (step.op === 'erase')
            eraseNote(step);
        else if (step.op === 'vacate')
            removeIfEmptyFolder(step.uri);
        else if (step.op === 'sweep' && await witness.covers(step.twin, step.uri))
            removeIfPresent(step.uri);
    }
    return notes;
}

/** Or else a power cut could bring hidden files back, once the journal that names them has gone. */
export const flushCleanUp = (steps: Cleanup[]) => tryFlushingFolders(new Set(steps.map(({uri}) => folderOf(uri))));
