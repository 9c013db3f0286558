import Adw from 'gi://Adw';
import GObject from 'gi://GObject';
import Gtk from 'gi://Gtk';

import {_} from '../../base/i18n.js';
import {displayName} from '../../base/names.js';
import type {FileData} from '../../filedata/fileData.js';
import type {Shot} from '../../filedata/shot.js';
import type {Look, Point} from '../../images/protocol.js';
import type {Marks} from '../../metadata/marks.js';
import {marksMarkup} from '../grid/painter.js';
import {asMarkup, nameButtonsByTooltip, setAccessibleName, templateOf} from '../widgets.js';
import {describeShot} from '../wording.js';
import {Canvas, type Layers} from './canvas.js';
import {Gestures} from './gestures.js';
import {kindOf, noticeFor} from './notices.js';
import template from './pane.ui';
import type {Zoom} from './zoom.js';

export type Aids = Pick<Look, 'showsClipping' | 'showsPeaking'> & {showsFocusPoint?: boolean};

export interface Showing extends Layers {
    shot: Shot;
    file: FileData;
    error?: string;
    isDeveloping?: boolean;
    /** Why there is nothing finer than `picture`. */
    fault?: string;
}

/** One shot in the viewer: its picture or video, and what is laid over that. */
export class Pane extends Adw.Bin {
    static {
        GObject.registerClass({
            GTypeName: 'SheafPane',
            Template: templateOf(template),
            InternalChildren: ['overlay', 'failure', 'notice', 'caption', 'playButton'],
        }, this);
    }

    declare private _overlay: Gtk.Overlay;
    declare private _failure: Adw.StatusPage;
    declare private _notice: Gtk.Label;
    declare private _caption: Gtk.Label;
    declare private _playButton: Gtk.Button;

    readonly canvas: Canvas;
    readonly gestures: Gestures;
    /** What is on screen. */
    showing: Showing | null = null;

    private _video: Gtk.Video | null = null;

    /** `target` is what it should show, which may still be decoding. */
    constructor(public target: Shot, zoom: Zoom, onPress: (pane: Pane, button: number, x: number, y: number) => void) {
        super();
        this.canvas = this._overlay.child = new Canvas(zoom);
        this.gestures = new Gestures(this.canvas, zoom, (button, x, y) => onPress(this, button, x, y));
        nameButtonsByTooltip(this);
    }

    /** Starts over with another shot, and with what is already decoded of it. */
    reset(target: Shot, showing: Showing | null): void {
        this.target = target;
        if (showing) {
            this.present(showing);
            return;
        }
        this.showing = null;
        this.stopVideo();
        this.canvas.display({});
        [this._failure, this._notice, this._caption, this._playButton].forEach(widget => widget.set_visible(false));
    }

    present(showing: Showing): void {
        const {file, error} = showing;
        if (file.uri !== this.showing?.file.uri)
            this.stopVideo();
        this.showing = showing;
        this.canvas.display(showing);
        this._playButton.visible = file.role === 'video' && !this._video;
        this._failure.visible = error !== undefined && file.role !== 'video';
        if (error)
            this._failure.description = asMarkup(_('Cannot show “%s”: %s', displayName(file.name), error));
    }

    /** `focusPoint` is null where none is recorded, and undefined where it is not shown or not yet known. */
    showNotices(aids: Aids, focusPoint: Point | null | undefined): void {
        const markup = this.showing && !this._video ? noticeFor(this.showing, aids, focusPoint === null) : '';
        this.canvas.focusPoint = focusPoint ?? null;
        if (markup !== this._notice.label)
            this._notice.label = markup;
        this._notice.visible = markup !== '';
    }

    showMarks(marks: Marks | undefined, withName: boolean): void {
        const shot = this.showing?.shot;
        if (!shot)
            return;
        const name = withName ? asMarkup(displayName(shot.stem)) : '';
        const markup = [name, withName && asMarkup(kindOf(this.showing)), marks && marksMarkup(marks)].filter(Boolean).join('  ');
        this._caption.set({label: markup, visible: markup !== '' && !this._video});
        setAccessibleName(this.canvas, describeShot(shot, marks));
    }

    /** Plays or pauses. Where GTK cannot play it, calls `fallBack`. */
    playVideo(file: FileData, fallBack: () => void): void {
        const current = this._video?.media_stream;
        if (current) {
            current.playing = !current.playing;
            return;
        }
        const stream = Gtk.MediaFile.new_for_file(file.file);
        if (stream.get_error()) {
            fallBack();
            return;
        }
        stream.connect('notify::error', () => {
            this.stopVideo();
            fallBack();
        });
        this._video = new Gtk.Video({media_stream: stream});
        this._overlay.add_overlay(this._video);
        this._playButton.visible = this._caption.visible = false;
        stream.play();
    }

    stopVideo(): void {
        if (!this._video)
            return;
        const stream = this._video.media_stream as Gtk.MediaFile;
        this._overlay.remove_overlay(this._video);
        this._video = null;
        stream.clear();
        this._playButton.visible = this.showing?.file.role === 'video';
    }
}
