import Gdk from 'gi://Gdk';
import GObject from 'gi://GObject';
import Gtk from 'gi://Gtk';
import Pango from 'gi://Pango';

import {_} from '../../base/i18n.js';
import {lineLabel, named, setAccessibleName} from '../widgets.js';
import {canEject} from './ejecting.js';
import type {Branch} from './folderTree.js';
import type {Place} from './placeList.js';

const INDENT = 10;
const MAX_INDENTS = 6;

export interface RowHandlers {
    eject(place: Place): void;
    setExpanded(uri: string, isExpanded: boolean): void;
    showMenu(row: PlaceRow, x: number, y: number): void;
}

const flatButton = (icon: string, ...styles: string[]) =>
    new Gtk.Button({icon_name: icon, css_classes: ['flat', 'circular', ...styles], valign: Gtk.Align.CENTER});

/** A place in the sidebar, or a folder in its tree. */
export class PlaceRow extends Gtk.ListBoxRow {
    static {
        GObject.registerClass({GTypeName: 'SheafPlaceRow'}, this);
    }

    private readonly _expander: Gtk.Button | null = null;
    private _branch: Branch | null = null;

    constructor(
        readonly place: Place, readonly section: string, private readonly _handlers: RowHandlers, isBranch = false,
    ) {
        super({child: new Gtk.Box({spacing: isBranch ? 2 : 12}), css_classes: isBranch ? ['branch'] : []});
        const [box, {title, icon, mount}] = [this.child as Gtk.Box, place];
        if (isBranch) {
            // The arrow keys do its work on the row.
            this._expander = Object.assign(flatButton('pan-end-symbolic', 'expander'), {focusable: false});
            this._expander.connect('clicked', () => _handlers.setExpanded(place.uri!, !this._branch!.isExpanded));
        }
        box.append(this._expander ?? new Gtk.Image({gicon: icon}));
        box.append(lineLabel(title, {hexpand: true, ellipsize: Pango.EllipsizeMode.MIDDLE, max_width_chars: 1}));
        if (mount && canEject(mount)) {
            const button = named(flatButton('media-eject-symbolic'), _('Eject “%s”', title));
            button.connect('clicked', () => _handlers.eject(place));
            box.append(button);
        }
        setAccessibleName(this, title);
    }

    set branch(branch: Branch) {
        const {depth, isExpanded} = this._branch = branch;
        this.child.margin_start = Math.min(depth, MAX_INDENTS) * INDENT;
        this._expander!.set({
            icon_name: isExpanded ? 'pan-down-symbolic' : 'pan-end-symbolic',
            opacity: Number(isExpanded !== null),
            can_target: isExpanded !== null,
        });
        setAccessibleName(this._expander!, isExpanded ? _('Collapse “%s”', this.place.title) : _('Expand “%s”', this.place.title));
    }

    /** Returns whether the key meant something here. */
    onKey(key: number, state: Gdk.ModifierType): boolean {
        const [opens, closes] = this.get_direction() === Gtk.TextDirection.RTL
            ? [Gdk.KEY_Left, Gdk.KEY_Right]
            : [Gdk.KEY_Right, Gdk.KEY_Left];
        if (key === Gdk.KEY_Menu || (key === Gdk.KEY_F10 && state & Gdk.ModifierType.SHIFT_MASK))
            this._handlers.showMenu(this, this.get_width() / 2, this.get_height() / 2);
        else if (this._branch?.isExpanded === (key === closes) && (key === opens || key === closes) &&
            !(state & Gdk.ModifierType.ALT_MASK))
            this._handlers.setExpanded(this.place.uri!, key === opens);
        else
            return false;
        return true;
    }
}
