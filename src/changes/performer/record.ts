// Brings the history, the changes that can be redone and the record of imports in line with a journal.
import {uriOfPath} from '../../filedata/locations.js';
import {History, HISTORY_VERSION} from '../history.js';
import {saveImported} from '../imported.js';
import type {JournalContents} from '../journal.js';
import {tryFlushingFolders} from './flush.js';

/** Safe to repeat. */
export async function record({header, copies, doneShots: shots}: JournalContents, stateFolder: string): Promise<void> {
    const {id, kind, time, roots, undoes, redoes} = header;
    const [history, undone] = [new History(stateFolder), new History(stateFolder, 'undone')];
    const ids = new Set(shots.map(shot => shot.id));
    if (kind === 'undo') {
        await history.strike(undoes!, ids, async (entry, rest) => {
            if (entry.kind === 'import')
                saveImported(stateFolder, entry.id, rest);
            // An export's pictures are gone, and would have to be made again.
            if (entry.shots.length > 0 && entry.kind !== 'export')
                await undone.save({...entry, id, time});
        });
    } else {
        for (const file of copies.size > 0 ? shots.flatMap(shot => shot.files) : [])
            file.copy = copies.get(file.to ?? '');
        if (kind === 'import')
            saveImported(stateFolder, id, shots);
        await history.save({version: HISTORY_VERSION, id, kind, time, roots, shots});
        await (redoes ? undone.strike(redoes, ids) : undone.clear());
    }
    tryFlushingFolders([uriOfPath(history.folder)]);
}
