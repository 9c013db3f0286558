import {unique} from '../../base/collections.js';
import {_, ngettext} from '../../base/i18n.js';
import type {Shot} from '../../filedata/shot.js';
import {isEmptyEdit, type Marks, type MarksEdit, NO_MARKS, REJECTED} from '../../metadata/marks.js';
import type {ShotEdit} from '../../metadata/marksStore.js';
import type {Handlers} from '../actions.js';
import {editKeywords} from '../dialogs/keywordsDialog.js';
import {tell} from '../dialogs/questions.js';
import type {Host} from './host.js';

const MAX_UNDO = 500;

/** Stars, rejects, labels and keywords, for whatever the window has as its targets. */
export class Culling {
    private readonly _undo: {time: number; inverse: ShotEdit[]}[] = [];
    private _isTelling = false;

    constructor(private readonly _host: Host) {}

    get handlers(): Handlers {
        return {
            rate: stars => this._mark({rating: Number(stars)}),
            // A second press takes a reject or a label off again.
            reject: () => this._mark({rating: this._allHave(marks => marks.rating === REJECTED) ? 0 : REJECTED}),
            label: colour =>
                this._mark({label: this._allHave(marks => marks.label === colour) ? null : colour || null}),
            keywords: () => this._editKeywords(),
        };
    }

    /** -Infinity where there is nothing to undo. */
    get lastEditTime(): number {
        return this._undo.at(-1)?.time ?? -Infinity;
    }

    async undo(): Promise<void> {
        const {inverse} = this._undo.pop()!;
        this._host.toast(ngettext('Undid the change to %d shot', 'Undid the change to %d shots', inverse.length));
        await this._write(inverse);
        await this._host.collection.refresh();
        this._host.reveal(inverse.map(([shot]) => shot));
    }

    /** The marks as they are on disk now. */
    async marksOf(shots: Shot[]): Promise<Marks[]> {
        const {marks, readEmbedded} = this._host.services;
        await marks.flush(this._host.navigator.location);
        await marks.loadAll(shots, readEmbedded);
        return shots.map(shot => marks.get(shot) ?? NO_MARKS);
    }

    private _allHave(test: (marks: Marks) => boolean): boolean {
        return this._host.targets.every(shot => test(this._host.services.marks.get(shot) ?? NO_MARKS));
    }

    private async _mark(edit: MarksEdit): Promise<void> {
        const {targets, services} = this._host;
        const applying = this._apply(targets, edit);
        if (targets.length === 1 && services.settings.get_boolean('auto-advance'))
            this._host.advance();
        await applying;
    }

    private async _editKeywords(): Promise<void> {
        const {targets, widget, services} = this._host;
        const edit = await editKeywords(widget, await this.marksOf(targets), services.marks.keywords);
        if (edit && !isEmptyEdit(edit))
            await this._apply(targets, edit);
    }

    private async _apply(shots: Shot[], edit: MarksEdit): Promise<void> {
        const entry = {time: Date.now(), inverse: [] as ShotEdit[]};
        this._undo.push(entry);
        this._undo.splice(0, this._undo.length - MAX_UNDO);
        entry.inverse = (await this._write(shots.map(shot => [shot, edit]))).filter(([, inverse]) =>
            !isEmptyEdit(inverse),
        );
        if (entry.inverse.length === 0 && this._undo.includes(entry))
            this._undo.splice(this._undo.indexOf(entry), 1);
    }

    private async _write(edits: ShotEdit[]): Promise<ShotEdit[]> {
        const {services, widget} = this._host;
        const {inverse, errors} = await services.marks.edit(edits, services.readEmbedded);
        // Keys pressed in a row on one bad sidecar make one dialog, not a stack.
        if (errors.length > 0 && !this._isTelling) {
            this._isTelling = true;
            void tell(widget, _('Could Not Save'), unique(errors)).then(() => {
                this._isTelling = false;
            });
        }
        return inverse;
    }
}
