// Where each fact may come from, and in what order. docs/metadata.md has the same table for users.
import type {StatedInFile} from './cameraData.js';
import type {Moment} from './moment.js';
import type {Stated} from './stated.js';

/** `laterXmp` is a photo's XMP that was edited after the sidecars, and `duplicate` a further edit in darktable. */
export type Origin = keyof StatedInFile | 'laterXmp' | 'sidecar' | 'duplicate' | 'takeout' | 'name';

export interface Statement {
    origin: Origin;
    stated: Stated;
}

const EDITED: Origin[] = ['laterXmp', 'sidecar', 'duplicate', 'xmp', 'iptc', 'exif', 'makerNote', 'container', 'takeout'];
const RECORDED: Origin[] = ['exif', 'xmp', 'makerNote', 'container', 'sidecar'];

const ORIGINS = {
    rating: EDITED,
    label: EDITED,
    keywords: EDITED,
    title: EDITED,
    caption: EDITED,
    creator: EDITED,
    copyright: EDITED,
    make: RECORDED,
    model: RECORDED,
    serial: RECORDED,
    lens: RECORDED,
    exposureTime: RECORDED,
    fNumber: RECORDED,
    iso: RECORDED,
    focalLength: RECORDED,
    exposureBias: RECORDED,
    place: ['sidecar', 'exif', 'xmp', 'container', 'takeout'],
    size: ['container'],
    duration: ['container'],
    /** The file's own. A sidecar's is a turn on top of it. */
    orientation: ['exif', 'container'],
} satisfies Partial<Record<keyof Stated, Origin[]>>;

const TIMES: [Origin, 'original' | 'created'][] = [
    ['sidecar', 'original'],
    ['exif', 'original'],
    ['exif', 'created'],
    ['xmp', 'original'],
    ['container', 'original'],
    ['xmp', 'created'],
    ['iptc', 'original'],
    ['iptc', 'created'],
    ['container', 'created'],
    ['sidecar', 'created'],
    ['takeout', 'original'],
    ['name', 'original'],
];

export const statementsIn = (file: StatedInFile) =>
    Object.entries(file).map(([origin, stated]) => ({origin, stated}) as Statement);

/** The source that decides a fact. Among those of one origin, it is the first. */
export function sourceOf(fact: keyof typeof ORIGINS, statements: Statement[]): Stated | undefined {
    for (const wanted of ORIGINS[fact]) {
        for (const {origin, stated} of statements) {
            if (origin === wanted && stated[fact] !== undefined)
                return stated;
        }
    }
    return undefined;
}

export const valueOf = <Fact extends keyof typeof ORIGINS>(fact: Fact, statements: Statement[]) =>
    sourceOf(fact, statements)?.[fact];

export type SourcedMoment = Moment & {timeSource: Origin};

/** Copies of a time often lose its hour, its fraction or its offset, which a source that agrees gives back. */
function refined(best: SourcedMoment, other: SourcedMoment): SourcedMoment {
    if (best.isDayOnly)
        return !other.isDayOnly && other.taken.startsWith(best.taken.slice(0, 10)) ? other : best;
    const isCopy = best.timeSource === 'sidecar' && other.timeSource !== 'sidecar';
    if (best.taken !== other.taken || other.isDayOnly)
        return isCopy ? {...best, subsecond: best.subsecond ?? other.subsecond} : best;
    // Editors add their computer's offset to their copies of a time that had none.
    const lendsOffset = best.timeSource !== 'exif' || other.timeSource === 'exif' || other.timeSource === 'container';
    const correctsNothing = isCopy && other.timeSource !== 'name' && (best.utcOffset ?? other.utcOffset) === other.utcOffset;
    return {
        ...correctsNothing ? other : best,
        subsecond: isCopy ? other.subsecond ?? best.subsecond : best.subsecond ?? other.subsecond,
        utcOffset: best.utcOffset ?? (lendsOffset ? other.utcOffset : null),
    };
}

export function captureMoment(statements: Statement[]): SourcedMoment | undefined {
    let best: SourcedMoment | undefined;
    for (const [timeSource, kind] of TIMES) {
        for (const {origin, stated} of statements) {
            const moment = origin === timeSource && stated[kind];
            if (moment)
                best = best ? refined(best, {...moment, timeSource}) : {...moment, timeSource};
        }
    }
    return best;
}
