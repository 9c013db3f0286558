import Adw from 'gi://Adw';
import Gdk from 'gi://Gdk';
import Gtk from 'gi://Gtk';

import {Signal} from '../../base/async.js';
import {_} from '../../base/i18n.js';
import type {Shot} from '../../filedata/shot.js';
import type {ShotFacts} from '../../metadata/facts.js';
import {type MarksEdit, TEXT_FIELDS, type TextField} from '../../metadata/marks.js';
import {boxedList} from '../dialogs/rows.js';

const titles = () => ({title: _('Title'), caption: _('Caption'), creator: _('Creator'), copyright: _('Copyright')});

/** The texts of the shots at hand. A field is saved by Enter or by leaving it, and only if it was edited. */
export class DescriptionRows {
    readonly widget = boxedList();
    /** The user is done with a field, and the shots should have the keyboard again. */
    readonly left = new Signal();

    private readonly _rows = new Map(TEXT_FIELDS.map(field => [field, this._createRow(field)]));
    /** The shots for which each field was being edited, which may no longer be those at hand. */
    private readonly _edited = new Map<TextField, Shot[]>();
    private _shown: {shots: Shot[]; facts: (ShotFacts | undefined)[]} = {shots: [], facts: []};
    private _isFilling = false;

    constructor(private readonly _apply: (shots: Shot[], edit: MarksEdit) => void) {}

    /** `facts` are undefined for shots that have yet to be read. */
    show(shots: Shot[], facts: (ShotFacts | undefined)[]): void {
        if (shots.length !== this._shown.shots.length || shots.some((shot, index) => shot !== this._shown.shots[index]))
            this.save();
        this._shown = {shots, facts};
        this._isFilling = true;
        for (const [field, row] of [...this._rows].filter(([each]) => !this._edited.has(each))) {
            const text = facts[0]?.[field] ?? '';
            const differs = facts.some(each => each && (each[field] ?? '') !== text);
            row.title = differs ? _('%s (differs)', titles()[field]) : titles()[field];
            if (row.text !== (differs ? '' : text))
                row.text = differs ? '' : text;
        }
        this._isFilling = false;
    }

    focus(): void {
        this._rows.get('title')!.grab_focus();
    }

    save(): void {
        for (const [field, shots] of [...this._edited]) {
            this._edited.delete(field);
            this._apply(shots, {[field]: this._rows.get(field)!.text});
        }
    }

    private _createRow(field: TextField): Adw.EntryRow {
        const row = new Adw.EntryRow({title: titles()[field]});
        row.connect('changed', () => this._isFilling || this._edited.has(field) || this._edited.set(field, this._shown.shots));
        row.connect('entry-activated', () => {
            this.save();
            this.left.emit();
        });
        const [focus, keys] = [new Gtk.EventControllerFocus(), new Gtk.EventControllerKey()];
        focus.connect('leave', () => this.save());
        keys.connect('key-pressed', (_controller, key) => {
            if (key !== Gdk.KEY_Escape)
                return false;
            this._edited.delete(field);
            this.show(this._shown.shots, this._shown.facts);
            this.left.emit();
            return true;
        });
        [focus, keys].forEach(controller => row.add_controller(controller));
        this.widget.append(row);
        return row;
    }
}
