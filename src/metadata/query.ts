// What can be asked of a shot's facts.
import type {ShotFacts} from './facts.js';
import {type MarksFilter, marksTest} from './marks.js';
import {parseMoment} from './moment.js';
import {cameraOf, plainText} from './search.js';

export interface FactsFilter extends MarksFilter {
    /** A reject counts as fewer than none. */
    maxRating?: number;
    unrated?: boolean;
    /** Each an `isPeriod()`, and inclusive. A shot with no capture time is in none. */
    from?: string;
    until?: string;
    /** Part of the name. */
    camera?: string;
    lens?: string;
    /** Camera and lens are whole names, as chosen from a list: an R5 is no R50. */
    isExact?: boolean;
}

type Test = (facts: ShotFacts) => boolean;

/** `2024`, `2024-05` or `2024-05-01`, and in the calendar. */
export const isPeriod = (text: string) =>
    /^\d{4}(-\d\d){0,2}$/.test(text) && parseMoment(`${text}-01-01`.slice(0, 10)) !== undefined;

function partTest(wanted: string, nameOf: (facts: ShotFacts) => string): Test {
    const part = plainText(wanted.trim());
    return facts => plainText(nameOf(facts)).includes(part);
}

/** Null where the filter asks nothing, so that no facts need be read. */
export function factsTest(filter: FactsFilter): Test | null {
    const {maxRating, unrated, from, until, camera, lens, isExact} = filter;
    const asked: (Test | null | undefined | false | '')[] = [
        marksTest(filter),
        maxRating !== undefined && (({rating}) => rating <= maxRating),
        unrated && (({rating}) => rating === 0),
        from && (({taken}) => taken !== null && taken >= from),
        until && (({taken}) => taken !== null && taken.slice(0, until.length) <= until),
        camera && (isExact
            ? facts => cameraOf(facts) === camera
            : partTest(camera, ({make, model}) => `${make ?? ''} ${model ?? ''}`)),
        lens && (isExact ? facts => facts.lens === lens : partTest(lens, facts => facts.lens ?? '')),
    ];
    const tests = asked.filter(test => typeof test === 'function');
    return tests.length > 0 ? facts => tests.every(test => test(facts)) : null;
}
