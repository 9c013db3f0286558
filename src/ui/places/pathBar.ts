import Gdk from 'gi://Gdk';
import GLib from 'gi://GLib';
import GObject from 'gi://GObject';
import Gtk from 'gi://Gtk';

import {Signal} from '../../base/async.js';
import {_} from '../../base/i18n.js';
import {isUtf8} from '../../base/names.js';
import {parentUri, pathOrUri, uriOfPath} from '../../filedata/locations.js';
import {lineLabel, replaceChildren, setAccessibleName} from '../widgets.js';
import {addPathCompletion} from './pathCompletion.js';
import {folderTitle} from './placeList.js';

const MAX_CRUMBS = 4;

/** The folders above this one as buttons, or the location as text. */
export class PathBar extends Gtk.Stack {
    static {
        GObject.registerClass({GTypeName: 'SheafPathBar'}, this);
    }

    /** With the text, or with null where editing was given up. */
    readonly entered = new Signal<[string | null]>();

    private readonly _crumbs = new Gtk.Box({css_classes: ['path-bar']});
    private _entry: Gtk.Entry | null = null;
    private _uri = '';
    private _shown = '';

    constructor() {
        super({hexpand: true, hhomogeneous: false, vhomogeneous: false, valign: Gtk.Align.CENTER});
        this.add_child(this._crumbs);
    }

    update(uri: string, narrow: boolean): void {
        if (this._shown === `${narrow} ${uri}`)
            return;
        [this._uri, this._shown] = [uri, `${narrow} ${uri}`];
        const home = uriOfPath(GLib.get_home_dir());
        const above = (folder: string) => folder === home ? null : parentUri(folder);
        const trail = [];
        for (let at: string | null = uri; at && trail.length < (narrow ? 1 : MAX_CRUMBS); at = above(at))
            trail.unshift(at);
        replaceChildren(this._crumbs, trail.flatMap((folder, index) => [
            ...index > 0 ? [new Gtk.Label({label: '/', css_classes: ['dim-label']})] : [],
            this._crumb(folder),
        ]));
    }

    edit(): void {
        const entry = this._entry ??= this._createEntry();
        const path = pathOrUri(this._uri);
        entry.text = isUtf8(path) && !/\p{Cc}/u.test(path) ? path : this._uri;
        this.visible_child = entry;
        entry.grab_focus();
    }

    private _crumb(uri: string): Gtk.Button {
        const isCurrent = uri === this._uri;
        const label = lineLabel(folderTitle(uri), {
            css_classes: isCurrent ? [] : ['dim-label'],
            max_width_chars: isCurrent ? 40 : 18,
        });
        const button = new Gtk.Button({child: label, css_classes: ['flat'], hexpand: isCurrent, focus_on_click: false});
        setAccessibleName(button, label.label);
        // Newer GJS warns when the target is set as a property.
        if (isCurrent)
            button.tooltip_text = _('Enter Location');
        else
            button.set_action_target_value(GLib.Variant.new_string(uri));
        button.action_name = isCurrent ? 'win.edit-location' : 'win.go';
        return button;
    }

    private _createEntry(): Gtk.Entry {
        const entry = new Gtk.Entry({placeholder_text: _('A folder, a photo or a server address'), width_chars: 8});
        setAccessibleName(entry, _('Location'));
        const finish = (text: string | null) => {
            this.visible_child = this._crumbs;
            this.entered.emit(text);
        };
        entry.connect('activate', () => finish(entry.text || null));
        const keys = new Gtk.EventControllerKey();
        keys.connect('key-pressed', (_controller, key) => {
            if (key === Gdk.KEY_Escape)
                finish(null);
            return key === Gdk.KEY_Escape;
        });
        entry.add_controller(keys);
        addPathCompletion(entry, () => this._uri);
        this.add_child(entry);
        return entry;
    }
}
