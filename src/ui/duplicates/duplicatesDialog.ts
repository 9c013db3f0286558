import Adw from 'gi://Adw';
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';
import Gtk from 'gi://Gtk';

import {sum} from '../../base/collections.js';
import {_, ngettext} from '../../base/i18n.js';
import {displayName} from '../../base/names.js';
import type {Duplicates} from '../../changes/duplicates.js';
import type {Shot} from '../../filedata/shot.js';
import {REJECTED} from '../../metadata/marks.js';
import {FormDialog} from '../dialogs/formDialog.js';
import {boxedList, scrolling} from '../dialogs/rows.js';
import {shotPicture} from '../grid/shotPicture.js';
import {asMarkup, setAccessibleName, textLabel} from '../widgets.js';
import type {Host} from '../window/host.js';
import {badgesOf, folderWithin, labelName, shotCount, starsText} from '../wording.js';

/** Rows are costly widgets, and a library that was copied whole has thousands of groups. */
const GROUPS_PER_PAGE = 30;
const PICTURE_SIZE = 64;
const LIST_HEIGHT = 440;

const hasSidecars = (shot: Shot) => shot.files.some(file => file.role === 'sidecar');

/** Lets the user tick copies, but never the last of any file. */
export class DuplicatesDialog {
    private readonly _chosen = new Set<Shot>();
    private readonly _checks = new Map<Shot, Gtk.CheckButton>();
    private readonly _closed = new Gio.Cancellable();
    private readonly _groups = new Gtk.Box({orientation: Gtk.Orientation.VERTICAL, spacing: 18});
    private readonly _more = new Gtk.Button({label: _('Show More'), halign: Gtk.Align.CENTER, css_classes: ['pill']});
    private readonly _summary = textLabel('', {hexpand: true, css_classes: ['numeric']});
    private readonly _extras = new Gtk.Button({
        label: _('_Select Extras'),
        use_underline: true,
        valign: Gtk.Align.CENTER,
        tooltip_text: _('Select the further copies that have no sidecar'),
    });

    private readonly _dialog: FormDialog;
    private _shownGroups = 0;

    constructor(private readonly _host: Host, private readonly _root: string, private readonly _found: Duplicates) {
        const top = new Gtk.Box({spacing: 12});
        [this._summary, this._extras].forEach(child => top.append(child));
        this._dialog = new FormDialog(
            _host.widget, _('Duplicates'), _('_Trash'), [top, scrolling([this._groups, this._more], LIST_HEIGHT)],
        );
        this._more.connect('clicked', () => this._showMore()?.grab_focus());
        this._extras.connect('clicked', () => this._chooseExtras());
        this._showMore();
    }

    /** Resolves with the shots to trash. */
    async run(): Promise<Shot[]> {
        const isAccepted = await this._dialog.run(this._extras);
        this._closed.cancel();
        return isAccepted ? [...this._chosen] : [];
    }

    private _isSpare(shot: Shot): boolean {
        return shot.media.every(file =>
            this._found.copies.get(file)?.some(copy => copy.shot !== shot && !this._chosen.has(copy.shot!)));
    }

    private _chooseExtras(): void {
        for (const shot of this._found.groups.flat().reverse()) {
            if (!hasSidecars(shot) && this._isSpare(shot))
                this._chosen.add(shot);
        }
        this._update();
    }

    /** Returns the first of the new rows' boxes that can be ticked. */
    private _showMore(): Gtk.Widget | undefined {
        const groups = this._found.groups.slice(this._shownGroups, this._shownGroups += GROUPS_PER_PAGE);
        groups.forEach(group => this._groups.append(boxedList(group.map(shot => this._rowFor(shot)))));
        this._more.visible = this._shownGroups < this._found.groups.length;
        this._update();
        return groups.flat().map(shot => this._checks.get(shot)!).find(check => check.sensitive);
    }

    private _rowFor(shot: Shot): Gtk.Widget {
        const {marks, thumbnails} = this._host.services;
        const {rating = 0, label = null, keywords = []} = marks.get(shot) ?? {};
        const folder = folderWithin(this._root, shot.folder);
        const details = [
            badgesOf(shot).join('+'),
            rating === REJECTED ? _('rejected') : rating > 0 && starsText(rating),
            label && labelName(label),
            keywords.map(displayName).join(', '),
        ].filter(Boolean).join(' · ');
        const check = new Gtk.CheckButton({valign: Gtk.Align.CENTER});
        check.connect('toggled', () => {
            if (check.active !== this._chosen.has(shot)) {
                this._chosen[check.active ? 'add' : 'delete'](shot);
                this._update();
            }
        });
        this._checks.set(shot, check);
        const row = new Adw.ActionRow({
            title: asMarkup(displayName(shot.name)),
            subtitle: asMarkup(`${folder}\n${details}`),
            activatable_widget: check,
        });
        // Newer libadwaita has it named after the row, which does not say what it does.
        check.reset_relation(Gtk.AccessibleRelation.LABELLED_BY);
        setAccessibleName(check, _('Trash “%s” in “%s”', displayName(shot.name), folder));
        const picture = shotPicture(thumbnails, shot, PICTURE_SIZE, this._closed);
        picture.valign = Gtk.Align.CENTER;
        row.add_prefix(picture);
        row.add_suffix(check);
        return row;
    }

    private _update(): void {
        const {size: count} = this._chosen;
        for (const [shot, check] of this._checks) {
            check.active = this._chosen.has(shot);
            check.sensitive = check.active || this._isSpare(shot);
            check.tooltip_text = check.sensitive ? '' : _('It holds the last copy of a file');
        }
        this._summary.label = count > 0
            ? _('%s selected, %s', shotCount(count), GLib.format_size(sum(this._chosen, shot => shot.size)))
            : ngettext('%d shot has copies. Select the ones to trash.', '%d shots have copies. Select the ones to trash.',
                    this._found.groups.length);
        this._dialog.canAccept = count > 0;
    }
}
