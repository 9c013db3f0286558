import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {causeOf, UserError} from '../../base/errors.js';
import {_} from '../../base/i18n.js';
import {uriOfPath} from '../../filedata/locations.js';
import {History, HISTORY_VERSION} from '../history.js';
import {JournalContents, type JournalHeader, journalLine, type JournalMark} from '../journal.js';
import {flush, tryFlushingFolders} from './flush.js';

/** A journal that this process owns. */
export class JournalWriter {
    private readonly _stream: Gio.OutputStream;

    constructor(private readonly _path: string, readonly contents: JournalContents) {
        this._stream = Gio.File.new_for_path(_path).append_to(Gio.FileCreateFlags.PRIVATE, null);
    }

    static create(path: string, header: JournalHeader): JournalWriter {
        const journal = new JournalWriter(path, new JournalContents(header));
        try {
            journal._append(journalLine(header), false);
        } catch (error) {
            journal.close(true);
            throw error;
        }
        tryFlushingFolders([uriOfPath(GLib.path_get_dirname(path))]);
        return journal;
    }

    /** On disk when this returns, unless `durable` is false. */
    mark(mark: JournalMark, durable = true): void {
        // A blank line first, in case the last one was torn.
        this._append(`\n${journalLine(mark)}`, durable);
        this.contents.apply(mark);
    }

    /** Enters what was done in the history or, for an undo, strikes it out. Safe to repeat. */
    async record(stateFolder: string): Promise<void> {
        const {header: {id, kind, time, roots, undoes}, copies, recorded} = this.contents;
        const [history, done] = [new History(stateFolder), this.contents.doneShots];
        if (recorded || done.length === 0)
            return;
        if (kind === 'undo') {
            const [entry, undone] = [await history.find(undoes!), new Set(done.map(shot => shot.id))];
            if (entry)
                await history.save({...entry, shots: entry.shots.filter(shot => !undone.has(shot.id))});
        } else {
            for (const file of copies.size > 0 ? done.flatMap(shot => shot.files) : [])
                file.copy = copies.get(file.to ?? '');
            await history.save({version: HISTORY_VERSION, id, kind, time, roots, shots: done});
        }
        tryFlushingFolders([uriOfPath(history.folder)]);
        this.mark({recorded: true}, false);
    }

    close(finished: boolean): void {
        this._stream.close(null);
        if (finished)
            GLib.unlink(this._path);
    }

    private _append(text: string, durable: boolean): void {
        try {
            this._stream.write_all(new TextEncoder().encode(text), null);
            if (durable)
                flush([uriOfPath(this._path)]);
        } catch (error) {
            throw new UserError(_('Cannot write the journal “%s”: %s', this._path, causeOf(error)));
        }
    }
}
