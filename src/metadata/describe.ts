import GLib from 'gi://GLib';

import {_} from '../base/i18n.js';
import type {ShotFacts} from './facts.js';
import {clockOf} from './moment.js';

const round = (value: number) => (Math.round(value * 10) / 10).toLocaleString();

function exposureOf({exposureTime, fNumber, iso, focalLength, exposureBias}: ShotFacts): string {
    return [
        exposureTime && _('%s s', exposureTime < 0.3 ? `1/${Math.round(1 / exposureTime)}` : round(exposureTime)),
        fNumber && `ƒ/${round(fNumber)}`,
        iso && `ISO\u00a0${iso}`,
        focalLength && _('%s mm', round(focalLength)),
        exposureBias && _('%s EV', (exposureBias > 0 ? '+' : '') + round(exposureBias)),
    ].filter(Boolean).join('  ');
}

/** By the camera's clock, with a word on where it comes from if that is not the photo. */
export function describeTime({taken, utcOffset, isDayOnly, timeSource}: ShotFacts): string | null {
    if (!taken)
        return null;
    const clock = GLib.DateTime.new_from_unix_utc(clockOf({taken, subsecond: 0}) / 1000);
    const text = [clock.format(isDayOnly ? '%x' : '%x %X'), utcOffset].filter(Boolean).join(' ');
    if (timeSource === 'name')
        return _('%s (from the name)', text);
    return timeSource === 'sidecar' ? _('%s (from a sidecar)', text) : text;
}

function lengthOf(duration: number): string {
    const seconds = Math.round(duration);
    return seconds < 60
        ? _('%s s', round(duration))
        : `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`;
}

/** The facts that are known, but for the marks, as titles and values for people to read. */
export function describeFacts(facts: ShotFacts): [string, string][] {
    const {make, model, width, height, duration, latitude, longitude} = facts;
    // Most models already start with the maker's name.
    const maker = make && !model?.toLowerCase().includes(make.split(' ')[0]!.toLowerCase()) ? make : null;
    const rows: [string, string | null][] = [
        [_('Title'), facts.title],
        [_('Caption'), facts.caption?.replace(/\s*[\r\n]\s*/g, ' ') ?? null],
        [_('Taken'), describeTime(facts)],
        [_('Camera'), [maker, model].filter(Boolean).join(' ')],
        [_('Lens'), facts.lens],
        [_('Exposure'), exposureOf(facts)],
        [_('Dimensions'), width && height ? `${width} × ${height}` : null],
        [_('Length'), duration === null ? null : lengthOf(duration)],
        [_('Location'), latitude === null ? null : `${latitude.toFixed(5)}, ${longitude!.toFixed(5)}`],
        [_('Creator'), facts.creator],
        [_('Copyright'), facts.copyright],
    ];
    return rows.filter((row): row is [string, string] => Boolean(row[1]));
}
