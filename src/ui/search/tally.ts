import {getOrCreate} from '../../base/collections.js';
import {fold} from '../../base/names.js';
import type {Shot} from '../../filedata/shot.js';
import {NO_FACTS, type ShotFacts} from '../../metadata/facts.js';
import {filterTest} from '../model/collection.js';
import {FACET_NAMES, type FacetName, FACETS} from './facets.js';
import type {Filters} from './filters.js';

/** For each facet, how many shots each choice would show. */
export type Tally = Record<FacetName, Map<string, number>>;

/** A facet's counts take in the search and every other facet, but not its own choice, which a click replaces. */
export function tally(shots: Shot[], factsOf: (shot: Shot) => ShotFacts | undefined, filters: Filters): Tally {
    const counts = Object.fromEntries(FACET_NAMES.map(name => [name, new Map()])) as Tally;
    const tests = filters.chosen.map(([name, choice]) => ({name, passes: filterTest(FACETS[name].filterFor(choice))}));
    const isFound = filterTest({search: filters.search});
    // These filters ignore letter case, so the first spelling stands for all.
    const spellings = {keyword: new Map<string, string>(), label: new Map<string, string>()};
    for (const shot of shots) {
        const facts = factsOf(shot);
        const failed = tests.filter(({passes}) => !passes(shot, facts));
        if (failed.length > 1 || !isFound(shot, facts))
            continue;
        for (const name of failed[0] ? [failed[0].name] : FACET_NAMES) {
            let choices = facts || name === 'kind' ? FACETS[name].choicesOf(shot, facts ?? NO_FACTS) : [];
            if (choices.length > 0 && (name === 'keyword' || name === 'label'))
                choices = [...new Set(choices.map(word => getOrCreate(spellings[name], fold(word), () => word)))];
            for (const choice of choices)
                counts[name].set(choice, (counts[name].get(choice) ?? 0) + 1);
        }
    }
    return counts;
}
