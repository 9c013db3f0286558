import Adw from 'gi://Adw';
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';
import GObject from 'gi://GObject';
import Gtk from 'gi://Gtk';

import {Timer} from '../../base/async.js';
import {sum} from '../../base/collections.js';
import {_} from '../../base/i18n.js';
import {displayName} from '../../base/names.js';
import {type FileData, versionOf} from '../../filedata/fileData.js';
import type {Shot} from '../../filedata/shot.js';
import {Priority} from '../../images/decoderPool.js';
import {fromFirstSource} from '../../images/thumbnails.js';
import {describeFacts} from '../../metadata/describe.js';
import {NO_FACTS} from '../../metadata/facts.js';
import {REJECTED} from '../../metadata/marks.js';
import type {Services} from '../services.js';
import {lineLabel, named, replaceChildren, templateOf, textLabel} from '../widgets.js';
import {fileCount, labelName, shotCount, starsText} from '../wording.js';
import template from './detailsPanel.ui';
import {Histogram} from './histogram.js';

/** So that stepping quickly is not slowed by details that nobody has time to read. */
const SETTLE_MS = 60;

function iconButton(icon: string, name: string, action: string, target?: string): Gtk.Button {
    const button = new Gtk.Button({
        icon_name: icon,
        css_classes: ['flat'],
        valign: Gtk.Align.CENTER,
        focus_on_click: false,
    });
    if (target !== undefined)
        button.action_target = GLib.Variant.new_string(target);
    button.action_name = action;
    return named(button, name);
}

function row(first: Gtk.Label, second: Gtk.Label, button?: Gtk.Button): Gtk.Widget {
    const [box, lines] = [
        new Gtk.Box({spacing: 6}),
        new Gtk.Box({orientation: Gtk.Orientation.VERTICAL, hexpand: true}),
    ];
    for (const label of [first, second]) {
        label.max_width_chars = 1;
        lines.append(label);
    }
    [lines, ...button ? [button] : []].forEach(child => box.append(child));
    return new Gtk.ListBoxRow({child: box, activatable: false});
}

const small = (text: string) => lineLabel(text, {css_classes: ['caption', 'dim-label']});
const factRow = (title: string, value: string, button?: Gtk.Button) =>
    row(small(title), textLabel(displayName(value)), button);

const fileRow = ({name, size, uri}: FileData) =>
    row(
        lineLabel(displayName(name)),
        small(GLib.format_size(size)),
        iconButton('document-open-symbolic', _('Open “%s” With…', displayName(name)), 'win.open-file-with', uri),
    );

/** The marks, histogram, camera data and files of the shot at hand. */
export class DetailsPanel extends Adw.Bin {
    static {
        GObject.registerClass({
            GTypeName: 'SheafDetailsPanel',
            Template: templateOf(template),
            InternalChildren: [
                'stack', 'nothing', 'content', 'title', 'warning', 'marksBar', 'histogramBin', 'facts', 'files',
            ],
        }, this);
    }

    declare private _stack: Gtk.Stack;
    declare private _nothing: Gtk.Widget;
    declare private _content: Gtk.Widget;
    declare private _title: Gtk.Label;
    declare private _warning: Gtk.Label;
    declare private _marksBar: Gtk.Box;
    declare private _histogramBin: Adw.Bin;
    declare private _facts: Gtk.ListBox;
    declare private _files: Gtk.ListBox;

    private readonly _histogram = new Histogram();
    private readonly _stars = [1, 2, 3, 4, 5].map(count =>
        iconButton('non-starred-symbolic', starsText(count), 'win.rate', String(count)),
    );

    private readonly _reject = iconButton('window-close-symbolic', _('Reject'), 'win.reject');
    private readonly _timer = new Timer(() => this._show());
    private readonly _disconnect: () => void;
    private _cancellable = new Gio.Cancellable();
    private _shots: Shot[] = [];
    private _shownMedia = '';

    constructor(private readonly _services: Services, private readonly _targets: () => Shot[]) {
        super();
        this._histogramBin.child = this._histogram;
        replaceChildren(this._marksBar, [...this._stars, this._reject]);
        this._disconnect = _services.marks.changed.connect(shot => {
            if (shot === this._shots[0])
                this.update();
        });
    }

    update(): void {
        this._timer.schedule(SETTLE_MS);
    }

    close(): void {
        this._disconnect();
        this._timer.cancel();
        this._cancellable.cancel();
    }

    private _show(): void {
        const shots = this._shots = this._targets();
        const shot = shots.length === 1 ? shots[0]! : null;
        this._stack.visible_child = shots.length > 0 ? this._content : this._nothing;
        this._title.label = shot ? displayName(shot.stem) : shotCount(shots.length);
        this._histogramBin.visible = this._files.visible = shot !== null;
        this._loadHistogram(shot);
        if (shot)
            void this._services.marks.load(shot, this._services.readEmbedded);

        const facts = (shot && this._services.marks.get(shot)) ?? NO_FACTS;
        const {rating, label, keywords} = facts;
        this._stars.forEach((button, index) => button.set({
            icon_name: index < rating ? 'starred-symbolic' : 'non-starred-symbolic',
            action_target: GLib.Variant.new_string(String(index + 1 === rating ? 0 : index + 1)),
        }));
        this._reject[rating === REJECTED ? 'add_css_class' : 'remove_css_class']('error');
        const warnings = [
            ...facts.takenApart ? [_('These files were taken more than a day apart')] : [],
            ...facts.problems,
        ];
        this._warning.set({label: warnings.join('\n'), visible: warnings.length > 0});
        // Measures such as 1800 × 1200 read from the left in any language.
        const mark = this.get_direction() === Gtk.TextDirection.RTL ? '\u200e' : '';
        const size = GLib.format_size(sum(shots, each => each.size));
        replaceChildren(this._facts, [
            ...shot ? [] : [factRow(_('Size'), _('%s, %s', fileCount(sum(shots, each => each.files.length)), size))],
            ...label ? [factRow(_('Label'), labelName(label))] : [],
            factRow(
                _('Keywords'),
                shot ? keywords.join(', ') || _('None') : '…',
                iconButton('document-edit-symbolic', _('Keywords…'), 'win.keywords'),
            ),
            ...describeFacts(facts).map(([title, value]) => factRow(title, mark + value)),
        ]);
        replaceChildren(this._files, shot?.files.map(fileRow) ?? []);
    }

    private _loadHistogram(shot: Shot | null): void {
        const media = shot?.media.map(versionOf).join() ?? '';
        if (media === this._shownMedia)
            return;
        this._shownMedia = media;
        this._cancellable.cancel();
        const cancellable = this._cancellable = new Gio.Cancellable();
        if (!shot)
            return;
        const {pool} = this._services;
        this._histogram.channels = [];
        void fromFirstSource(
            shot, file => pool.call('histogram', file, {}, {cancellable, priority: () => Priority.THUMBNAIL - 1}),
        )
            .catch(() => []).then(channels => {
                if (!cancellable.is_cancelled())
                    this._histogram.channels = channels;
            });
    }
}
