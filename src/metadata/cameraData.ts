import {getOrCreate} from '../base/collections.js';
import type {FileData} from '../filedata/fileData.js';
import type {Shot} from '../filedata/shot.js';
import type {Marks} from './marks.js';

const DAY_MS = 24 * 60 * 60 * 1000;

export interface CameraData {
    make: string | null;
    model: string | null;
    lens: string | null;
    /** The camera's own clock: `2024-05-01T12:00:00`. */
    taken: string | null;
    /** Before orientation. */
    width: number | null;
    height: number | null;
    orientation: number | null;
    /** In seconds. */
    exposureTime: number | null;
    fNumber: number | null;
    iso: number | null;
    /** In millimetres. */
    focalLength: number | null;
}

/** What a media file says about itself. */
export interface Embedded {
    camera: CameraData;
    marks: Partial<Marks>;
}

/** Never rejects: a file that cannot be read says nothing. The decoders in images/ provide this. */
export type EmbeddedReader = (file: FileData) => Promise<Embedded>;

export const NOTHING_EMBEDDED: Embedded = {
    camera: {
        make: null,
        model: null,
        lens: null,
        taken: null,
        width: null,
        height: null,
        orientation: null,
        exposureTime: null,
        fNumber: null,
        iso: null,
        focalLength: null,
    },
    marks: {},
};

const stills = (shot: Shot) => shot.media.filter(file => file.role !== 'video');

/** Each value from the first member that has it. Size and orientation come from one member. */
export async function readCameraData(shot: Shot, read: EmbeddedReader): Promise<CameraData> {
    const members = (await Promise.all(stills(shot).map(read))).map(({camera}) => camera);
    const held = members.map(camera =>
        Object.fromEntries(Object.entries(camera).filter(([, value]) => value !== null)),
    );
    const {width, height, orientation} = members.find(camera => camera.width) ?? members[0] ?? NOTHING_EMBEDDED.camera;
    return Object.assign({...NOTHING_EMBEDDED.camera}, ...held.reverse(), {width, height, orientation}) as CameraData;
}

/** Milliseconds since 1970: when the shot was taken, or else last modified. */
export async function captureTime(shot: Shot, read: EmbeddedReader): Promise<number> {
    for (const file of stills(shot)) {
        const {taken} = (await read(file)).camera;
        if (taken)
            return Date.parse(taken);
    }
    return shot.primary.modified / 1000;
}

/** In milliseconds. */
export const areDistant = (times: number[]) => Math.max(...times) - Math.min(...times) > DAY_MS;

/** Whether members were taken over a day apart, as when a camera's counter came round again. */
export async function hasDistantMembers(shot: Shot, read: EmbeddedReader): Promise<boolean> {
    const members = stills(shot);
    if (members.length < 2)
        return false;
    const times = (await Promise.all(members.map(read))).flatMap(({camera}) =>
        camera.taken ? Date.parse(camera.taken) : [],
    );
    return areDistant(times);
}

/** Reads each file once. For a dialog that plans again and again; it does not notice changes. */
export function rememberingReader(read: EmbeddedReader): EmbeddedReader {
    const known = new Map<string, Promise<Embedded>>();
    return file => getOrCreate(known, file.uri, () => read(file));
}
