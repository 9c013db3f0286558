import Adw from 'gi://Adw';
import type Gdk from 'gi://Gdk';
import GObject from 'gi://GObject';
import Gtk from 'gi://Gtk';

import {_} from '../../base/i18n.js';
import {displayName} from '../../base/names.js';
import type {FileData} from '../../filedata/fileData.js';
import type {Shot} from '../../filedata/shot.js';
import type {Marks} from '../../metadata/marks.js';
import {marksMarkup} from '../grid/painter.js';
import type {Picture} from '../textures.js';
import {asMarkup, nameButtonsByTooltip, setAccessibleName, templateOf} from '../widgets.js';
import {describeShot} from '../wording.js';
import {Canvas} from './canvas.js';
import {Gestures} from './gestures.js';
import template from './pane.ui';
import type {Zoom} from './zoom.js';

/** A RAW's preview below this is too small to judge focus by. */
const SMALL_PREVIEW = 1024;

export interface Showing {
    shot: Shot;
    file: FileData;
    picture?: Picture;
    standIn?: Gdk.Texture;
    error?: string;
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
        this.canvas.display(null);
        [this._failure, this._notice, this._caption, this._playButton].forEach(widget => widget.set_visible(false));
    }

    present(showing: Showing): void {
        const {file, picture, standIn, error} = showing;
        if (file.uri !== this.showing?.file.uri)
            this.stopVideo();
        this.showing = showing;
        this.canvas.display(picture ?? standIn ?? null);
        this._playButton.visible = file.role === 'video' && !this._video;
        this._failure.visible = error !== undefined && file.role !== 'video';
        if (error)
            this._failure.description = asMarkup(_('Cannot show “%s”: %s', displayName(file.name), error));
        const isSmall = picture && file.role === 'raw' &&
            Math.max(picture.full.width, picture.full.height) < SMALL_PREVIEW;
        this._notice.visible = Boolean(isSmall);
        if (isSmall)
            this._notice.label = _(
                'This RAW file holds only a small preview (%s)', `${picture.full.width} × ${picture.full.height}`,
            );
    }

    showMarks(marks: Marks | undefined, withName: boolean): void {
        const shot = this.showing?.shot;
        if (!shot)
            return;
        const name = withName ? asMarkup(displayName(shot.stem)) : '';
        const markup = [name, marks && marksMarkup(marks)].filter(Boolean).join('  ');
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
