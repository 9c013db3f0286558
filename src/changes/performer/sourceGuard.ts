import Gio from 'gi://Gio';

import {fileFor, isLocal} from '../../filedata/locations.js';
import {query} from './files.js';

const idAt = (uri: string) => query(uri, 'id::file', Gio.FileQueryInfoFlags.NONE)?.get_attribute_string('id::file');

/** Tells when the card being copied has been swapped for another, whose files may have the same names and stamps. */
export class SourceGuard {
    /** Held open, since FAT numbers a folder anew once the kernel has forgotten it. */
    private _held: {uri: string; id: ReturnType<typeof idAt>; handle: Gio.FileEnumerator} | null = null;

    get isUnchanged(): boolean {
        return !this._held || idAt(this._held.uri) === this._held.id;
    }

    watch(folder: string): void {
        if (folder === this._held?.uri)
            return;
        this.close();
        try {
            const handle = isLocal(folder) && fileFor(folder).enumerate_children('', Gio.FileQueryInfoFlags.NONE, null);
            this._held = handle ? {uri: folder, id: idAt(folder), handle} : null;
        } catch {
            // The copy will say what is wrong with it.
        }
    }

    close(): void {
        this._held?.handle.close(null);
        this._held = null;
    }
}
