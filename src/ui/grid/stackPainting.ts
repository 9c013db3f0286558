import {_} from '../../base/i18n.js';
import type {StackPlace} from '../model/shotList.js';
import {asMarkup, rect, rgba} from '../widgets.js';
import {Painter} from './painter.js';

const GAP = 4;
const SHEET_STEP = 3;
const BAND_HEIGHT = 3;
/** Half the room between two cells. */
const BAND_REACH = 9;
const BAND = rgba('#f5a623');
/** A click within this of the picture's first corner is on the count. */
export const COUNT_REACH = {width: 64, height: 30};

type Bounds = [number, number, number, number];

/** Before the picture: the edges of a closed stack's other frames, or the band that joins an open one's. */
export function paintStackGround(
    painter: Painter, place: StackPlace, [x, y, width]: Bounds, room: {width: number; height: number; isRtl: boolean},
): void {
    if (!place.isOpen) {
        for (const depth of [2, 1]) {
            const sheet = rect(x + depth * GAP, y - depth * SHEET_STEP, width - 2 * depth * GAP, 4 * SHEET_STEP);
            painter.box(sheet, GAP, painter.ink(0.42 - depth * 0.13));
        }
        return;
    }
    const ends = [place.index === 0, place.index === place.count - 1].map(isEnd => isEnd ? -GAP : BAND_REACH);
    const [left, right] = (room.isRtl ? ends.reverse() : ends) as [number, number];
    painter.box(rect(-left, room.height + 1, room.width + left + right, BAND_HEIGHT), 1, BAND);
}

/** Over the picture: the count, and the hint at the sharpest. */
export function paintStackLabels(
    painter: Painter, {index, count, isOpen, isSharpest}: StackPlace, [x, y, width]: Bounds, hasRoom: boolean,
): void {
    const pill = (text: string) => painter.layOut(`<span size="small" weight="bold">${asMarkup(text)}</span>`, width);
    const hint = isSharpest && isOpen ? hasRoom ? _('Sharpest?') : '◎' : '';
    const label = pill(isOpen ? `${index + 1}/${count} ${hint}`.trim() : _('All %d', count));
    painter.pill(label, x + GAP, y + GAP, GAP, Painter.WHITE, Painter.SCRIM);
}
