import type Gdk from 'gi://Gdk';
import type Gtk from 'gi://Gtk';

import {rect, rgba} from '../widgets.js';
import type {Painter} from './painter.js';

/** As Adwaita's folder icon has them. */
const [BACK, FRONT] = [rgba('#438de6'), rgba('#a4caee')];
const RADIUS = 7;
const TAB_HEIGHT = 9;
const RIM = 5;

/** A folder with its cover showing on its front. */
export function paintFolder(
    painter: Painter,
    snapshot: Gtk.Snapshot,
    [x, y, width, height]: [number, number, number, number],
    cover: Gdk.Texture | null,
): void {
    painter.box(rect(x, y - TAB_HEIGHT, Math.round(width * 0.4), 3 * TAB_HEIGHT), RADIUS, BACK);
    painter.box(rect(x, y, width, height), RADIUS, FRONT);
    if (!cover)
        return;
    const [innerWidth, innerHeight] = [width - 2 * RIM, height - 2 * RIM];
    const scale = Math.max(innerWidth / cover.width, innerHeight / cover.height);
    const [coverWidth, coverHeight] = [cover.width * scale, cover.height * scale];
    painter.rounded(rect(x + RIM, y + RIM, innerWidth, innerHeight), RADIUS - RIM / 2, () =>
        snapshot.append_texture(
            cover, rect(x + (width - coverWidth) / 2, y + (height - coverHeight) / 2, coverWidth, coverHeight),
        ));
}
