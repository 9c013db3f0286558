// Orders shots by when they were taken, though only some say in which zone.
import type {Shot} from '../filedata/shot.js';
import type {ShotFacts} from './facts.js';
import {clockOf, offsetOf} from './moment.js';

const HOUR_MS = 60 * 60 * 1000;
/** How fast time passes for shots that would otherwise go back in it, where the offset changes. */
const CREEP = 1e-3;

type Timed = Pick<ShotFacts, 'taken' | 'subsecond' | 'utcOffset'>;

/** A run of clock readings that borrow one offset. None comes before `floor`. */
interface Stretch {
    start: number;
    offset: number;
    floor: number;
}

const positionIn = ({start, offset, floor}: Stretch, clock: number) =>
    Math.max(clock - offset, floor === -Infinity ? floor : floor + (clock - start) * CREEP);

/** The camera's clock or, where no time is known, this computer's when the file was last written. */
export function clockOfShot(shot: Shot, facts: Timed | undefined): number {
    if (facts?.taken)
        return clockOf({taken: facts.taken, subsecond: facts.subsecond});
    const modified = shot.primary.modified / 1000;
    return modified - new Date(modified).getTimezoneOffset() * 60_000;
}

/**
 * Shots with an offset go by the real moment. Those without keep the order of their clocks, and borrow
 * the offset of the nearest shot that has one: a second camera is likely to be set like the first.
 */
export class Timeline {
    private readonly _offsetsByHour = new Map<number, number>();
    private readonly _hoursWithoutOffset = new Set<number>();
    private _stretches: Stretch[] | null = null;

    /** True where shots without an offset may have moved. */
    learn({taken, utcOffset}: Timed): boolean {
        if (!taken)
            return false;
        const hour = Math.floor(clockOf({taken, subsecond: 0}) / HOUR_MS);
        // Of two offsets in one hour, the choice must not depend on which was read first.
        const isKnown = utcOffset
            ? offsetOf(utcOffset) <= (this._offsetsByHour.get(hour) ?? -Infinity)
            : this._hoursWithoutOffset.has(hour);
        if (isKnown)
            return false;
        if (utcOffset)
            this._offsetsByHour.set(hour, offsetOf(utcOffset));
        else
            this._hoursWithoutOffset.add(hour);
        this._stretches = null;
        return this._offsetsByHour.size > 0;
    }

    /** A number to sort by. */
    positionOf(shot: Shot, facts: Timed | undefined): number {
        const clock = clockOfShot(shot, facts);
        if (facts?.utcOffset)
            return clock - offsetOf(facts.utcOffset);
        const stretches = this._stretches ??= this._divide();
        let index = stretches.length - 1;
        while (index > 0 && stretches[index]!.start > clock)
            index--;
        return index < 0 ? clock : positionIn(stretches[index]!, clock);
    }

    private _divide(): Stretch[] {
        const stretches: Stretch[] = [];
        // The latest first, so that they can be taken off the end.
        const borrowers = [...this._hoursWithoutOffset].sort((a, b) => b - a);
        let [previousHour, floor] = [-Infinity, -Infinity];
        for (const [hour, offset] of [...this._offsetsByHour].sort((a, b) => a[0] - b[0])) {
            const [last, firstHour] = [stretches.at(-1), Math.ceil((previousHour + hour + 1) / 2)];
            if (last?.offset !== offset) {
                while (last && (borrowers.at(-1) ?? Infinity) < firstHour)
                    floor = positionIn(last, (borrowers.pop()! + 1) * HOUR_MS);
                stretches.push({start: firstHour * HOUR_MS, offset, floor});
            }
            previousHour = hour;
        }
        return stretches;
    }
}
