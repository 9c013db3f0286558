// What a media file says about itself, and the means to ask.
import {getOrCreate} from '../base/collections.js';
import type {FileData} from '../filedata/fileData.js';
import type {Shot} from '../filedata/shot.js';
import {clockOf, DAY_MS} from './moment.js';
import {captureMoment, decide, statementsIn} from './precedence.js';
import type {Stated} from './stated.js';

/** By where in the file it is said. `container` is the format's own header. */
export type StatedInFile = Partial<Record<'container' | 'exif' | 'makerNote' | 'xmp' | 'iptc', Stated>>;

/** What tells one file from another, whatever its shot and its sidecars say. Null stands for unknown. */
export interface CameraData {
    make: string | null;
    model: string | null;
    serial: string | null;
    /** The camera's own clock: `2024-05-01T12:00:00`. Null where only the day is known. */
    taken: string | null;
    subsecond: number | null;
    /** Before orientation. */
    width: number | null;
    height: number | null;
}

export interface Embedded {
    camera: CameraData;
    stated: StatedInFile;
}

/** What one file states. Its extension decides its parser, and a rename may change that. */
export interface Statements {
    embedded?: Embedded;
    xmp?: Stated;
    json?: Stated;
}

/** Never rejects: a file that cannot be read gives `NOTHING_EMBEDDED`. The decoders in images/ provide this. */
export interface EmbeddedReader {
    (file: FileData): Promise<Embedded>;
    /** Media and XMP sidecars of one local folder, for a fraction of the cost. Null for any that gave trouble. */
    many?(files: FileData[]): Promise<(Statements | null)[]>;
}

export function embeddedFrom(stated: StatedInFile): Embedded {
    const statements = statementsIn(stated);
    const {make = null, model = null, serial = null, size} = decide(statements);
    const moment = captureMoment(statements);
    const {taken = null, subsecond = null} = moment && !moment.isDayOnly ? moment : {};
    const camera = {make, model, serial, taken, subsecond, width: size?.width ?? null, height: size?.height ?? null};
    return {camera, stated};
}

export const NOTHING_EMBEDDED = embeddedFrom({});

/** In milliseconds. */
export const areDistant = (times: number[]) => Math.max(...times) - Math.min(...times) > DAY_MS;

/** Whether files were taken over a day apart, as when a camera's counter came round again. */
export const wereTakenApart = (members: Embedded[]) =>
    members.length > 1 &&
    areDistant(members.flatMap(({camera: {taken, subsecond}}) => taken ? clockOf({taken, subsecond}) : []));

/** A shot's `takenApart`, without reading its sidecars. */
export const hasDistantMembers = async ({media}: Shot, read: EmbeddedReader) =>
    media.length > 1 && wereTakenApart(await Promise.all(media.map(file => read(file))));

/** Reads each file once. For a dialog that plans again and again; it does not notice changes. */
export function rememberingReader(read: EmbeddedReader): EmbeddedReader {
    const known = new Map<string, Promise<Embedded>>();
    return file => getOrCreate(known, file.uri, () => read(file));
}
