import Gio from 'gi://Gio';

import {fileFor, isLocal} from '../filedata/locations.js';
import {isDistant} from '../filedata/places.js';
import {query} from './performer/files.js';
import type {Identity} from './plan.js';

const {NONE} = Gio.FileQueryInfoFlags;

type Handle = Gio.FileEnumerator | Gio.InputStream;

const idAt = (uri: string) => query(uri, 'id::file', NONE)?.get_attribute_string('id::file') ?? null;

/**
 * Tells when a file or a folder has been swapped for another with the same name and stamp, as on a card's double.
 * It is held open, since FAT numbers it anew once the kernel has forgotten it.
 */
export class Held {
    private constructor(readonly identity: Identity, private readonly _handle: Handle) {}

    /** With `id`, it is to be the folder that had that. */
    static folder(uri: string, id?: string | null): Held | null {
        return Held._opening(uri, file => file.enumerate_children('', NONE, null), id);
    }

    static file(uri: string): Held | null {
        return isDistant(uri) ? null : Held._opening(uri, file => file.read(null));
    }

    /** Null where it cannot be held; reading it will say why. */
    private static _opening(uri: string, open: (file: Gio.File) => Handle, id?: string | null): Held | null {
        try {
            const handle = isLocal(uri) && open(fileFor(uri));
            return handle ? new Held({uri, id: id ?? idAt(uri)}, handle) : null;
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
