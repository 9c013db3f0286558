import type Gio from 'gi://Gio';

import {mapLimited, Signal} from '../base/async.js';
import {getOrCreate, groupBy} from '../base/collections.js';
import {causeOf, UserError} from '../base/errors.js';
import {_} from '../base/i18n.js';
import type {FileDataContext} from '../filedata/context.js';
import type {Folder} from '../filedata/folder.js';
import type {LiveFolder} from '../filedata/liveFolder.js';
import {childUri, describeLocation, nameOf, resolveLinks} from '../filedata/locations.js';
import {isDistant} from '../filedata/places.js';
import type {Shot} from '../filedata/shot.js';
import {type FactsReader, readEach} from './cache/cachedFacts.js';
import {sharedShelves} from './cache/shelves.js';
import type {EmbeddedReader} from './cameraData.js';
import {NO_FACTS, readFacts, type ShotFacts} from './facts.js';
import {applyEdit, editBetween, type MarksEdit} from './marks.js';
import {type Rewind, rewindOf} from './rewind.js';
import {type ClaimCheck, type SidecarEdit, writeMarks} from './shotMarks.js';
import {tidyFolder} from './sidecars/leftovers.js';

/** More would keep a server from what is on screen. */
const DISTANT_LANES = 4;

interface Loading {
    cancellable?: Gio.Cancellable;
    /** Asked as each shot's turn comes. False passes it over. */
    claim?(shot: Shot): boolean;
}

interface Entry {
    stored?: ShotFacts;
    /** Of the files when `stored` was read, or began to be. */
    version?: number;
    loading?: Promise<void>;
    /** Shown already, and not yet on disk. */
    pending?: MarksEdit[];
}

export type ShotEdit = [Shot, MarksEdit, Rewind[]?];

export interface EditResult {
    /** What would take the edits back. */
    inverse: ShotEdit[];
    errors: string[];
}

/** Changes whenever a member comes, goes or is written. */
const signatureOf = ({files}: Shot) =>
    files.reduce((hash, {size, modified}) => (hash * 31 + size + modified % 2 ** 40) % 2 ** 47, files.length);

/** The shot with all its sidecars, which one that was shown before its folder was listed may lack. */
function wholeShot(folder: Folder, shot: Shot): Shot {
    const whole = folder.files.get(shot.name)?.shot;
    if (!whole)
        throw new UserError(_('“%s” does not exist', describeLocation(shot.primary.uri)));
    return whole;
}

const rewindsOf = ({uri, before, after}: SidecarEdit) => before ? [rewindOf(uri, before.bytes, after)] : [];

/** The facts of the shots in open folders. An edit shows at once, and edits reach the disk in order. */
export class MarksStore {
    readonly changed = new Signal<[Shot]>();
    /** Every keyword seen, for completion. */
    readonly keywords = new Set<string>();

    private readonly _entries = new WeakMap<Shot, Entry>();
    /** The last write for each folder; one queue for all would let a dead server stop the rest. */
    private readonly _writes = new Map<string, Promise<void>>();

    constructor(
        private readonly _context: FileDataContext,
        private readonly _nameAfterFile: () => boolean | undefined,
        private readonly _readClaims: () => Promise<ClaimCheck>,
    ) {}

    /** Undefined until loaded. */
    get(shot: Shot): ShotFacts | undefined {
        const entry = this._entries.get(shot);
        return entry?.pending?.length ? entry.pending.reduce(applyEdit, entry.stored ?? NO_FACTS) : entry?.stored;
    }

    problemsOf(shot: Shot): string[] {
        return this._entries.get(shot)?.stored?.problems ?? [];
    }

    isCurrent(shot: Shot): boolean {
        const entry = this._entries.get(shot);
        return entry?.version === signatureOf(shot) && !entry.loading;
    }

    /** Reads the facts, unless no file has changed since they were read. It never waits for the cache. */
    load(shot: Shot, readEmbedded: EmbeddedReader): Promise<void> {
        const read = () => readFacts(shot, {naming: this._context.naming, readEmbedded});
        return this._load(shot, read) ?? Promise.resolve();
    }

    /** Through the cache, and without holding up the main loop. */
    async loadAll(shots: Shot[], readEmbedded: EmbeddedReader, {cancellable, claim}: Loading = {}): Promise<void> {
        const wanted = claim ? shots : shots.filter(shot => !this.isCurrent(shot));
        const lanes = wanted[0] && isDistant(wanted[0].folder) ? DISTANT_LANES : undefined;
        await readEach(
            wanted,
            {naming: this._context.naming, readEmbedded},
            (shot, read) => claim?.(shot) === false ? undefined : this._load(shot, read),
            {lanes, cancellable},
        );
    }

    async edit(edits: ShotEdit[], readEmbedded: EmbeddedReader): Promise<EditResult> {
        for (const [shot, edit] of edits) {
            (this._entryOf(shot).pending ??= []).push(edit);
            this.changed.emit(shot);
        }
        const result: EditResult = {inverse: [], errors: []};
        await Promise.all([...groupBy(edits, ([shot]) => shot.folder)].map(async ([uri, group]) => {
            // Held open from now, since the window may move on or close before the writing starts.
            const folder = this._context.acquire(uri);
            const writing = (this._writes.get(uri) ?? Promise.resolve()).then(() =>
                this._write(folder, group, readEmbedded, result),
            );
            this._writes.set(uri, writing);
            await writing;
            this._context.release(folder);
            if (this._writes.get(uri) === writing)
                this._writes.delete(uri);
        }));
        return result;
    }

    /** Resolves once every edit so far at or below `location` is on disk, or has failed. With none, the cache too. */
    async flush(location = ''): Promise<void> {
        await Promise.all([...this._writes].flatMap(([uri, writing]) => uri.startsWith(location) ? [writing] : []));
        if (!location)
            await sharedShelves().flush();
    }

    /** Undefined where there is nothing to wait for. */
    private _load(shot: Shot, read: FactsReader): Promise<void> | undefined {
        const [entry, version] = [this._entryOf(shot), signatureOf(shot)];
        if (entry.version === version)
            return entry.loading;
        entry.version = version;
        const reading = read(shot);
        if (!(reading instanceof Promise)) {
            entry.loading = undefined;
            this._store(shot, reading);
            return undefined;
        }
        const loading = entry.loading = reading.then(facts => {
            if (entry.loading !== loading)
                return;
            entry.loading = undefined;
            this._store(shot, facts);
        });
        return loading;
    }

    private _entryOf(shot: Shot): Entry {
        return getOrCreate(this._entries as Map<Shot, Entry>, shot, () => ({}));
    }

    private _store(shot: Shot, facts: ShotFacts): void {
        this._entryOf(shot).stored = facts;
        facts.keywords.forEach(word => this.keywords.add(word));
        this.changed.emit(shot);
    }

    private async _write(
        folder: LiveFolder, edits: ShotEdit[], readEmbedded: EmbeddedReader, result: EditResult,
    ): Promise<void> {
        const access = {naming: this._context.naming, readEmbedded, nameAfterFile: this._nameAfterFile()};
        // Where the journals cannot be read, no change can be running either.
        const claims = this._readClaims().catch(() => () => null);
        const [realFolder, claimOn] = await Promise.all([resolveLinks(folder.uri), claims, folder.catchUp()]);
        const names = await mapLimited(edits, async ([shot, edit, rewinds]) => {
            const entry = this._entryOf(shot);
            try {
                const whole = wholeShot(folder, shot);
                const claim = claimOn(childUri(realFolder, whole.name));
                if (claim)
                    throw new UserError(claim);
                const {before, after, written} = await writeMarks(whole, edit, access, rewinds);
                result.inverse.push([shot, editBetween(after, before), written.flatMap(rewindsOf)]);
                Object.assign(entry, {stored: after, loading: undefined});
                return written.map(({uri}) => nameOf(uri));
            } catch (error) {
                result.errors.push(causeOf(error));
                return [];
            } finally {
                entry.pending!.shift();
                this._store(shot, entry.stored ?? NO_FACTS);
            }
        });
        await Promise.all([folder.catchUp(names.flat()), tidyFolder(folder)]);
    }
}
