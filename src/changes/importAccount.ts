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
    /** Imported before, by the record, and no longer in the destination. */
    known: number;
    /** Shots that were skipped, failed or were cancelled. */
    notImported: number;
    /** Each line names files that are in no shot, or differ from their copies, and says why they stayed. */
    leftBehind: string[];
    /** Every shot on the card has a copy that was checked. */
    isComplete: boolean;
    /** Whether the card can be formatted, in words. */
    verdict: string;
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

export function describeRemnants(remnants: Remnant[], describe = describeLocation): string[] {
    const kindOf = ({uri}: Remnant) => displayName(extensionOf(nameOf(uri))).toUpperCase();
    // A folder that could not be read is always named.
    const groups = groupBy(remnants, each => `${each.reason} ${each.reason === 'unreadable' ? each.uri : kindOf(each)}`);
    return [...groups.values()].flatMap(group => {
        const [first] = group as [Remnant];
        if (group.length <= MAX_NAMED)
            return group.map(({uri, reason}) => _('“%s”: %s', describe(uri), whyLeft(reason)));
        return ngettext('%d %s file, such as “%s”: %s', '%d %s files, such as “%s”: %s',
            group.length, kindOf(first) || _('other'), describe(first.uri), whyLeft(first.reason));
    });
}

function verdictOf({hasBackup, leftBehind = []}: Plan, known: number): string {
    if (known > 0)
        return _('Every shot on the card has a checked copy, or had one from an earlier import.');
    // What Sheaf cannot tell may be a photo all the same.
    if (leftBehind.some(({reason}) => reason === 'unknown-kind' || reason === 'hidden'))
        return _('Every shot of a kind that Sheaf knows has a checked copy. Look at what stayed behind before you format the card.');
    return hasBackup ? _('Every shot on the card has two checked copies.') : _('Every shot on the card has a checked copy.');
}

/** Without an outcome, nothing was performed. */
export function accountOf(plan: Plan, outcome: Outcome | null, describe = describeLocation): ImportAccount {
    const {shots, skipped, leftBehind = [], isIncomplete, problems} = plan;
    const count = (was: string) => skipped.filter(each => each.was === was).length;
    const [arrived, alreadyThere, known] = [outcome?.done.length ?? 0, count('there'), count('known')];
    const notImported = shots.length - arrived + skipped.length - alreadyThere - known;
    const isComplete = notImported + problems.length === 0 && !isIncomplete && !outcome?.pending &&
        !outcome?.notes.length;
    return {
        arrived,
        alreadyThere,
        known,
        notImported,
        leftBehind: describeRemnants(leftBehind, describe),
        isComplete,
        verdict: isComplete ? verdictOf(plan, known) : _('Do not format the card: some of its shots have not been copied.'),
    };
}
