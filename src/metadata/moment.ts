// A time as a camera's clock showed it. Nothing here consults this computer's zone.

const MINUTE_MS = 60_000;
export const DAY_MS = 24 * 60 * MINUTE_MS;
/** Earlier years are what programs write for "none". */
const FIRST_YEAR = 1800;
const LAST_YEAR = 9999;
const MAX_OFFSET_MINUTES = 15 * 60;
const DATE_AND_TIME = /^(\d{4})[:/.-]?(\d\d)[:/.-]?(\d\d)(?:[ T]+(\d\d):?(\d\d)(?::?(\d\d)(?:[.,](\d+))?)?(.*))?$/s;

export interface Moment {
    /** `2024-05-01T12:00:00` */
    taken: string;
    /** From 0 to 1. */
    subsecond: number | null;
    /** `+02:00` */
    utcOffset: string | null;
    /** Only the day is known, and `taken` is its start. */
    isDayOnly: boolean;
}

/** The clock's reading in milliseconds, counted as if it were UTC. */
export const clockOf = ({taken, subsecond}: Pick<Moment, 'taken' | 'subsecond'>) =>
    Date.parse(`${taken}Z`) + (subsecond ?? 0) * 1000;

/** In milliseconds. */
export const offsetOf = (utcOffset: string) =>
    (utcOffset[0] === '-' ? -1 : 1) * (Number(utcOffset.slice(1, 3)) * 60 + Number(utcOffset.slice(4))) * MINUTE_MS;

/** Reads `Z`, `+02`, `+0200`, `+02:00` and `GMT+02:00`. */
export function parseOffset(text = ''): string | null {
    if (/^(Z|UTC|GMT)$/.test(text.trim()))
        return '+00:00';
    const [, sign, hours, minutes = '00'] = /^(?:UTC|GMT)?([+-])(\d\d?)(?::?([0-5]\d))?$/.exec(text.trim()) ?? [];
    const offset = sign && `${sign}${hours!.padStart(2, '0')}:${minutes}`.replace('-00:00', '+00:00');
    return offset && Math.abs(offsetOf(offset)) <= MAX_OFFSET_MINUTES * MINUTE_MS ? offset : null;
}

/** The digits after the point, so `5` is later than `25`. */
export function parseSubsecond(digits = ''): number | null {
    const match = /^\d{1,9}/.exec(digits.trim());
    return match ? Number(`0.${match[0]}`) : null;
}

/** Undefined beyond the years that can be written. */
export function momentAt(clock: number, utcOffset: string | null = null): Moment | undefined {
    const date = new Date(clock);
    return date.getUTCFullYear() >= FIRST_YEAR && date.getUTCFullYear() <= LAST_YEAR
        ? {taken: date.toISOString().slice(0, 19), subsecond: null, utcOffset, isDayOnly: false}
        : undefined;
}

/** Reads the forms of Exif, XMP, IPTC and QuickTime. Undefined for a day or a time that does not exist. */
export function parseMoment(text = ''): Moment | undefined {
    const [, year, month, day, hour, minute = '00', second = '00', fraction, zone] =
        DATE_AND_TIME.exec(text.trim()) ?? [];
    // Some phones call the first hour of the day 24.
    const taken = `${year}-${month}-${day}T${(hour ?? '00').replace('24', '00')}:${minute}:${second}`;
    return year && momentAt(Date.parse(`${taken}Z`))?.taken === taken
        ? {taken, subsecond: parseSubsecond(fraction), utcOffset: parseOffset(zone), isDayOnly: hour === undefined}
        : undefined;
}

/** As XMP writes it. */
export function formatMoment({taken, subsecond, utcOffset, isDayOnly}: Moment): string {
    const fraction = subsecond === null ? '' : subsecond.toFixed(9).slice(1).replace(/0{1,6}$/, '');
    return isDayOnly ? taken.slice(0, 10) : taken + fraction + (utcOffset ?? '');
}

export function shifted({taken, subsecond, utcOffset}: Moment, seconds: number): Moment | undefined {
    const moment = momentAt(Date.parse(`${taken}Z`) + seconds * 1000, utcOffset);
    return moment && {...moment, subsecond};
}
