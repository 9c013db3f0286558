// Groups the bursts and retakes of one moment. docs/stacks.md has the method.
import {compare, groupBy} from '../base/collections.js';
import {Shot} from '../filedata/shot.js';
import type {ShotFacts} from '../metadata/facts.js';
import {clockOf, offsetOf} from '../metadata/moment.js';
import {Timeline} from '../metadata/timeline.js';
import {differByExposure, distanceBetween} from './likeness.js';
import type {Measures} from './measures.js';

export interface Frame<T> {
    item: T;
    facts: ShotFacts;
    /** Undefined until it is measured, and null where it has no picture. */
    measures?: Measures | null;
}

export type Tightness = 'tight' | 'normal' | 'loose';

/** How far a frame may be from the last: in seconds, in look, and in seconds while its look is not known. */
const LIMITS: Record<Tightness, {pause: number; distance: number; blindPause: number}> = {
    tight: {pause: 30, distance: 0.25, blindPause: 2},
    normal: {pause: 480, distance: 0.36, blindPause: 5},
    loose: {pause: 900, distance: 0.45, blindPause: 15},
};

/** The longest pause within a bracket, in seconds: one that the camera makes, and one made by hand. */
const [DRIVE_PAUSE, BRACKET_PAUSE] = [2, 30];

/** A timeline looks at the shot only where the facts have no time. */
const NO_SHOT = new Shot('');

/** Frames of the same time keep their order, and those without a time come last. */
function inCaptureOrder<T>(frames: Frame<T>[]): Frame<T>[] {
    const timeline = new Timeline();
    frames.forEach(({facts}) => timeline.learn(facts));
    return frames
        .map(frame => ({frame, position: frame.facts.taken ? timeline.positionOf(NO_SHOT, frame.facts) : Infinity}))
        .sort((a, b) => compare(a.position, b.position))
        .map(({frame}) => frame);
}

const canStack = ({facts, measures}: Frame<unknown>) => facts.taken !== null && !facts.isDayOnly && measures !== null;

const cameraOf = ({facts}: Frame<unknown>) => `${facts.make}\0${facts.model}\0${facts.serial}`;

/** Each frame that could join a stack, with the one that its camera took before it. */
const neighboursIn = <T>(ordered: Frame<T>[]) => [...groupBy(ordered.filter(canStack), cameraOf).values()]
    .flatMap(roll => roll.slice(1).map((frame, at) => [roll[at]!, frame] as const));

/** The seconds from the end of one exposure to the start of the next. */
function pauseBetween(a: ShotFacts, b: ShotFacts): number {
    const instantOf = ({taken, subsecond, utcOffset}: ShotFacts) =>
        clockOf({taken: taken!, subsecond}) - (a.utcOffset && b.utcOffset ? offsetOf(utcOffset!) : 0);
    return Math.abs(instantOf(b) - instantOf(a)) / 1000 - (a.exposureTime ?? 0);
}

const differInBias = ({exposureBias: a}: ShotFacts, {exposureBias: b}: ShotFacts) =>
    a !== null && b !== null && a !== b;

function belongTogether<T>(a: Frame<T>, b: Frame<T>, tightness: Tightness): boolean {
    const [limits, pause] = [LIMITS[tightness], pauseBetween(a.facts, b.facts)];
    if (!a.measures || !b.measures)
        return pause <= limits.blindPause;
    return (pause <= DRIVE_PAUSE && differInBias(a.facts, b.facts)) ||
        (pause <= limits.pause && distanceBetween(a.measures, b.measures) <= limits.distance) ||
        (pause <= BRACKET_PAUSE && differByExposure(a.measures, b.measures));
}

/** Every frame is in one stack. Stacks, and the frames in each, are in capture order. */
export function stacksOf<T>(frames: Frame<T>[], tightness: Tightness): Frame<T>[][] {
    const ordered = inCaptureOrder(frames);
    const firsts = new Map<Frame<T>, Frame<T>>();
    for (const [before, frame] of neighboursIn(ordered)) {
        if (belongTogether(before, frame, tightness))
            firsts.set(frame, firsts.get(before) ?? before);
    }
    return [...groupBy(ordered, frame => firsts.get(frame) ?? frame).values()];
}

/** The sharpest first, without those that are not measured. Focus points count only where all have one. */
export function bySharpness<T>(stack: Frame<T>[]): Frame<T>[] {
    const measured = stack.filter(frame => frame.measures);
    const hasFocus = measured.every(frame => frame.measures!.sharpnessAtFocus !== null);
    return measured.sort(({measures: a}, {measures: b}) =>
        (hasFocus ? b!.sharpnessAtFocus! - a!.sharpnessAtFocus! : 0) || b!.sharpness - a!.sharpness);
}

/** Those not yet measured that are near enough in time to another for it to matter, at any tightness. */
export function needsMeasuring<T>(frames: Frame<T>[]): Frame<T>[] {
    const near = new Set(neighboursIn(inCaptureOrder(frames))
        .filter(([a, b]) => pauseBetween(a.facts, b.facts) <= LIMITS.loose.pause).flat());
    return frames.filter(frame => near.has(frame) && !frame.measures);
}
