import GObject from 'gi://GObject';
import Gtk from 'gi://Gtk';

import {sum} from '../../base/collections.js';
import {_} from '../../base/i18n.js';
import {displayName} from '../../base/names.js';
import type {Shot} from '../../filedata/shot.js';
import {turned} from '../../images/orientation.js';
import {type Editable, REJECTED} from '../../metadata/marks.js';
import {Turn} from '../../metadata/orientation.js';
import type {FolderItem} from '../model/folderItem.js';
import type {StackPlace} from '../model/shotList.js';
import {appendTurned} from '../textures.js';
import {asMarkup, rect, rgba} from '../widgets.js';
import {badgesOf} from '../wording.js';
import {paintFolder} from './folderPainting.js';
import {marksMarkup, Painter} from './painter.js';
import {COUNT_REACH, paintStackGround, paintStackLabels} from './stackPainting.js';
import type {Thumbnail} from './thumbnailStore.js';

const RADIUS = 4;
const GAP = 4;
const BADGE_PADDING = 4;
const EMBLEM_SIZE = 12;
const WARNING = rgba('#f8e45c');
const REJECTED_VEIL = rgba('rgba(0, 0, 0, 0.6)');

export interface TileShape {
    width: number;
    pictureHeight: number;
    /** Zero where there is no caption. */
    captionHeight: number;
}

/**
 * One shot in the grid or the filmstrip. A view makes hundreds of these before its first frame,
 * so it is a single widget that paints itself instead of a tree of labels.
 */
export class Tile extends Gtk.Widget {
    static {
        GObject.registerClass({GTypeName: 'SheafTile', CssName: 'tile'}, this);
    }

    shot: Shot | null = null;
    /** In place of a shot. */
    folder: FolderItem | null = null;
    stackPlace: StackPlace | undefined;
    thumbnail: Thumbnail | undefined;
    marks: Editable | undefined;
    isProtected = false;
    /** Where the view holds several folders. */
    folderName: string | null = null;

    private _shape!: TileShape;

    set shape(shape: TileShape) {
        this._shape = shape;
        this.set_size_request(shape.width, shape.pictureHeight + shape.captionHeight);
    }

    /** Whether a point is on the picture, as opposed to the space around it. */
    isOnPicture(x: number, y: number): boolean {
        const [left, top, width, height] = this._pictureBounds();
        return x >= left && x <= left + width && y >= top && y <= top + height;
    }

    isOnStackCount(x: number, y: number): boolean {
        const [left, top] = this._pictureBounds();
        return this.stackPlace !== undefined && this.isOnPicture(x, y) && x - left < COUNT_REACH.width &&
            y - top < COUNT_REACH.height;
    }

    vfunc_snapshot(snapshot: Gtk.Snapshot): void {
        if (this.shot)
            this._drawShot(new Painter(this, snapshot), snapshot);
        else if (this.folder)
            this._drawFolder(new Painter(this, snapshot), snapshot, this.folder);
    }

    private _drawFolder(painter: Painter, snapshot: Gtk.Snapshot, {name}: FolderItem): void {
        paintFolder(painter, snapshot, this._pictureBounds(), this.thumbnail?.texture ?? null);
        const title = painter.layOut(`<b>${asMarkup(displayName(name))}</b>`, this.get_width());
        painter.text(title, (this.get_width() - title.width) / 2, this._shape.pictureHeight + GAP, painter.ink());
    }

    private _drawShot(painter: Painter, snapshot: Gtk.Snapshot): void {
        const [place, {captionHeight, pictureHeight}] = [this._pictureBounds(), this._shape];
        const [x, y, width, height] = place;
        const [bounds, texture] = [rect(x, y, width, height), this.thumbnail?.texture];
        const isRtl = this.get_direction() === Gtk.TextDirection.RTL;
        if (this.stackPlace)
            paintStackGround(painter, this.stackPlace, place, {
                width: this.get_width(), height: pictureHeight + captionHeight, isRtl,
            });
        if (texture) {
            painter.rounded(bounds, RADIUS, () => {
                if (this._turn === Turn.NONE)
                    snapshot.append_texture(texture, bounds);
                else
                    appendTurned(snapshot, texture, {x, y, width, height}, this._turn);
                // Darkened, and not faded, which on a light ground would look overexposed.
                if (this.marks?.rating === REJECTED)
                    snapshot.append_color(REJECTED_VEIL, bounds);
            });
            // Or snow, and the night sky, would have no edge.
            painter.outline(bounds, RADIUS, painter.ink(0.12));
        } else {
            painter.box(bounds, RADIUS, painter.ink(0.08));
            if (this.thumbnail)
                this._drawPlaceholder(painter, y + height / 2);
        }

        const markup = this.marks ? marksMarkup(this.marks) : '';
        if (markup) {
            const text = painter.layOut(`<span size="small">${markup}</span>`, this._shape.width - 4 * GAP);
            const start = isRtl ? x + width - text.width - 3 * GAP : x + GAP;
            painter.pill(text, start, y + height - text.height - 2 - GAP, GAP, Painter.WHITE, Painter.SCRIM);
        }
        const emblems = [
            this.isProtected && 'changes-prevent-symbolic', this.thumbnail?.warning && 'dialog-warning-symbolic',
        ];
        emblems.flatMap(icon => icon || []).forEach((icon, index) => {
            const side = EMBLEM_SIZE + 2 * GAP;
            const left = x + width - (index + 1) * (side + GAP);
            painter.box(rect(left, y + GAP, side, side), RADIUS, Painter.SCRIM);
            painter.icon(
                icon, left + GAP, y + 2 * GAP, EMBLEM_SIZE, icon.includes('warning') ? WARNING : Painter.WHITE,
            );
        });
        if (this.stackPlace)
            paintStackLabels(painter, this.stackPlace, place, captionHeight > 0);
        if (captionHeight > 0)
            this._drawCaption(painter, this.shot!);
    }

    private get _turn(): number {
        return this.marks?.turn ?? Turn.NONE;
    }

    /** Centred, and standing on its caption where there is one. */
    private _pictureBounds(): [number, number, number, number] {
        const {width: maxWidth, pictureHeight, captionHeight} = this._shape;
        const size = this.shot && this.thumbnail?.texture && turned(this.thumbnail.texture, this._turn);
        const aspect = size ? size.width / size.height : 3 / 2;
        const width = Math.max(1, Math.round(Math.min(maxWidth, pictureHeight * aspect)));
        const height = Math.max(1, Math.round(width / aspect));
        return [
            (this.get_width() - width) >> 1,
            (pictureHeight - height) >> (captionHeight > 0 ? 0 : 1),
            width,
            height,
        ];
    }

    private _drawPlaceholder(painter: Painter, middle: number): void {
        const {width, captionHeight} = this._shape;
        const size = width < 128 ? 16 : 32;
        const text = captionHeight > 0
            ? painter.layOut(`<span size="small">${asMarkup(_('No Preview'))}</span>`, width - 2 * GAP)
            : null;
        const top = middle - (size + (text ? text.height + GAP : 0)) / 2;
        const icon = this.shot!.primary.role === 'video' ? 'video-x-generic-symbolic' : 'image-x-generic-symbolic';
        painter.icon(icon, (this.get_width() - size) / 2, top, size, painter.ink(0.5));
        if (text)
            painter.text(text, (this.get_width() - text.width) / 2, top + size + GAP, painter.ink(0.75));
    }

    private _drawCaption(painter: Painter, shot: Shot): void {
        const room = this.get_width();
        const name = painter.layOut(asMarkup(displayName(shot.stem)), room);
        let top = this._shape.pictureHeight + GAP;
        painter.text(name, (room - name.width) / 2, top, painter.ink());
        top += name.height;
        if (this.folderName !== null) {
            const folder = painter.layOut(`<span size="small">${asMarkup(this.folderName)}</span>`, room);
            painter.text(folder, (room - folder.width) / 2, top, painter.ink(0.65));
            top += folder.height;
        }

        const badges = badgesOf(shot).map(badge =>
            painter.layOut(`<span size="x-small" weight="bold">${asMarkup(badge)}</span>`, room),
        );
        const span = () => sum(badges, badge => badge.width + 2 * BADGE_PADDING + GAP) - GAP;
        while (badges.length > 1 && span() > room)
            badges.pop();
        let x = (room - span()) / 2;
        for (const badge of this.get_direction() === Gtk.TextDirection.RTL ? badges.reverse() : badges) {
            painter.pill(badge, x, top + 2, BADGE_PADDING, painter.ink(0.85), painter.ink(0.1));
            x += badge.width + 2 * BADGE_PADDING + GAP;
        }
    }
}
