import {UserError} from '../../../base/errors.js';
import {_} from '../../../base/i18n.js';
import {orientationStatedIn} from '../../../metadata/precedence.js';
import type {Size, View} from '../../protocol.js';
import {readEmbedded} from '../facts/embedded.js';
import type {FileBytes} from '../fileBytes.js';
import type {Decoded} from '../pixbufs.js';

/** For formats whose decoders need the whole picture in memory, several times over. */
export const MAX_WHOLE_PIXELS = 250_000_000;
export const GLIMPSE_BOX = {width: 512, height: 512};

const ASPECT_TOLERANCE = 0.02;

export interface Wishes {
    /** It may be up to a quarter larger than the box, where that is quicker. */
    isLoose?: boolean;
    /** A RAW is developed where its previews are too small for the box. */
    develops?: boolean;
}

/** One file of one format. Sizes and places are as they are stored, before any turn. */
export interface Loader {
    orientation: number;
    /** Whether a program that ignores profiles shows it rightly. */
    isSrgb(): boolean;
    isCutShort(): boolean;
    /** Fitted into `box`. */
    decode(box: Size, wishes: Wishes): Decoded;
    /** The small picture that it carries, if that costs next to nothing. */
    glimpse?(): Decoded | null;
    /** At 100%, if that is quicker than the whole. */
    part?(view: View): Decoded | null;
}

/** The file looks sound, so it is not recorded as a failure: an update may bring what it needs. */
export class TooNew extends UserError {
    constructor(library: string) {
        super(_('this system’s %s cannot decode it, and a newer version may be needed', library));
    }
}

export const statedOrientation = (bytes: FileBytes) =>
    orientationStatedIn(readEmbedded(bytes).stated) ?? 1;

export const covers = (size: Size, needed: Size) => size.width >= needed.width && size.height >= needed.height;

/** An editor that crops a photo may leave the camera's preview in it. */
export const isSameShape = (a: Size, b: Size) =>
    Math.abs(a.width / a.height / (b.width / b.height) - 1) < ASPECT_TOLERANCE;
