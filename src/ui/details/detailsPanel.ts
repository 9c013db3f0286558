import Adw from 'gi://Adw';
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';
import GObject from 'gi://GObject';
import Gtk from 'gi://Gtk';

import {mapLimited, Timer} from '../../base/async.js';
import {groupBy, sum} from '../../base/collections.js';
import {_} from '../../base/i18n.js';
import {displayName} from '../../base/names.js';
import {type FileData, versionOf} from '../../filedata/fileData.js';
import type {Shot} from '../../filedata/shot.js';
import {Priority} from '../../images/decoderPool.js';
import {fromFirstSource} from '../../images/thumbnails.js';
import {describeFacts} from '../../metadata/describe.js';
import {NO_FACTS, type ShotFacts} from '../../metadata/facts.js';
import {isColour, type MarksEdit} from '../../metadata/marks.js';
import type {Services} from '../app/services.js';
import {afterLayout, lineLabel, replaceChildren, templateOf, textLabel} from '../widgets.js';
import {fileCount, labelName, shotCount} from '../wording.js';
import {DescriptionRows} from './descriptionRows.js';
import template from './detailsPanel.ui';
import {Histogram} from './histogram.js';
import {iconButton, MarksBar} from './marksBar.js';

/** So that stepping quickly is not slowed by details that nobody has time to read. */
const SETTLE_MS = 60;
/** Going through the facts of this many takes a frame or more. */
const MANY_SHOTS = 1000;
const MANY_SETTLE_MS = 500;
const MAX_KEYWORDS = 100;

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

/** Those that only some of the shots have say so. */
function keywordsOf(known: (ShotFacts | undefined)[]): string {
    const words = [...groupBy(known.flatMap(facts => facts?.keywords ?? []), word => word)].slice(0, MAX_KEYWORDS);
    return words.map(([word, uses]) => uses.length < known.length ? _('%s (some)', word) : word).join(', ') || _('None');
}

/** The marks, histogram, camera data and files of the shot at hand. */
export class DetailsPanel extends Adw.Bin {
    static {
        GObject.registerClass({
            GTypeName: 'SheafDetailsPanel',
            Template: templateOf(template),
            InternalChildren: [
                'stack', 'nothing', 'content', 'title', 'warning', 'marksBin', 'histogramBin', 'facts', 'descriptionBin',
                'files',
            ],
        }, this);
    }

    declare private _stack: Gtk.Stack;
    declare private _nothing: Gtk.Widget;
    declare private _content: Gtk.Widget;
    declare private _title: Gtk.Label;
    declare private _warning: Gtk.Label;
    declare private _marksBin: Adw.Bin;
    declare private _descriptionBin: Adw.Bin;
    declare private _histogramBin: Adw.Bin;
    declare private _facts: Gtk.ListBox;
    declare private _files: Gtk.ListBox;

    readonly description: DescriptionRows;

    private readonly _histogram = new Histogram();
    private readonly _marksBar = new MarksBar();
    private readonly _timer = new Timer(() => this._show());
    private readonly _disconnect: () => void;
    private _cancellable = new Gio.Cancellable();
    private _shots = new Set<Shot>();
    private _shownMedia = '';
    private _isLoading = false;

    constructor(
        private readonly _services: Services,
        private readonly _targets: () => Shot[],
        applyEdit: (shots: Shot[], edit: MarksEdit) => void,
    ) {
        super();
        this.description = new DescriptionRows(applyEdit);
        this._histogramBin.child = this._histogram;
        this._marksBin.child = this._marksBar.widget;
        this._descriptionBin.child = this.description.widget;
        this._disconnect = _services.marks.changed.connect(shot => {
            if (this._shots.has(shot))
                this.update();
        });
    }

    update(): void {
        this._timer.schedule(this._shots.size > MANY_SHOTS ? MANY_SETTLE_MS : SETTLE_MS);
    }

    editDescription(): void {
        this._show();
        afterLayout(this, () => this.description.focus());
    }

    close(): void {
        this._disconnect();
        this._shots.clear();
        this._timer.cancel();
        this._cancellable.cancel();
    }

    private _show(): void {
        const shots = this._targets();
        const shot = shots.length === 1 ? shots[0]! : null;
        this._shots = new Set(shots);
        this._stack.visible_child = shots.length > 0 ? this._content : this._nothing;
        this._title.label = shot ? displayName(shot.stem) : shotCount(shots.length);
        this._histogramBin.visible = this._files.visible = shot !== null;
        this._loadHistogram(shot);
        void this._loadFacts();

        const known = shots.map(each => this._services.marks.get(each));
        const facts = (shot && known[0]) ?? NO_FACTS;
        this._marksBar.show(known.map(each => each ?? NO_FACTS));
        this.description.show(shots, known);
        const warnings = [
            ...facts.takenApart ? [_('These files were taken more than a day apart')] : [],
            ...facts.problems,
            ...shot && this._services.context.isProtected(shot) ? [_('This shot is protected')] : [],
        ];
        this._warning.set({label: warnings.join('\n'), visible: warnings.length > 0});
        const size = GLib.format_size(sum(shots, each => each.size));
        replaceChildren(this._facts, [
            ...shot ? [] : [factRow(_('Size'), _('%s, %s', fileCount(sum(shots, each => each.files.length)), size))],
            ...facts.label && !isColour(facts.label) ? [factRow(_('Label'), labelName(facts.label))] : [],
            factRow(_('Keywords'), keywordsOf(known), iconButton('document-edit-symbolic', _('Keywords…'), 'win.keywords')),
            ...this._cameraRows(facts),
        ]);
        replaceChildren(this._files, shot?.files.map(fileRow) ?? []);
    }

    private _cameraRows(facts: ShotFacts): Gtk.Widget[] {
        // Measures such as 1800 × 1200 read from the left in any language.
        const mark = this.get_direction() === Gtk.TextDirection.RTL ? '\u200e' : '';
        const buttons = new Map([
            [_('Taken'), () => iconButton('document-edit-symbolic', _('Shift Capture Time…'), 'win.shift-time')],
            [_('Location'), () => iconButton('mark-location-symbolic', _('Show on Map'), 'win.show-on-map')],
        ]);
        return describeFacts({...facts, title: null, caption: null, creator: null, copyright: null})
            .map(([title, value]) => factRow(title, mark + value, buttons.get(title)?.()));
    }

    /** A few at a time, so that what is no longer selected is not read. */
    private async _loadFacts(): Promise<void> {
        const {marks, readEmbedded} = this._services;
        if (this._isLoading)
            return;
        this._isLoading = true;
        for (let shots: Set<Shot> | null = null; shots !== this._shots;) {
            shots = this._shots;
            await mapLimited([...shots].filter(shot => !marks.isCurrent(shot)), async shot => {
                if (this._shots.has(shot))
                    await marks.load(shot, readEmbedded);
            });
        }
        this._isLoading = false;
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
