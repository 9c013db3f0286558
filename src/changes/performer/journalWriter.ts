import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {causeOf, UserError} from '../../base/errors.js';
import {_} from '../../base/i18n.js';
import {uriOfPath} from '../../filedata/locations.js';
import {JournalContents, type JournalHeader, journalLine, type JournalMark} from '../journal.js';
import {flush, tryFlushingFolders} from './flush.js';
import {record} from './record.js';

export const cannotWriteJournal = (path: string, error: unknown) =>
    new UserError(_('Cannot write the journal “%s”: %s', path, causeOf(error)));

/** A journal that this process owns. */
export class JournalWriter {
    private readonly _stream: Gio.OutputStream;

    constructor(private readonly _path: string, readonly contents: JournalContents) {
        try {
            this._stream = Gio.File.new_for_path(_path).append_to(Gio.FileCreateFlags.PRIVATE, null);
        } catch (error) {
            throw cannotWriteJournal(_path, error);
        }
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

    /** Safe to repeat. */
    async record(stateFolder: string): Promise<void> {
        if (this.contents.recorded || this.contents.doneShots.length === 0)
            return;
        await record(this.contents, stateFolder);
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
            throw cannotWriteJournal(this._path, error);
        }
    }
}
