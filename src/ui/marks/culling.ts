import {unique} from '../../base/collections.js';
import {_} from '../../base/i18n.js';
import type {Shot} from '../../filedata/shot.js';
import {NO_FACTS, type ShotFacts} from '../../metadata/facts.js';
import {isEmptyEdit, type Marks, type MarksEdit, NO_MARKS, REJECTED} from '../../metadata/marks.js';
import type {ShotEdit} from '../../metadata/marksStore.js';
import type {Handlers} from '../actions/actions.js';
import {tell} from '../dialogs/questions.js';
import type {Host} from '../window/host.js';
import {EditStack, titleOfEdit} from './editStack.js';
import {editKeywords} from './keywordsDialog.js';

/** Stars, rejects, labels and keywords, for whatever the window has as its targets. */
export class Culling {
    readonly edits = new EditStack();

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

    /** Undoes the last edit, or makes the last that was undone again. */
    async step(direction: 'undo' | 'redo'): Promise<void> {
        const edits = await this.edits.step(direction, each => this._write(each));
        await this._host.collection.refresh();
        this._host.reveal(edits.map(([shot]) => shot));
    }

    apply(shots: Shot[], edit: MarksEdit): Promise<void> {
        return this.applyEach(shots.map(shot => [shot, edit]), titleOfEdit(edit, shots.length));
    }

    /** They are undone as one, under that title. */
    applyEach(edits: ShotEdit[], title: string): Promise<void> {
        this.edits.forgetUndone();
        return this.edits.record(title, () => this._write(edits));
    }

    /** The marks as they are on disk now. */
    async marksOf(shots: Shot[]): Promise<ShotFacts[]> {
        const {marks, readEmbedded} = this._host.services;
        await marks.flush(this._host.navigator.location);
        await marks.loadAll(shots, readEmbedded);
        return shots.map(shot => marks.get(shot) ?? NO_FACTS);
    }

    private _allHave(test: (marks: Marks) => boolean): boolean {
        return this._host.targetsOrFocused().every(shot => test(this._host.services.marks.get(shot) ?? NO_MARKS));
    }

    private async _mark(edit: MarksEdit): Promise<void> {
        const [targets, {services, collection}] = [this._host.targetsOrFocused(), this._host];
        const applying = this.apply(targets, edit);
        if ((targets.length === 1 || collection.selection.count === 1) && services.settings.get_boolean('auto-advance'))
            this._host.advance();
        await applying;
    }

    private async _editKeywords(): Promise<void> {
        const {targets, widget, services} = this._host;
        const edit = await editKeywords(widget, await this.marksOf(targets), services.marks.keywords);
        if (edit && !isEmptyEdit(edit))
            await this.apply(targets, edit);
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
        return inverse.filter(([, edit]) => !isEmptyEdit(edit));
    }
}
