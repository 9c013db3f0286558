/* eslint-disable @typescript-eslint/no-unused-vars */
import type {ShotFacts} from '../../metadata/facts.js';

export type Tightness = string;
export interface Frame<T> {item: T; facts: ShotFacts; measures?: object | null}
const secondsOf = ({facts}: Frame<unknown>) => Date.parse(facts.taken ?? '') / 1000;
export const stacksOf = <T>(frames: Frame<T>[], _tightness: Tightness) => frames.reduce<Frame<T>[][]>((stacks, frame) =>
    stacks.length > 0 && Math.abs(secondsOf(frame) - secondsOf(stacks.at(-1)!.at(-1)!)) < 3
        ? [...stacks.slice(0, -1), [...stacks.at(-1)!, frame]]
        : [...stacks, [frame]], []);
export const bySharpness = <T>(frames: Frame<T>[]) => frames;
export const needsMeasuring = <T>(frames: Frame<T>[]) => frames;
export const measuresOf = (..._unused: unknown[]) => Promise.resolve(null);
