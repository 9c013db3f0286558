import Gio from 'gi://Gio';

import {isMissing} from '../base/errors.js';
import {fileFor, isLocal} from '../filedata/locations.js';
import type {FolderIdentity} from './plan.js';

const {NONE} = Gio.FileQueryInfoFlags;

function idAt(uri: string): string | null {
    try {
        return fileFor(uri).query_info('id::file', NONE, null).get_attribute_string('id::file');
    } catch (error) {
        if (isMissing(error))
            return null;
        throw error;
    }
}

/**
 * Tells when a folder's card has been swapped for another, whose files may have the same names and stamps.
 * It is held open, since FAT numbers a folder anew once the kernel has forgotten it.
 */
export class HeldFolder {
    private constructor(readonly identity: FolderIdentity, private readonly _handle: Gio.FileEnumerator) {}

    /** With `id`, it is to be the folder that had that. Null where it cannot be held; reading it will say why. */
    static at(uri: string, id?: string | null): HeldFolder | null {
        try {
            const handle = isLocal(uri) && fileFor(uri).enumerate_children('', NONE, null);
            return handle ? new HeldFolder({uri, id: id ?? idAt(uri)}, handle) : null;
        } catch {
            return null;
        }
    }

    get isUnchanged(): boolean {
        return idAt(this.identity.uri) === this.identity.id;
    }

    close(): void {
        this._handle.close(null);
    }
}
