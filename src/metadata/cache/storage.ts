// The cache's files. Each is replaced whole and carries a checksum, so a damaged one merely reads as empty.
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {sum} from '../../base/collections.js';
import {moveAsync} from '../../base/promisify.js';
import {readAtMost} from '../../filedata/contents.js';
import {type Entry, listEntries} from '../../filedata/listing.js';
import {childUri, fileFor, uriOfPath} from '../../filedata/locations.js';

/** Room for some 400,000 shots. */
const MAX_BYTES = 512 << 20;
const BLOCK_BYTES = 4096;
const CHECKSUM_LENGTH = 32;
const PRIORITY = GLib.PRIORITY_DEFAULT;

const checksumOf = (bytes: Uint8Array) => GLib.compute_checksum_for_data(GLib.ChecksumType.MD5, bytes)!;
const roomFor = ({size}: Entry) => Math.ceil(size / BLOCK_BYTES) * BLOCK_BYTES;

/** Nothing here rejects: a cache that cannot be read or written only costs time. */
export class Storage {
    private readonly _uri: string;

    constructor(
        private readonly _path = GLib.build_filenamev([GLib.get_user_cache_dir(), 'sheaf', 'records']),
        private readonly _maxBytes = MAX_BYTES,
    ) {
        this._uri = uriOfPath(_path);
    }

    async read(name: string): Promise<string> {
        const bytes = await readAtMost(this._file(name), this._maxBytes).catch(() => null);
        if (!bytes || bytes.length <= CHECKSUM_LENGTH)
            return '';
        const body = bytes.subarray(CHECKSUM_LENGTH);
        const isSound = String.fromCharCode(...bytes.subarray(0, CHECKSUM_LENGTH)) === checksumOf(body);
        return isSound ? new TextDecoder().decode(body) : '';
    }

    /** Of two writers the later wins, and the other's news is read again some day. */
    async write(name: string, text: string): Promise<void> {
        const [encoder, temporary] = [new TextEncoder(), this._file(`${name}.${GLib.uuid_string_random()}`)];
        const body = encoder.encode(text);
        try {
            GLib.mkdir_with_parents(this._path, 0o700);
            const stream = await temporary.create_async(Gio.FileCreateFlags.PRIVATE, PRIORITY, null);
            try {
                // A short write fails the checksum.
                for (const part of [encoder.encode(checksumOf(body)), body])
                    await stream.write_bytes_async(new GLib.Bytes(part), PRIORITY, null);
            } finally {
                await stream.close_async(PRIORITY, null);
            }
            await moveAsync(temporary, this._file(name), Gio.FileCopyFlags.OVERWRITE);
        } catch {
            await temporary.delete_async(PRIORITY, null).catch(() => {});
        }
    }

    /** Removes the files that were written longest ago, until the rest fit. */
    async trim(): Promise<void> {
        const entries = await this._entries();
        let excess = sum(entries, roomFor) - this._maxBytes;
        for (const entry of excess > 0 ? entries.sort((a, b) => a.modified - b.modified) : []) {
            await this._file(entry.name).delete_async(PRIORITY, null).catch(() => {});
            if ((excess -= roomFor(entry)) <= 0)
                break;
        }
    }

    async names(): Promise<string[]> {
        return (await this._entries()).map(({name}) => name);
    }

    private async _entries(): Promise<Entry[]> {
        const entries = [];
        try {
            for await (const batch of listEntries(this._uri, '', null))
                entries.push(...batch);
        } catch {
            // There is no cache yet.
        }
        return entries;
    }

    private _file(name: string): Gio.File {
        return fileFor(childUri(this._uri, name));
    }
}
