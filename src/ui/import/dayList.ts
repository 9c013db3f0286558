import Adw from 'gi://Adw';
import type Gio from 'gi://Gio';
import GLib from 'gi://GLib';
import Gtk from 'gi://Gtk';

import {Signal} from '../../base/async.js';
import {compare, groupBy, sum} from '../../base/collections.js';
import {_, ngettext} from '../../base/i18n.js';
import type {FileData} from '../../filedata/fileData.js';
import type {Shot} from '../../filedata/shot.js';
import {DAY_MS} from '../../metadata/moment.js';
import {boxedList} from '../dialogs/rows.js';
import {shotPicture} from '../grid/shotPicture.js';
import type {ThumbnailStore} from '../grid/thumbnailStore.js';
import {replaceChildren, setAccessibleName} from '../widgets.js';
import {shotCount} from '../wording.js';

const PICTURE_SIZE = 44;

export interface NewShot {
    shot: Shot;
    lacking: FileData[];
    /** By the camera's clock, in milliseconds. */
    clock: number;
}

export const sizeOfNew = (shots: NewShot[]) => sum(shots, ({lacking}) => sum(lacking, file => file.size));

const dayOf = ({clock}: NewShot) => Math.floor(clock / DAY_MS);
const hasNewPhoto = ({lacking}: NewShot) => lacking.some(file => file.role !== 'sidecar');

function describeDay(shots: NewShot[]): string {
    const whole = shots.filter(hasNewPhoto).length;
    const sidecarsOnly = shots.length - whole;
    return [
        whole > 0 && shotCount(whole),
        sidecarsOnly > 0 && ngettext('only a new sidecar for %d shot', 'only new sidecars for %d shots', sidecarsOnly),
        GLib.format_size(sizeOfNew(shots)),
    ].filter(Boolean).join(', ');
}

function checkRow(
    title: string, subtitle: string, active: boolean, onToggled: (active: boolean) => void,
): Adw.ActionRow {
    const check = new Gtk.CheckButton({active, valign: Gtk.Align.CENTER, focusable: false});
    const row = new Adw.ActionRow({title, subtitle, activatable_widget: check});
    setAccessibleName(check, title);
    check.connect('toggled', () => onToggled(check.active));
    row.add_prefix(check);
    return row;
}

/** A card's new shots by day, of which the user takes some or all. */
export class DayList {
    readonly widget = boxedList();
    readonly changed = new Signal();

    private readonly _declined = new Set<number>();
    private _takesOnlySelection = false;
    private _shots: NewShot[] = [];

    /** `_selection` holds the real locations of the photos that are selected in the window. */
    constructor(
        private readonly _thumbnails: ThumbnailStore,
        private readonly _selection: ReadonlySet<string>,
        private readonly _picturesPerDay: number,
    ) {
        this.widget.visible = false;
    }

    get chosen(): NewShot[] {
        return this._shots.filter(each =>
            this._takesOnlySelection ? this._isSelected(each) : !this._declined.has(dayOf(each)));
    }

    get declined(): NewShot[] {
        const chosen = new Set(this.chosen);
        return this._shots.filter(each => !chosen.has(each));
    }

    show(shots: NewShot[], cancellable: Gio.Cancellable): void {
        this._shots = shots;
        const selected = shots.filter(each => this._isSelected(each));
        this._takesOnlySelection &&= selected.length > 0;
        const days = [...groupBy(shots, dayOf)].sort((a, b) => compare(a[0], b[0]))
            .map(([day, group]) => this._dayRow(day, group, cancellable));
        const only = checkRow(_('Only the Selection'), describeDay(selected), this._takesOnlySelection, active => {
            this._takesOnlySelection = active;
            days.forEach(row => row.set_sensitive(!active));
            this.changed.emit();
        });
        replaceChildren(this.widget, [...selected.length > 0 ? [only] : [], ...days]);
        this.widget.visible = shots.length > 0;
    }

    private _isSelected({shot}: NewShot): boolean {
        return shot.media.some(file => this._selection.has(file.uri));
    }

    private _dayRow(day: number, shots: NewShot[], cancellable: Gio.Cancellable): Adw.ActionRow {
        // Translators: a date in the format of GLib.DateTime, such as “Wednesday 1 May 2024”.
        const title = GLib.DateTime.new_from_unix_utc(day * DAY_MS / 1000).format(_('%A %-e %B %Y')) ?? '';
        const row = checkRow(title, describeDay(shots), !this._declined.has(day), active => {
            this._declined[active ? 'delete' : 'add'](day);
            this.changed.emit();
        });
        const pictures = new Gtk.Box({spacing: 3, valign: Gtk.Align.CENTER});
        const count = Math.min(shots.length, this._picturesPerDay);
        for (let index = 0; index < count; index++)
            pictures.append(shotPicture(
                this._thumbnails, shots[Math.floor(index * shots.length / count)]!.shot, PICTURE_SIZE, cancellable,
            ));
        row.add_suffix(pictures);
        row.sensitive = !this._takesOnlySelection;
        return row;
    }
}
