import {ngettext} from '../../base/i18n.js';
import type {MarksEdit} from '../../metadata/marks.js';
import type {ShotEdit} from '../../metadata/marksStore.js';

const MAX_EDITS = 500;

export interface StackedEdit {
    /** When it was made, or undone. */
    time: number;
    /** "Rating of 3 Shots" */
    title: string;
    /** What takes it the other way. It is filled in once the edit is on disk. */
    opposite: ShotEdit[];
}

export function titleOfEdit(edit: MarksEdit, count: number): string {
    if ('rating' in edit)
        return ngettext('Rating of %d Shot', 'Rating of %d Shots', count);
    if ('label' in edit)
        return ngettext('Label of %d Shot', 'Label of %d Shots', count);
    if ('turnBy' in edit)
        return ngettext('Rotation of %d Shot', 'Rotation of %d Shots', count);
    if ('shiftBy' in edit)
        return ngettext('Time Shift of %d Shot', 'Time Shift of %d Shots', count);
    return 'addKeywords' in edit || 'removeKeywords' in edit
        ? ngettext('Keywords of %d Shot', 'Keywords of %d Shots', count)
        : ngettext('Description of %d Shot', 'Description of %d Shots', count);
}

/** A window's edits to sidecars, to undo and to redo. */
export class EditStack {
    private readonly _stacks = {undo: [] as StackedEdit[], redo: [] as StackedEdit[]};

    next(direction: 'undo' | 'redo'): StackedEdit | undefined {
        return this._stacks[direction].at(-1);
    }

    /** `write` makes the edits, and returns their opposites. One that changes nothing is not kept. */
    async record(title: string, write: () => Promise<ShotEdit[]>, onto: 'undo' | 'redo' = 'undo'): Promise<void> {
        const [stack, entry] = [this._stacks[onto], {time: Date.now(), title, opposite: [] as ShotEdit[]}];
        stack.push(entry);
        stack.splice(0, stack.length - MAX_EDITS);
        entry.opposite = await write();
        if (entry.opposite.length === 0 && stack.includes(entry))
            stack.splice(stack.indexOf(entry), 1);
    }

    forgetUndone(): void {
        this._stacks.redo.length = 0;
    }

    /** Returns the edits that it made. */
    async step(direction: 'undo' | 'redo', write: (edits: ShotEdit[]) => Promise<ShotEdit[]>): Promise<ShotEdit[]> {
        const {title, opposite} = this._stacks[direction].pop()!;
        await this.record(title, () => write(opposite), direction === 'undo' ? 'redo' : 'undo');
        return opposite;
    }
}
