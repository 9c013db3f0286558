import {clamp} from '../../base/collections.js';
import type {FileData} from '../../filedata/fileData.js';
import {abilitiesAt, isDistant} from '../../filedata/places.js';
import type {Shot} from '../../filedata/shot.js';
import type {Look, Size, View} from '../../images/protocol.js';
import {isJpeg, pictureSources} from '../../images/thumbnails.js';
import type {Showing} from './pane.js';
import {FULL_SIZE, type PictureStore, type Subject, type Want} from './pictureStore.js';

/** For the pictures that are decoded ahead at screen size. */
const BUDGET_BYTES = 96 << 20;
const MAX_AHEAD = 16;
/** A part has three bytes for each pixel of the view, while a fitted picture may be larger than the view. */
const [PART_DEPTH, FITTED_DEPTH] = [3, 4];

export interface Conditions {
    box: Size;
    isFitted: boolean;
    /** Null below 100%. */
    view: View | null;
    /** Whether the user has stopped on these shots, and may look around in them. */
    isResting: boolean;
    /** The extension of the member that the user chose. */
    preferredExtension: string | null;
    lookOf(shot: Shot): Look;
}

/** Which decodings the viewer needs at one moment, and the best that it has of a shot. */
export class Supply {
    constructor(private readonly _store: PictureStore, private readonly _conditions: Conditions) {}

    /** The member to show: the chosen kind or the quickest, passing over those that failed. */
    fileFor(shot: Shot): FileData {
        const sources = pictureSources(shot);
        return sources.find(file => file.extension === this._conditions.preferredExtension) ??
            sources.find(file => !this._store.get(this._fitted(shot, file))?.error) ?? sources[0]!;
    }

    /** Null while there is nothing of it yet. */
    best(shot: Shot): Showing | null {
        const file = this.fileFor(shot);
        const [fitted, finer, part] = [this._fitted(shot, file), this._finer(shot, file), this._part(shot, file)]
            .map(subject => subject ? this._store.get(subject) : undefined);
        if (finer?.picture)
            return {shot, file, picture: finer.picture};
        if (!fitted && !part?.picture)
            return null;
        const isDeveloping = Boolean(fitted?.picture?.raw?.sensor && this._finer(shot, file) && !finer);
        return {shot, file, ...fitted, part: part?.picture, isDeveloping, fault: finer?.error};
    }

    /** The most urgent first. `neighbour` gives the shot that many steps on in the direction of travel. */
    wants(targets: Shot[], neighbour: (steps: number) => Shot | undefined): Want[] {
        const {box, view, isFitted, isResting} = this._conditions;
        const room = Math.floor(BUDGET_BYTES / (box.width * box.height * (view ? PART_DEPTH : FITTED_DEPTH)));
        const mostAhead = abilitiesAt(targets[0]!.folder).readsInPart ? MAX_AHEAD : 1;
        const ahead = targets.length > 1 ? 0 : clamp(room - 2, 1, mostAhead);
        const steps = [1, 2, -1, ...Array.from({length: ahead}, (_value, index) => index + 1)];
        const neighbours = ahead > 0 ? steps.filter(count => count <= ahead).map(neighbour) : [];
        const wantsFor = (shot: Shot | undefined, onScreen: boolean, isNext: boolean) => {
            if (!shot)
                return [];
            const file = this.fileFor(shot);
            const part = this._part(shot, file);
            const loadedPart = part && this._store.get(part);
            // While stepping at 100%, only what is in view is worth the time.
            const isPartEnough = part && (!loadedPart || loadedPart.picture) && !(onScreen && isResting);
            const finer = onScreen || (isNext && !isFitted) ? this._finer(shot, file) : null;
            const whole = [this._fitted(shot, file), finer];
            // Members that failed stay wanted, so that their failure stays known.
            const failed = pictureSources(shot).map(each => this._fitted(shot, each))
                .filter(each => this._store.get(each)?.error);
            return [part, ...isPartEnough ? [] : whole, ...failed].flatMap(each => each ? {...each, onScreen} : []);
        };
        const shown = targets.map(shot => wantsFor(shot, true, false));
        return [
            // Every pane gets something before any gets more.
            ...shown.flatMap(wants => wants.slice(0, 1)),
            ...shown.flat(),
            ...neighbours.flatMap((shot, index) => wantsFor(shot, false, index === 0)),
        ];
    }

    private _fitted(shot: Shot, file: FileData): Subject {
        return {file, extent: {box: this._conditions.box}, look: this._conditions.lookOf(shot)};
    }

    /** The whole picture while zoomed in, or a RAW developed in place of a preview that is too small to look at. */
    private _finer(shot: Shot, file: FileData): Subject | null {
        const [{box, isFitted}, fitted] = [this._conditions, this._fitted(shot, file)];
        const picture = isFitted ? this._store.get(fitted)?.picture : undefined;
        return !isFitted || (picture?.isSmallPreview && picture.raw?.sensor)
            ? {...fitted, extent: {box: isFitted ? box : FULL_SIZE, develops: true}}
            : null;
    }

    /** Not from a server, which would send the whole file for the part, and again for the rest. */
    private _part(shot: Shot, file: FileData): Subject | null {
        const {view} = this._conditions;
        return view && (isJpeg(file) || file.role === 'raw') && !isDistant(file.uri)
            ? {file, extent: {view}, look: this._conditions.lookOf(shot)}
            : null;
    }
}
