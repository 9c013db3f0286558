import type Gio from 'gi://Gio';
import type Gtk from 'gi://Gtk';

import {displayName} from '../../base/names.js';
import type {Shot} from '../../filedata/shot.js';
import {setAccessibleName} from '../widgets.js';
import {thumbnailKey, type ThumbnailStore} from './thumbnailStore.js';
import {Tile} from './tile.js';

/** A shot's thumbnail by itself, for a dialog. */
export function shotPicture(
    thumbnails: ThumbnailStore, shot: Shot, size: number, cancellable: Gio.Cancellable,
): Gtk.Widget {
    const tile = new Tile();
    const show = () => {
        tile.thumbnail = thumbnails.get(thumbnailKey(shot));
        tile.queue_draw();
    };
    [tile.shot, tile.shape] = [shot, {width: size, pictureHeight: Math.round(size * 0.85), captionHeight: 0}];
    setAccessibleName(tile, displayName(shot.stem));
    show();
    if ((tile.thumbnail?.sharpTo ?? 0) < size)
        void thumbnails.load(shot, {pixels: size, rank: () => 0, cancellable, onImproved: show});
    return tile;
}
