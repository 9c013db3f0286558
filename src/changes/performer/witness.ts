// Contents decide: nothing is removed unasked but on the word of a witness that has just read both files.
import Gio from 'gi://Gio';

import {sizeOf} from '../../base/bytes.js';
import {createDigester, IDENTITY_ATTRIBUTES, identityOf} from '../checksum.js';
import {query, stampAt} from './files.js';

function identityAt(uri: string): string | null {
    const info = query(uri, `standard::type,${IDENTITY_ATTRIBUTES}`, Gio.FileQueryInfoFlags.NONE);
    return info?.get_file_type() === Gio.FileType.REGULAR ? identityOf(info) : null;
}

/** It remembers what it has read, for as long as the file stays untouched. Keep one no longer than a batch. */
export class Witness {
    readonly read = createDigester();
    /** By a copy's temporary name, the digest of what went into it. */
    readonly copied = new Map<string, string>();

    private readonly _seen = new Map<string, {identity: string | null; digest: string}>();

    /** `onBytes` hears of each chunk read, and may throw to stop. */
    constructor(readonly onBytes: (count: number) => void = () => {}) {}

    /** Null where there is no such file, or it was written while it was read. */
    async digestOf(uri: string): Promise<string | null> {
        const [identity, seen] = [identityAt(uri), this._seen.get(uri)];
        if (identity === null || seen?.identity === identity)
            return identity && seen!.digest;
        const digest = await this.read(uri, chunk => this.onBytes(sizeOf(chunk)));
        this._seen.set(uri, {identity, digest});
        return identityAt(uri) === identity ? digest : null;
    }

    /** Call straight after renaming a file that has just been read. */
    follow(from: string, to: string): void {
        const seen = this._seen.get(from);
        if (seen)
            this._seen.set(to, {identity: identityAt(to), digest: seen.digest});
    }

    async areSame(one: string, other: string): Promise<boolean> {
        const digest = stampAt(one)?.size === stampAt(other)?.size && await this.digestOf(one);
        return Boolean(digest) && digest === await this.digestOf(other);
    }

    /** Whether `whole` holds all that `part` does: it is the same, or goes on where that stops. */
    async covers(whole: string, part: string): Promise<boolean> {
        const [wholeSize = -1, size = Infinity] = [whole, part].map(uri => stampAt(uri)?.size);
        if (size === 0 || size >= wholeSize)
            return size === 0 || this.areSame(part, whole);
        return await this.digestOf(part) === await this.read(whole, () => {}, size);
    }

    forget(): void {
        this._seen.clear();
        this.copied.clear();
    }
}
