// Takes steps back. It is safe to repeat after a crash.
import {UserError} from '../../base/errors.js';
import {_} from '../../base/i18n.js';
import {roughlySameStamp, sameStamp} from '../../filedata/fileData.js';
import {describeLocation} from '../../filedata/locations.js';
import {folderOf} from '../plan.js';
import {foldersAlteredBy, isTemporary, type Step, type StepOf} from '../steps.js';
import {eraseNote, exists, removeIfEmptyFolder, removeIfPresent, rename, stampAt} from './files.js';
import {tryFlushing} from './flush.js';
import type {JournalWriter} from './journalWriter.js';

const outOfReach = (uri: string) =>
    new UserError(_('its files are no longer in “%s”', describeLocation(folderOf(uri))));

export const keptAsOnlyCopy = (uri: string) =>
    _('“%s” was kept, because it may now be the only copy', describeLocation(uri));

/** Returns a note for the user where the file had to take another name. */
export function moveBack(from: string, to: string): string[] {
    if (!exists(to)) {
        // Under neither name: the folder was moved, or this is another card. Giving up would leave it hidden.
        if (!exists(from) && (isTemporary(from) || isTemporary(to) || !exists(folderOf(from))))
            throw outOfReach(from);
    } else if (!exists(from)) {
        rename(to, from);
    } else if (isTemporary(to)) {
        const rescued = (count: number) => from.replace(/(\.[^./]*)?$/, `-recovered${count > 1 ? `-${count}` : ''}$1`);
        let count = 1;
        while (exists(rescued(count)))
            count++;
        rename(to, rescued(count));
        return [
            _(
                '“%s” was taken, so its earlier file is now “%s”',
                describeLocation(from),
                describeLocation(rescued(count)),
            ),
        ];
    }
    return [];
}

function revertStep(step: Step): string[] {
    if (step.op === 'move' || step.op === 'publish')
        return moveBack(step.from, step.to);
    if (step.op === 'folder')
        removeIfEmptyFolder(step.uri);
    else if (step.op === 'write')
        eraseNote(step);
    else if (step.op === 'copy')
        removeIfPresent(step.to);
    return [];
}

/** Whether taking the copy away could lose something: its original is gone, or it has been edited since a crash. */
function isPrecious(step: StepOf<'publish'>, afterCrash: boolean): boolean {
    const copy = afterCrash && !exists(step.from) ? stampAt(step.to) : null;
    return !stampAt(step.original) || (copy !== null && !roughlySameStamp(copy, step));
}

/** Whether the file has moved, and another has taken its old name. */
export function isShutOut(step: Step): step is StepOf<'move'> {
    if (step.op !== 'move' || !step.stamp || !exists(step.from))
        return false;
    const [there, here] = [stampAt(step.to), stampAt(step.from)];
    return there !== null && sameStamp(there, step.stamp) && !(here && sameStamp(here, step.stamp));
}

/**
 * Puts one unit back from wherever the journal says that it got to, and returns notes for the user on
 * whatever is not as it was. `taken` is how many steps of that phase were tried; after a crash it is
 * not known.
 */
export function revertUnit(journal: JournalWriter, index: number, taken?: number): string[] {
    const {phases} = journal.contents.header.units[index]!;
    const reached = journal.contents.states.get(index) as number;
    const notes = [];
    for (let phase = reached; phase >= 0; phase--) {
        if (phase < reached) {
            tryFlushing(foldersAlteredBy(phases[phase + 1]!));
            journal.mark({units: [index], state: phase});
        }
        const copies = phases[phase]!.filter((step): step is StepOf<'publish'> => step.op === 'publish');
        if (copies.some(copy => isPrecious(copy, taken === undefined))) {
            notes.push(...copies.flatMap(({from, to}) => moveBack(to, from)));
            return [...notes, keptAsOnlyCopy(copies[0]!.to)];
        }
        const steps = phases[phase]!.slice(0, phase === reached ? taken : undefined);
        const blocked = steps.find(isShutOut);
        if (blocked)
            throw new UserError(_('“%s” already exists', describeLocation(blocked.from)));
        notes.push(...steps.reverse().flatMap(revertStep));
    }
    return notes;
}
