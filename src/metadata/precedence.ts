// Where each fact may come from, and in what order. docs/metadata.md has the same table for users.
import {getOrCreate} from '../base/collections.js';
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

const TIMES = ([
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
] as const).map(([timeSource, kind]) => ({timeSource, kind}));

type Fact = keyof typeof ORIGINS;

/** By origin, how far down each fact's list it stands. */
const RANKS = new Map<Origin, Map<string, number>>();
for (const [fact, origins] of Object.entries(ORIGINS))
    origins.forEach((origin, rank) => getOrCreate(RANKS, origin, () => new Map()).set(fact, rank));

export function statementsIn(file: StatedInFile, into: Statement[] = []): Statement[] {
    for (const origin in file)
        into.push({origin: origin as Origin, stated: file[origin as keyof StatedInFile]!});
    return into;
}

/** Each fact from the source that decides it. Among those of one origin, that is the first. */
export function decide(statements: Statement[]): Pick<Stated, Fact | 'hierarchies'> {
    const decided: Record<string, unknown> = {};
    const bestRanks = new Map<string, number>();
    for (const {origin, stated} of statements) {
        const ranks = RANKS.get(origin);
        for (const fact in stated) {
            const rank = ranks?.get(fact);
            if (rank === undefined || stated[fact as Fact] === undefined || rank >= (bestRanks.get(fact) ?? Infinity))
                continue;
            bestRanks.set(fact, rank);
            decided[fact] = stated[fact as Fact];
            if (fact === 'keywords')
                decided.hierarchies = stated.hierarchies;
        }
    }
    return decided;
}

export const orientationStatedIn = (file: StatedInFile) =>
    ORIGINS.orientation.reduce<number | undefined>((found, origin) => found ?? file[origin]?.orientation, undefined);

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
    const dated = statements.filter(({stated}) => stated.original ?? stated.created);
    let best: SourcedMoment | undefined;
    for (const {timeSource, kind} of TIMES) {
        for (const {origin, stated} of dated) {
            const moment = origin === timeSource && stated[kind];
            if (moment) {
                const {taken, subsecond, utcOffset, isDayOnly} = moment;
                const sourced = {taken, subsecond, utcOffset, isDayOnly, timeSource};
                best = best ? refined(best, sourced) : sourced;
            }
        }
    }
    return best;
}
