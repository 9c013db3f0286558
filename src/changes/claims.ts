// Which files belong to a change that is running, in any process, or waiting to be recovered.
import {_} from '../base/i18n.js';
import {Owner} from '../base/ownership.js';
import type {FileDataContext} from '../filedata/context.js';
import {describeLocation} from '../filedata/locations.js';
import type {ClaimCheck} from '../metadata/shotMarks.js';
import {journalFolder, journalNames, readJournal} from './journal.js';
import {touchedBy} from './plan.js';

async function runningJournals(stateFolder: string): Promise<string[]> {
    const names = await journalNames(stateFolder);
    const owner = names.length > 0 ? new Owner(journalFolder(stateFolder)) : null;
    const running = names.filter(name => !owner!.outlives(name.split('.')[1] ?? ''));
    owner?.release();
    return running;
}

/** With `freesDone`, shots are free as soon as they are done, so that they can be rated during a long import. */
export async function readClaims(
    context: FileDataContext, stateFolder: string, {freesDone = false, onlyRunning = false} = {},
): Promise<ClaimCheck> {
    const claimed = new Map<string, boolean>();
    for (const name of await (onlyRunning ? runningJournals : journalNames)(stateFolder)) {
        const journal = await readJournal(`${journalFolder(stateFolder)}/${name}`);
        if (typeof journal === 'string')
            continue;
        const free = new Set(freesDone ? journal.doneShots : []);
        for (const shot of journal.header.shots)
            touchedBy([shot], journal.header.kind)
                .forEach(uri => claimed.set(uri, claimed.get(uri) || !free.has(shot)));
    }
    // This process claims a change's files a moment before its journal is written.
    return uri => claimed.get(uri) ?? context.isClaimed(uri)
        ? _('“%s” is part of another change that has not finished', describeLocation(uri))
        : null;
}
