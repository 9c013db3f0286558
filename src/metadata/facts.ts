// The one record of what is known about a shot. It is plain data, so it survives JSON.
import {wereTakenApart} from './cameraData.js';
import type {Editable} from './marks.js';
import {clockOf, DAY_MS} from './moment.js';
import {momentInName} from './nameDates.js';
import {composed, Turn, turnBetween} from './orientation.js';
import {captureMoment, decide, orientationStatedIn, type Origin, type Statement, statementsIn} from './precedence.js';
import {type FactsAccess, type Medium, type Members, readSources, type Sidecar, type Sources} from './sources.js';
import type {Camera, Place, Stated} from './stated.js';

/** Zones differ by multiples of this. */
const ZONE_MS = 15 * 60 * 1000;

type Nullable<T> = {[Key in keyof T]: T[Key] | null};

/** Null stands for unknown. */
export interface ShotFacts extends Required<Editable>, Nullable<Camera>, Nullable<Place> {
    /** The camera's own clock, or its correction: `2024-05-01T12:00:00`. Never the file's time. */
    taken: string | null;
    subsecond: number | null;
    utcOffset: string | null;
    /** `name` and `takeout` are weak evidence, and `sidecar` is a correction. */
    timeSource: Origin | null;
    isDayOnly: boolean;
    takenApart: boolean;
    /** Before orientation. */
    width: number | null;
    height: number | null;
    /** `fileOrientation`, and then `turn`. */
    orientation: number | null;
    fileOrientation: number | null;
    /** Of the shot's clip, in seconds. */
    duration: number | null;
    /** Each sidecar that could not be read, and why. */
    problems: string[];
    /** False where a file could not be read, so that another try may tell more. */
    isWhole: boolean;
}

export const ownOrientation = (medium: Medium | undefined) => medium && orientationStatedIn(medium.embedded.stated);

/** A copy makes a file's time later, never earlier, so a stated date that is later still is evidence. */
const editTimeOf = ({stated, modified}: Sidecar) => stated.edited ?? modified / 1000;

/** The media whose XMP says that it was edited after every sidecar, the latest first. */
export function editedLater({media, sidecars}: Sources): Medium[] {
    const timeOf = ({embedded}: Medium) => embedded.stated.xmp?.edited ?? -Infinity;
    if (!media.some(({embedded}) => embedded.stated.xmp?.edited))
        return [];
    const latest = Math.max(...sidecars.filter(sidecar => !sidecar.isDuplicate).map(editTimeOf));
    return media.filter(medium => timeOf(medium) > latest).sort((a, b) => timeOf(b) - timeOf(a));
}

/** darktable copies its photo's time into every sidecar or, where that has none, the file's. Neither corrects. */
function withoutRoutineTime({stated, medium}: Sidecar, media: Medium[]): Stated {
    if (!stated.isRoutineTime || !stated.original || !medium)
        return stated;
    const own = medium.embedded.camera.taken;
    const distance = Math.abs(clockOf(stated.original) - medium.file.modified / 1000);
    const isFileTime = distance < DAY_MS && Math.abs(distance - Math.round(distance / ZONE_MS) * ZONE_MS) < 2000;
    const isCopy = own ? own === stated.original.taken : isFileTime || media.some(each => each.embedded.camera.taken);
    return isCopy ? {...stated, original: undefined} : stated;
}

function statementsOf(sources: Sources): Statement[] {
    const {media, sidecars, takeouts} = sources;
    const statements = editedLater(sources)
        .map(({embedded}): Statement => ({origin: 'laterXmp', stated: embedded.stated.xmp!}));
    for (const sidecar of sidecars)
        statements.push({origin: sidecar.isDuplicate ? 'duplicate' : 'sidecar', stated: withoutRoutineTime(sidecar, media)});
    media.forEach(({embedded}) => statementsIn(embedded.stated, statements));
    takeouts.forEach(stated => statements.push({origin: 'takeout', stated}));
    statements.push({origin: 'name', stated: {original: media[0] && momentInName(media[0].file.name)}});
    return statements;
}

/** A sidecar's orientation replaces that of the member that it is named after; the others turn with that one. */
function turnIn({sidecars}: Sources): number {
    const sidecar = sidecars.find(({stated, isDuplicate}) => stated.orientation && !isDuplicate);
    return sidecar ? turnBetween(ownOrientation(sidecar.medium) ?? Turn.NONE, sidecar.stated.orientation!) : Turn.NONE;
}

export function factsFrom(sources: Sources): ShotFacts {
    const {media, problems, isWhole} = sources;
    const statements = statementsOf(sources);
    const held = decide(statements);
    const {timeSource = null, taken = null, subsecond = null, utcOffset = null, isDayOnly = false} =
        captureMoment(statements) ?? {};
    // Size and orientation belong together.
    const pictured = media.find(({embedded}) => embedded.camera.width) ?? media[0];
    const size = pictured?.embedded.camera;
    const fileOrientation = ownOrientation(pictured) ?? null;
    const turn = turnIn(sources);
    return {
        rating: held.rating ?? 0,
        label: held.label ?? null,
        keywords: held.keywords ?? [],
        hierarchies: held.hierarchies ?? null,
        title: held.title ?? null,
        caption: held.caption ?? null,
        creator: held.creator ?? null,
        copyright: held.copyright ?? null,
        make: held.make ?? null,
        model: held.model ?? null,
        serial: held.serial ?? null,
        lens: held.lens ?? null,
        exposureTime: held.exposureTime ?? null,
        fNumber: held.fNumber ?? null,
        iso: held.iso ?? null,
        focalLength: held.focalLength ?? null,
        exposureBias: held.exposureBias ?? null,
        taken,
        subsecond,
        utcOffset,
        isDayOnly,
        timeSource,
        correctedTime: timeSource === 'sidecar' && taken !== null ? {taken, subsecond, utcOffset, isDayOnly} : null,
        takenApart: wereTakenApart(media.map(({embedded}) => embedded)),
        width: size?.width ?? null,
        height: size?.height ?? null,
        orientation: turn === Turn.NONE ? fileOrientation : composed(fileOrientation ?? Turn.NONE, turn),
        fileOrientation,
        turn,
        duration: held.duration ?? null,
        latitude: held.place?.latitude ?? null,
        longitude: held.place?.longitude ?? null,
        problems,
        isWhole,
    };
}

export const NO_FACTS = factsFrom({media: [], sidecars: [], takeouts: [], problems: [], isWhole: false});

/** Never rejects. Each file is read once. */
export const readFacts = async (shot: Members, access: FactsAccess) => factsFrom(await readSources(shot, access));
