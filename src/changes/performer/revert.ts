// Takes steps back. It is safe to repeat after a crash.
import {UserError} from '../../base/errors.js';
import {_} from '../../base/i18n.js';
import {sameStamp} from '../../filedata/fileData.js';
import {describeLocation} from '../../filedata/locations.js';
import {absentRoots, disconnected} from '../disks.js';
import {awaitedRoots} from '../journal.js';
import {folderOf} from '../plan.js';
import {foldersAlteredBy, isTemporary, type Step, type StepOf} from '../steps.js';
import {rescuedNames, UnitCopies} from './copies.js';
import {eraseNote, exists, removeIfEmptyFolder, rename, stampAt} from './files.js';
import {tryFlushingFolders} from './flush.js';
import type {JournalWriter} from './journalWriter.js';
import type {Witness} from './witness.js';

export const outOfReach = (uri: string) =>
    new UserError(_('its files are no longer in “%s”', describeLocation(folderOf(uri))));

/** Returns a note for the user where the file had to take another name. */
export function moveBack(from: string, to: string): string[] {
    if (!exists(to)) {
        // Under neither name: the folder was moved, or this is another card. Giving up would leave it hidden.
        if (!exists(from) && (isTemporary(from) || isTemporary(to) || !exists(folderOf(from))))
            throw outOfReach(from);
    } else if (!exists(from)) {
        rename(to, from);
    } else if (isTemporary(to)) {
        const [rescued] = rescuedNames([from]) as [string];
        rename(to, rescued);
        return [_('“%s” was taken, so its earlier file is now “%s”', describeLocation(from), describeLocation(rescued))];
    }
    return [];
}

/** Copies are left to `revertCopies()`. */
function revertStep(step: Step): string[] {
    if (step.op === 'move')
        return moveBack(step.from, step.to);
    if (step.op === 'write')
        eraseNote(step);
    return [];
}

/** Whether the file has moved, and another has taken its old name. */
export function isShutOut(step: Step): step is StepOf<'move'> {
    if (step.op !== 'move' || !step.stamp || !exists(step.from))
        return false;
    const [there, here] = [stampAt(step.to), stampAt(step.from)];
    return there !== null && sameStamp(there, step.stamp) && !(here && sameStamp(here, step.stamp));
}

/** All of a unit's copies go, or none. */
async function revertCopies(journal: JournalWriter, index: number, witness: Witness): Promise<string[]> {
    const copies = new UnitCopies(journal, index, witness);
    const werePublished = copies.present.some(({at, to}) => at === to);
    if (copies.present.length === 0)
        return [];
    if (await copies.areRedundant()) {
        copies.withdraw();
        if (!werePublished || await copies.areRedundant()) {
            copies.remove();
            return [];
        }
    }
    // The originals may be back soon, and settle it.
    const [absent] = await absentRoots(awaitedRoots(journal.contents.header));
    if (absent)
        throw disconnected(absent);
    return copies.keep();
}

/**
 * Puts one unit back from wherever the journal says that it got to, and returns notes for the user on
 * whatever is not as it was. `taken` is how many steps of that phase were tried; after a crash it is
 * not known.
 */
export async function revertUnit(
    journal: JournalWriter, index: number, witness: Witness, taken?: number,
): Promise<string[]> {
    const {phases} = journal.contents.header.units[index]!;
    const reached = journal.contents.states.get(index) as number;
    const lastWithCopies = phases.map(steps => steps.some(({op}) => op === 'copy' || op === 'publish'))
        .lastIndexOf(true, reached);
    const notes = [];
    for (let phase = reached; phase >= 0; phase--) {
        if (phase < reached)
            journal.mark({units: [index], state: phase});
        const steps = phases[phase]!.slice(0, phase === reached ? taken : undefined).reverse();
        const blocked = steps.find(isShutOut);
        if (blocked)
            throw new UserError(_('“%s” already exists', describeLocation(blocked.from)));
        notes.push(...steps.flatMap(revertStep));
        if (phase === lastWithCopies && (phase > 0 || steps.length > 0))
            notes.push(...await revertCopies(journal, index, witness));
        steps.forEach(step => step.op === 'folder' && removeIfEmptyFolder(step.uri));
        tryFlushingFolders(foldersAlteredBy(steps));
    }
    return notes;
}
