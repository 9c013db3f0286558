// What of a shot each of an import's destinations still lacks.
import {fold} from '../../../base/names.js';
import type {FileData} from '../../../filedata/fileData.js';
import {renamed} from '../../../filedata/matching.js';
import type {Naming} from '../../../filedata/naming.js';
import type {Shot} from '../../../filedata/shot.js';
import type {Arrival} from '../placement.js';
import type {Earlier} from './earlierCopies.js';

/** The destination itself, or its backup. */
export interface Side {
    folder: string;
    /** What is to be copied there. */
    files: FileData[];
    earlier: Earlier | null;
    /** A name that is taken on the other side is no reason to part its files from their shot. */
    staysJoined?: boolean;
}

export interface ImportArrival extends Arrival {
    shot: Shot;
    sides: Side[];
}

export const sideOf = (shot: Shot, folder: string, earlier: Earlier | null): Side =>
    ({folder, earlier, files: earlier?.missing ?? shot.files});

/** Files that join an earlier copy take its stem, unless a conflict has given the arrival another. */
export const stemOn = ({earlier, staysJoined}: Side, arrival: Pick<Arrival, 'stem'>, stem: string) =>
    stem === arrival.stem || staysJoined ? earlier?.joins.stem ?? stem : stem;

/** A side that lacks the shot gets it under the name that it has on the other. */
export function importArrival(naming: Naming, shot: Shot, sides: Side[], wanted: string): ImportArrival {
    const stem = sides.find(({earlier}) => earlier)?.earlier!.joins.stem ?? wanted;
    for (const side of sides.some(({earlier}) => !earlier) ? sides : []) {
        const {joins} = side.earlier ?? {};
        const taken = new Set(joins?.files.map(file => fold(file.name)));
        side.staysJoined = joins && !side.files.some(file => taken.has(fold(renamed(naming, shot, file, joins.stem))));
    }
    const [main, mirror] = sides.map(side => ({
        staysJoined: side.staysJoined,
        folder: side.folder,
        partial: side.earlier !== null,
        namesFor: (each: string) => side.files.map(file => renamed(naming, shot, file, stemOn(side, {stem}, each))),
    }));
    return {...main!, mirror, shot, sides, name: shot.name, subject: shot.primary.uri, stem, frees: []};
}
