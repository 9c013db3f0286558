import {_} from '../base/i18n.js';
import {displayName, isUtf8} from '../base/names.js';
import type {Shot} from '../filedata/shot.js';
import {readEach} from '../metadata/cache/cachedFacts.js';
import type {ShotFacts} from '../metadata/facts.js';
import {type Marks, REJECTED} from '../metadata/marks.js';
import {whenKnown} from '../metadata/sources.js';
import type {Invocation} from './command.js';

/** JSON is always valid Unicode; the URIs beside a name are exact. */
export const jsonName = (name: string) => isUtf8(name) ? name : displayName(name);

/** What `info` adds to a shot. Fields are never removed, so the record's own are not passed on unseen. */
const INFO_FIELDS = [
    'make', 'model', 'serial', 'lens', 'taken', 'subsecond', 'utcOffset', 'timeSource', 'isDayOnly', 'width', 'height',
    'orientation', 'fileOrientation', 'exposureTime', 'fNumber', 'iso', 'focalLength', 'exposureBias', 'duration',
    'latitude', 'longitude', 'title', 'caption', 'creator', 'copyright', 'takenApart',
] as const;

export function shotJson(shot: Shot, {rating, label, keywords}: Marks): object {
    return {
        name: jsonName(shot.name),
        files: shot.files.map(({file, role, size}) => ({uri: file.get_uri(), role, size})),
        rating,
        label,
        keywords,
    };
}

export const factsJson = (shot: Shot, facts: ShotFacts): object =>
    ({...shotJson(shot, facts), ...Object.fromEntries(INFO_FIELDS.map(field => [field, facts[field]]))});

/** Rating, label and keywords, as three columns. */
export function marksColumns({rating, label, keywords}: Marks): string[] {
    return [rating === REJECTED ? _('rejected') : '★'.repeat(rating) || '-', label ?? '-', keywords.join(', ') || '-'];
}

/** A sidecar that cannot be read is reported, and its shot is still visited. The order is any. */
export function visitFacts(
    {environment, terminal}: Invocation, shots: Shot[] | AsyncIterable<Shot[]>, expected: () => number,
    visit: (shot: Shot, facts: ShotFacts) => void,
): Promise<void> {
    let count = 0;
    return readEach(shots, environment, (shot, read) => whenKnown(read(shot), facts => {
        facts.problems.forEach(problem => terminal.complain(problem));
        if (++count % 500 === 0)
            terminal.progress(_('Reading ratings'), count / expected());
        visit(shot, facts);
    }));
}

export async function readAllFacts(invocation: Invocation, shots: Shot[]): Promise<ShotFacts[]> {
    const all = new Map<Shot, ShotFacts>();
    await visitFacts(invocation, shots, () => shots.length, (shot, facts) => all.set(shot, facts));
    return shots.map(shot => all.get(shot)!);
}
