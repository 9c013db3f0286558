// Who is writing sidecars: so that Sheaf's processes take turns at each, and a dead one's folders get tidied.
// Its records are named after their owner; docs/safety.md has the format.
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {Timer} from '../../base/async.js';
import {getOrCreate} from '../../base/collections.js';
import {unlessMissing, UserError} from '../../base/errors.js';
import {_} from '../../base/i18n.js';
import {fold} from '../../base/names.js';
import {machineTag, Owner} from '../../base/ownership.js';
import {defaultStateFolder} from '../../base/state.js';
import {createDurably} from '../../filedata/contents.js';
import {listNames} from '../../filedata/listing.js';
import {nameOf, parentUri, queryInfo, uriOfPath} from '../../filedata/locations.js';

/** The version is in the folder's name. */
export const recordFolder = (stateFolder: string) => `${stateFolder}/sidecar-writers-1`;
export const FOLDER_RECORD = '.folder';

const TURN_RECORD = '.turn';
const PATIENCE_MS = 30_000;
const MAX_PAUSE_MS = 20;

export const recordNames = async (stateFolder: string) =>
    await unlessMissing(listNames(uriOfPath(recordFolder(stateFolder)))) ?? [];

export const hasSidecarRecords = async (stateFolder: string) =>
    (await recordNames(stateFolder).catch(() => [])).length > 0;

/** This process's part, from its first write until none is under way. */
export class Writer {
    private static _current: Writer | null = null;

    private readonly _stateFolder = defaultStateFolder();
    private readonly _folder = recordFolder(this._stateFolder);
    /** Null where the state folder cannot be written, which must not stop anyone rating. */
    private readonly _owner: Owner | null = null;
    private readonly _records = new Map<string, Promise<string>>();
    private readonly _untidy = new Set<string>();
    private _users = 0;
    private _count = 0;

    private constructor() {
        try {
            this._owner = new Owner(this._folder);
        } catch {
            // The comparison before each rename still catches nearly every clash.
        }
    }

    /** Runs `write`, which may make hidden files in `folder`, with that on record. */
    static async during<T>(folder: string, write: (writer: Writer) => Promise<T>): Promise<T> {
        const writer = Writer._current ??= new Writer();
        writer._users++;
        try {
            await getOrCreate(writer._records, folder, () => writer._record(folder));
            return await write(writer);
        } finally {
            if (--writer._users === 0)
                await writer._end();
        }
    }

    /** Never the same twice, and it starts with the owner's name. */
    newId(): string {
        return `${this._owner?.name ?? GLib.uuid_string_random()}.${this._count++}`;
    }

    /** Has recovery look at the folder, as it would had this process died. */
    leaveUntidy(folder: string): void {
        this._untidy.add(folder);
    }

    /** Runs `task` while no other Sheaf runs one for that file. Each announces itself, and yields to any other. */
    async inTurn<T>(uri: string, task: () => Promise<T>): Promise<T> {
        if (!this._owner)
            return task();
        const folder = parentUri(uri)!;
        const place = (await queryInfo(folder, 'id::file')).get_attribute_string('id::file') ?? folder;
        const subject = JSON.stringify([machineTag(), place, fold(nameOf(uri))]);
        const suffix = `.${GLib.compute_checksum_for_string(GLib.ChecksumType.SHA1, subject, -1)}${TURN_RECORD}`;
        const own = this.newId() + suffix;
        for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline;) {
            try {
                await this._announce(own);
                const rivals = (await recordNames(this._stateFolder)).filter(name =>
                    name.endsWith(suffix) && name !== own);
                if (rivals.every(name => this._owner!.outlives(name.split('.')[0]!)))
                    return await task();
            } finally {
                GLib.unlink(`${this._folder}/${own}`);
            }
            await new Promise<void>(resolve => new Timer(resolve).schedule(GLib.random_int_range(1, MAX_PAUSE_MS)));
        }
        throw new UserError(_('another Sheaf has been writing it for too long'));
    }

    private async _announce(name: string): Promise<void> {
        const file = Gio.File.new_for_path(`${this._folder}/${name}`);
        await file.create_async(Gio.FileCreateFlags.PRIVATE, GLib.PRIORITY_DEFAULT, null)
            .then(stream => stream.close(null), () => {});
    }

    private async _record(folder: string): Promise<string> {
        const path = `${this._folder}/${this.newId()}${FOLDER_RECORD}`;
        if (this._owner)
            await createDurably(uriOfPath(path), new TextEncoder().encode(folder)).catch(() => {});
        return path;
    }

    private async _end(): Promise<void> {
        Writer._current = null;
        for (const [folder, path] of this._records) {
            if (!this._untidy.has(folder))
                GLib.unlink(await path);
        }
        this._owner?.release();
    }
}
