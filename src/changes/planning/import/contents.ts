import type Gio from 'gi://Gio';

import type {FileData} from '../../../filedata/fileData.js';
import {queryInfo} from '../../../filedata/locations.js';
import {createDigester, IDENTITY_ATTRIBUTES, identityOf} from '../../checksum.js';

/** Compares files by what they hold, reading each once. */
export class Contents {
    /** The URIs of files that gave an error. */
    readonly unreadable = new Set<string>();

    private readonly _read = createDigester();
    /** A server or a device cannot show that a file is still the same one, so its digests last for one plan. */
    private readonly _passing = new Map<string, string>();

    /** `_lasting`, kept from one plan to the next, spares reading a card again. */
    constructor(
        private readonly _lasting = new Map<string, string>(), private readonly _cancellable?: Gio.Cancellable,
    ) {}

    async digestOf({uri}: Pick<FileData, 'uri'>): Promise<string> {
        const info = await queryInfo(uri, IDENTITY_ATTRIBUTES);
        const known = info.has_attribute('unix::inode') ? this._lasting : this._passing;
        const key = `${uri} ${identityOf(info)}`;
        if (!known.has(key)) {
            known.set(key, await this._read(uri, () => this._cancellable?.set_error_if_cancelled()).catch(error => {
                this.unreadable.add(uri);
                throw error;
            }));
        }
        return known.get(key)!;
    }

    /** What cannot be read is like nothing else. Copying it will then say why. */
    async areSame(one: FileData, other: FileData): Promise<boolean> {
        try {
            return one.size === other.size && await this.digestOf(one) === await this.digestOf(other);
        } catch {
            this._cancellable?.set_error_if_cancelled();
            return false;
        }
    }
}
