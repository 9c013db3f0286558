// Finishes or rolls back what dead processes left half done.
import GLib from 'gi://GLib';

import {causeOf, isMissing} from '../../base/errors.js';
import {_, ngettext} from '../../base/i18n.js';
import {Owner} from '../../base/ownership.js';
import {roughlySameStamp} from '../../filedata/fileData.js';
import {describeLocation, isLocal, uriOfPath} from '../../filedata/locations.js';
import {forgetMounts, mountOf} from '../../filedata/places.js';
import {recoverSidecars} from '../../metadata/sidecars/leftovers.js';
import {absentRoots} from '../disks.js';
import {
    awaitedRoots, JOURNAL_SUFFIX, type JournalContents, journalFolder, journalNames, readJournal,
} from '../journal.js';
import {isTemporary, stepsOf, type Unit} from '../steps.js';
import {rename, stampAt} from './files.js';
import {cleanUp, finishIfArrived, finishIfShutOut, flushCleanUp} from './finish.js';
import {tryFlushingFolders} from './flush.js';
import {JournalWriter} from './journalWriter.js';
import {outOfReach, revertUnit} from './revert.js';
import {Witness} from './witness.js';

/** Of two processes that start at once, only one can rename a journal. */
function takeOver(from: string, to: string): boolean {
    try {
        rename(uriOfPath(from), uriOfPath(to));
        return true;
    } catch (error) {
        if (isMissing(error))
            return false;
        throw error;
    }
}

/** Where none of a unit's files is under any of its names, another card lies in the place of its own. */
function refuseOtherCard({phases}: Unit, stateFolder: string): void {
    const moves = stepsOf(phases.flat(), 'move');
    const first = moves.find(({stamp}) => stamp)?.to;
    if (!first || (isLocal(first) && mountOf(first).path === mountOf(uriOfPath(stateFolder)).path))
        return;
    const isThere = moves.some(({from, to, stamp}) => [from, to].some(uri => {
        const found = stampAt(uri);
        return found && (isTemporary(uri) || (stamp && roughlySameStamp(found, stamp)));
    }));
    if (!isThere)
        throw outOfReach(moves[0]!.from);
}

async function settleUnit(
    journal: JournalWriter, index: number, witness: Witness, stateFolder: string,
): Promise<string[]> {
    const {header: {kind, units}, states} = journal.contents;
    if (states.get(index) === 'reverted')
        return [];
    witness.forget();
    if (states.get(index) === 'committed' || finishIfShutOut(journal, index))
        return cleanUp(units[index]!.cleanup, witness, true);
    const arrived = kind === 'import' && await finishIfArrived(journal, index, witness);
    if (arrived)
        return [...arrived, ...await cleanUp(units[index]!.cleanup, witness, true)];
    refuseOtherCard(units[index]!, stateFolder);
    const notes = await revertUnit(journal, index, witness);
    journal.mark({units: [index], state: 'reverted'}, false);
    return notes;
}

async function settle(path: string, contents: JournalContents, stateFolder: string): Promise<string[]> {
    const {header, states} = contents;
    // On a disk that is not there, every file looks as if it had never been made.
    const [absent] = await absentRoots(awaitedRoots(header));
    if (absent)
        return [_('An interrupted change will be put right when “%s” is connected again', describeLocation(absent))];
    const [journal, witness] = [new JournalWriter(path, contents), new Witness()];
    const [notes, failures]: [string[], unknown[]] = [[], []];
    for (const index of [...states.keys()].reverse())
        await settleUnit(journal, index, witness, stateFolder)
            .then(more => notes.push(...more), error => failures.push(error));
    flushCleanUp(header.units.flatMap(({cleanup}) => cleanup));
    await journal.record(stateFolder).catch(error => failures.push(error));
    journal.close(failures.length === 0);
    const summary = failures.length > 0
        ? _('An interrupted change could not be put right yet: %s', causeOf(failures[0]))
        : ngettext(
                'Recovered an interrupted change: %2$d of %1$d shot was done',
                'Recovered an interrupted change: %2$d of %1$d shots were done',
                header.shots.length,
                contents.doneShots.length,
            );
    return [summary, ...notes];
}

/** The journal is kept under another name, since it alone tells what the hidden files were called. */
async function giveUp(path: string, contents: JournalContents | 'unreadable', stateFolder: string): Promise<string[]> {
    const hidden = [];
    if (contents !== 'unreadable') {
        const journal = new JournalWriter(path, contents);
        await journal.record(stateFolder).finally(() => journal.close(false));
        for (const [index, state] of contents.states) {
            const steps = state === 'reverted' ? [] : contents.header.units[index]!.phases.flat();
            hidden.push(...[...stepsOf(steps, 'move'), ...stepsOf(steps, 'copy')].filter(({to}) => isTemporary(to)));
        }
    }
    const kept = `${path}.forgotten`;
    rename(uriOfPath(path), uriOfPath(kept));
    return [
        _('Gave up on an interrupted change; its journal is now “%s”', kept),
        ...hidden.map(({from, to}) => _('“%s” may be hidden as “%s”', describeLocation(from), describeLocation(to))),
    ];
}

/** Says what became of each journal that had no live owner. With `forget`, they are given up instead. */
export async function recover(stateFolder: string, forget = false): Promise<string[]> {
    forgetMounts();
    const names = await journalNames(stateFolder);
    const reports = await recoverSidecars(stateFolder, tryFlushingFolders);
    if (names.length === 0)
        return reports;
    const folder = journalFolder(stateFolder);
    const owner = new Owner(folder);
    try {
        for (const name of names.reverse()) {
            const [id, formerOwner = ''] = name.split('.');
            const path = `${folder}/${id}.${owner.name}${JOURNAL_SUFFIX}`;
            if (!owner.outlives(formerOwner) || !takeOver(`${folder}/${name}`, path))
                continue;
            const contents = await readJournal(path);
            if (contents === 'unstarted')
                GLib.unlink(path);
            else if (forget)
                reports.push(...await giveUp(path, contents, stateFolder));
            else if (contents === 'unreadable')
                reports.push(_('The journal “%s” is damaged or from a newer Sheaf, and was left alone', path));
            else
                reports.push(...await settle(path, contents, stateFolder));
        }
    } finally {
        owner.release();
    }
    return reports;
}
