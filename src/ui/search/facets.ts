// The things that a window can filter by. A choice is a string, since it is an action's target.
import GLib from 'gi://GLib';

import {_, ngettext} from '../../base/i18n.js';
import {displayName} from '../../base/names.js';
import type {MediaRole} from '../../filedata/fileData.js';
import type {Shot} from '../../filedata/shot.js';
import type {ShotFacts} from '../../metadata/facts.js';
import {REJECTED} from '../../metadata/marks.js';
import {isPeriod} from '../../metadata/query.js';
import {cameraOf} from '../../metadata/search.js';
import type {Filter} from '../model/collection.js';
import {labelName} from '../wording.js';

export const FACET_NAMES = ['kind', 'rating', 'label', 'keyword', 'date', 'camera', 'lens'] as const;
export type FacetName = typeof FACET_NAMES[number];
export const STARS = [1, 2, 3, 4, 5];
export const KINDS = ['+raw', '+image', '+video', '+raw -image', '+image -raw'];

interface Facet {
    filterFor(choice: string): Filter;
    labelOf(choice: string): string;
    /** The menu's choices that would show this shot. */
    choicesOf(shot: Shot, facts: ShotFacts): string[];
}

const rolesIn = (kind: string, sign: string) =>
    kind.split(' ').filter(word => word.startsWith(sign)).map(word => word.slice(1) as MediaRole);

/** Like `+raw -image`. */
const kind: Facet = {
    filterFor: choice => ({has: rolesIn(choice, '+'), lacks: rolesIn(choice, '-')}),
    labelOf: choice => [
        _('With RAW'), _('With JPEG or Other Image'), _('With Video'), _('RAW Without JPEG'), _('JPEG Without RAW'),
    ][KINDS.indexOf(choice)] ?? displayName(choice),
    choicesOf(shot) {
        const [raw, image] = [shot.has('raw'), shot.has('image')];
        const holds = [raw, image, shot.has('video'), raw && !image, image && !raw];
        return KINDS.filter((_kind, index) => holds[index]);
    },
};

/** `3` for at least three stars, `2-4` for a range, `rejected` or `unrated`. */
const rating: Facet = {
    filterFor(choice) {
        const [, low, high] = /^(\d)(?:-(\d))?$/.exec(choice) ?? [];
        const [minRating, maxRating] = [low, high].map(digit => digit ? Number(digit) : undefined);
        return {minRating, maxRating, rejected: choice === 'rejected', unrated: choice === 'unrated'};
    },
    labelOf(choice) {
        const {minRating: low, maxRating: high, rejected} = this.filterFor(choice);
        if (low === undefined)
            return rejected ? _('Rejected') : _('Unrated');
        if (high === undefined)
            return low === 0 ? _('Not Rejected') : ngettext('At Least %d Star', 'At Least %d Stars', low);
        return low === high
            ? ngettext('Exactly %d Star', 'Exactly %d Stars', low)
            : ngettext('%2$d to %1$d Star', '%2$d to %1$d Stars', high, low);
    },
    choicesOf: (_shot, {rating: stars}) => stars === REJECTED
        ? ['rejected']
        : ['0', stars === 0 ? 'unrated' : `${stars}-${stars}`, ...STARS.slice(0, stars).map(String)],
};

function periodName(period: string): string {
    const [year, month, day] = period.split('-').map(Number);
    if (!isPeriod(period) || !month)
        return displayName(period);
    // Translators: a day, and a month of a year, in the codes of g_date_time_format().
    const format = day ? _('%-e %B %Y') : _('%OB %Y');
    return GLib.DateTime.new_utc(year!, month, day ?? 1, 0, 0, 0).format(format)!;
}

/** A year, a month or a day, or `FROM..UNTIL` with either left out. */
const date: Facet = {
    filterFor(choice) {
        const [from, until = from] = choice.split('..');
        return {from, until};
    },
    labelOf(choice) {
        const {from = '', until = ''} = this.filterFor(choice);
        if (from === until)
            return periodName(from);
        if (from && until)
            return _('%s to %s', periodName(from), periodName(until));
        return from ? _('From %s', periodName(from)) : _('Until %s', periodName(until));
    },
    choicesOf: (_shot, {taken}) => taken ? [taken.slice(0, 4), taken.slice(0, 7)] : [],
};

const present = (value: string | null) => value ? [value] : [];

export const FACETS: Record<FacetName, Facet> = {
    kind,
    rating,
    date,
    label: {filterFor: label => ({label}), labelOf: labelName, choicesOf: (_shot, {label}) => present(label)},
    keyword: {
        filterFor: word => ({keywords: [word]}),
        labelOf: displayName,
        choicesOf: (_shot, {keywords}) => keywords,
    },
    camera: {
        filterFor: camera => ({camera, isExact: true}),
        labelOf: displayName,
        choicesOf: (_shot, facts) => present(cameraOf(facts)),
    },
    lens: {
        filterFor: lens => ({lens, isExact: true}),
        labelOf: displayName,
        choicesOf: (_shot, {lens}) => present(lens),
    },
};
