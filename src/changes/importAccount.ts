// What an import did with everything on the card, for someone who is about to format it.
import {groupBy} from '../base/collections.js';
import {_, ngettext} from '../base/i18n.js';
import {displayName, extensionOf} from '../base/names.js';
import {describeLocation, nameOf} from '../filedata/locations.js';
import type {Outcome, Plan, Remnant} from './plan.js';

/** More of one kind than this are counted. */
const MAX_NAMED = 3;

export interface ImportAccount {
    arrived: number;
    alreadyThere: number;
    /** Shots that were skipped, failed or were cancelled. */
    notImported: number;
    /** Each line names files that are in no shot, or differ from their copies, and says why they stayed. */
    leftBehind: string[];
    /** Every photo on the card has a copy that was checked. */
    isComplete: boolean;
}

export function whyLeft(reason: Remnant['reason']): string {
    return {
        'unknown-kind': _('not a kind of file that Sheaf knows'),
        orphan: _('a sidecar without its photo'),
        differs: _('the imported shot already has a different sidecar of this kind'),
        hidden: _('hidden'),
        unreadable: _('could not be read'),
    }[reason];
}

export function describeRemnants(remnants: Remnant[]): string[] {
    const kindOf = ({uri}: Remnant) => displayName(extensionOf(nameOf(uri))).toUpperCase();
    // A folder that could not be read is always named.
    const groups = groupBy(remnants, each => `${each.reason} ${each.reason === 'unreadable' ? each.uri : kindOf(each)}`);
    return [...groups.values()].flatMap(group => {
        const [first] = group as [Remnant];
        if (group.length <= MAX_NAMED)
            return group.map(({uri, reason}) => _('“%s”: %s', describeLocation(uri), whyLeft(reason)));
        return ngettext('%d %s file, such as “%s”: %s', '%d %s files, such as “%s”: %s',
            group.length, kindOf(first) || _('other'), describeLocation(first.uri), whyLeft(first.reason));
    });
}

/** Without an outcome, nothing was performed. */
export function accountOf({shots, skipped, leftBehind = [], isIncomplete}: Plan, outcome: Outcome | null): ImportAccount {
    const [arrived, alreadyThere] = [outcome?.done.length ?? 0, skipped.filter(({isThere}) => isThere).length];
    const notImported = shots.length - arrived + skipped.length - alreadyThere;
    return {
        arrived,
        alreadyThere,
        notImported,
        leftBehind: describeRemnants(leftBehind),
        isComplete: notImported === 0 && !isIncomplete && !outcome?.pending && !outcome?.notes.length,
    };
}
