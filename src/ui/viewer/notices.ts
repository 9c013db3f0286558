// What the viewer says about a picture.
import {_} from '../../base/i18n.js';
import {AID_COLOURS} from '../../images/protocol.js';
import {asMarkup} from '../widgets.js';
import type {Aids, Showing} from './pane.js';

/** Which of a RAW's pictures is shown; empty for any other file. */
export function kindOf(showing: Showing | null): string {
    const raw = (showing?.part ?? showing?.picture)?.raw;
    if (!raw)
        return '';
    return raw.isDeveloped ? _('Developed RAW') : _('Embedded Preview');
}

function rawNotice({picture, isDeveloping, fault = picture?.raw?.fault}: Showing): string {
    if (isDeveloping)
        return _('Developing the RAW file…');
    if (!picture?.raw || picture.raw.isDeveloped)
        return '';
    if (fault && !picture.warning)
        return _('Cannot develop the RAW file: %s', fault);
    const size = `${picture.full.width} × ${picture.full.height}`;
    return picture.isSmallPreview ? _('This RAW file holds only a small preview (%s)', size) : '';
}

function legend({showsClipping, showsPeaking}: Aids, lacksFocusPoint: boolean): string {
    const key = (colour: number, name: string) =>
        `<span foreground="#${colour.toString(16).padStart(6, '0')}">●</span>\u00a0${asMarkup(name)}`;
    return [
        showsClipping && key(AID_COLOURS.highlights, _('Clipped highlights')),
        showsClipping && key(AID_COLOURS.shadows, _('Clipped shadows')),
        showsPeaking && key(AID_COLOURS.sharp, _('In focus')),
        lacksFocusPoint && asMarkup(_('No focus point is recorded')),
    ].filter(Boolean).join('   ');
}

/** Markup, a line for each thing to say. */
export function noticeFor(showing: Showing, aids: Aids, lacksFocusPoint: boolean): string {
    const warning = (showing.picture ?? showing.part)?.warning ?? showing.standIn?.warning;
    return [
        warning && `<span foreground="#f8e45c" weight="bold">${asMarkup(warning)}</span>`,
        asMarkup(rawNotice(showing)),
        showing.error === undefined && legend(aids, lacksFocusPoint),
    ].filter(Boolean).join('\n');
}
