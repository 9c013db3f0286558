// Which files belong to a change that is running, in any process, or waiting to be recovered.
import {_} from '../base/i18n.js';
import type {FileDataContext} from '../filedata/context.js';
import {describeLocation} from '../filedata/locations.js';
import type {ClaimCheck} from '../metadata/shotMarks.js';
import {journalFolder, journalNames, readJournal} from './journal.js';
import {touchedBy} from './plan.js';

export async function readClaims(context: FileDataContext, stateFolder: string): Promise<ClaimCheck> {
    const names = await journalNames(stateFolder);
    const journals = await Promise.all(names.map(name => readJournal(`${journalFolder(stateFolder)}/${name}`)));
    const claimed = new Set(journals.flatMap(each => typeof each === 'string' ? [] : touchedBy(each.header.shots)));
    return uri => claimed.has(uri) || context.isClaimed(uri)
        ? _('“%s” is part of another change that has not finished', describeLocation(uri))
        : null;
}
