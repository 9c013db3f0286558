// Groups the bursts and retakes of one moment. docs/stacks.md has the method.
import {groupBy} from '../base/collections.js';
import type {ShotFacts} from '../metadata/facts.js';
import {clockOf, offsetOf} from '../metadata/moment.js';
import {distanceBetween} from './likeness.js';
import type {Measures} from './measures.js';

export interface Frame<T> {
    item: T;
    facts: ShotFacts;
    /** Undefined until it is measured, and null where it has no picture. */
    measures?: Measures | null;
}

export type Tightness = 'tight' | 'normal' | 'loose';

const REACH: Record<Tightness, number> = {tight: 0.3, normal: 0.42, loose: 0.5};
const MAX_GAP_SECONDS = 300;
const UNMEASURED_GAP_SECONDS = 3;

const secondsOf = ({facts: {taken, subsecond, utcOffset}}: Frame<unknown>) =>
    taken ? (clockOf({taken, subsecond}) - (utcOffset ? offsetOf(utcOffset) : 0)) / 1000 : Number.MAX_VALUE;

const canStack = ({facts, measures}: Frame<unknown>) => facts.taken !== null && !facts.isDayOnly && measures !== null;

/** Each camera's frames, in capture order. */
const rollsOf = <T>(frames: Frame<T>[]) =>
    [...groupBy(frames.filter(canStack), ({facts}) => JSON.stringify([facts.make, facts.model, facts.serial])).values()]
        .map(roll => roll.sort((a, b) => secondsOf(a) - secondsOf(b)));

function isRetake<T>(a: Frame<T>, b: Frame<T>, tightness: Tightness): boolean {
    const gap = secondsOf(b) - secondsOf(a);
    return a.measures && b.measures
        ? gap <= MAX_GAP_SECONDS && distanceBetween(a.measures, b.measures) <= REACH[tightness]
        : gap <= UNMEASURED_GAP_SECONDS;
}

/** Every frame is in one stack. Stacks, and the frames in each, are in capture order. */
export function stacksOf<T>(frames: Frame<T>[], tightness: Tightness): Frame<T>[][] {
    const stacks = frames.filter(frame => !canStack(frame)).map(frame => [frame]);
    for (const roll of rollsOf(frames)) {
        roll.forEach((frame, at) =>
            at > 0 && isRetake(roll[at - 1]!, frame, tightness) ? stacks.at(-1)!.push(frame) : stacks.push([frame]));
    }
    return stacks.sort((a, b) => secondsOf(a[0]!) - secondsOf(b[0]!));
}

/** The sharpest first, without those that are not measured. */
export const bySharpness = <T>(stack: Frame<T>[]): Frame<T>[] =>
    stack.filter(frame => frame.measures).sort((a, b) => b.measures!.sharpness - a.measures!.sharpness);

/** Those that are not yet measured, and near enough in time to another for that to matter. */
export const needsMeasuring = <T>(frames: Frame<T>[]): Frame<T>[] => rollsOf(frames).flatMap(roll =>
    roll.filter((frame, at) => !frame.measures && [roll[at - 1], roll[at + 1]]
        .some(other => other && Math.abs(secondsOf(other) - secondsOf(frame)) <= MAX_GAP_SECONDS)));
