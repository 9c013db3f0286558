import Gio from 'gi://Gio';

import {forEachInSlices, mapLimited, Signal} from '../base/async.js';
import {isMissing, unlessMissing} from '../base/errors.js';
import {type FileData, sameStamp} from './fileData.js';
import {Grouper} from './grouper.js';
import {type Entry, entryAttributes, entryOf, listEntries} from './listing.js';
import {childUri, isLocal, queryInfo} from './locations.js';
import type {Naming} from './naming.js';
import {abilitiesAt} from './places.js';
import {namesIfMoreThan} from './recount.js';
import {isCompanionFolder} from './rules.js';
import type {Shot, ShotChanges} from './shot.js';

/** What one folder held when it was last read, companions in subfolders included. */
export class Folder {
    readonly changed = new Signal<[ShotChanges]>();
    readonly subfoldersChanged = new Signal();
    /** By path from this folder; below the first level, only those that hold companions. */
    readonly subfolders = new Map<string, Entry>();
    /** Names that are taken by something that is in no shot. */
    readonly others = new Set<string>();
    /** Companion folders that could not be listed, so that shots may lack members. */
    readonly unreadable = new Map<string, unknown>();

    private readonly _grouper: Grouper;
    private readonly _protected = new Set<string>();
    private _subfoldersStale = false;

    /** With `_recounts`, a listing that a damaged disk cuts short is an error. That costs a process a folder. */
    constructor(readonly uri: string, readonly naming: Naming, private readonly _recounts = false) {
        this._grouper = new Grouper(uri, naming);
    }

    get shots(): ReadonlySet<Shot> {
        return this._grouper.shots;
    }

    get files(): ReadonlyMap<string, FileData> {
        return this._grouper.files;
    }

    get orphans(): FileData[] {
        return this._grouper.orphans;
    }

    /** Whether any photo or video among the files is write-protected. */
    protects(files: FileData[]): boolean {
        return this._protected.size > 0 && files.some(file => file.role !== 'sidecar' && this._protected.has(file.name));
    }

    /** Reads the whole folder, reporting differences batch by batch. */
    async list(cancellable: Gio.Cancellable | null = null): Promise<void> {
        const unseen = new Set<string>();
        await forEachInSlices(this.names(), name => unseen.add(name));
        await this.naming.learnFolder(this.uri);
        this.unreadable.clear();
        await this._listPath('', unseen, cancellable);
        await forEachInSlices(unseen, name => this._apply(name, null));
        this._commit();
    }

    /** Reads only `names`. `renames` maps old names to new ones. */
    async update(names: string[], renames: Map<string, string>, cancellable: Gio.Cancellable): Promise<void> {
        const entries = await this._entriesOf(names, cancellable);
        const before = [...renames].map(([from, to]) => [this.files.get(from)?.shot, to] as const);
        names.forEach((name, index) => this._apply(name, entries[index]!));
        this._commit(before);
    }

    setSettled(name: string, settled: boolean): void {
        const file = this.files.get(name);
        if (file && file.settled !== settled) {
            file.settled = settled;
            this._grouper.touch(file);
            this._commit();
        }
    }

    /** Every name in use. */
    * names(): Generator<string> {
        yield* this.files.keys();
        yield* this.others;
        yield* this.subfolders.keys();
    }

    private _entriesOf(names: string[], cancellable: Gio.Cancellable | null): Promise<(Entry | null)[]> {
        const place = abilitiesAt(this.uri);
        return mapLimited(names, name => unlessMissing(
            queryInfo(childUri(this.uri, name), entryAttributes(place), Gio.FileQueryInfoFlags.NONE, cancellable)
                .then(info => entryOf(info, name, place))));
    }

    private async _listPath(path: string, unseen: Set<string>, cancellable: Gio.Cancellable | null): Promise<void> {
        const nested: string[] = [];
        const [uri, prefix] = path ? [childUri(this.uri, path), `${path}/`] : [this.uri, ''];
        let count = 0;
        const take = (batch: Entry[]) => {
            for (const entry of batch) {
                unseen.delete(entry.name);
                this._apply(entry.name, entry);
                if (entry.type === Gio.FileType.DIRECTORY && isCompanionFolder(entry.name))
                    nested.push(entry.name);
            }
            count += batch.length;
            this._commit();
        };
        for await (const batch of listEntries(uri, prefix, cancellable))
            take(batch);
        const names = this._recounts && isLocal(uri) ? await namesIfMoreThan(uri, count) : [];
        const missed = names.map(name => prefix + name)
            .filter(name => !this.files.has(name) && !this.others.has(name) && !this.subfolders.has(name));
        take((await this._entriesOf(missed, cancellable)).flatMap(entry => entry ?? []));
        for (const subfolder of nested) {
            await this._listPath(subfolder, unseen, cancellable).catch(error => {
                cancellable?.set_error_if_cancelled();
                if (!isMissing(error))
                    this.unreadable.set(subfolder, error);
            });
        }
    }

    private _apply(name: string, entry: Entry | null): void {
        const isFolder = entry?.type === Gio.FileType.DIRECTORY && (!name.includes('/') || isCompanionFolder(name));
        this._subfoldersStale ||= isFolder !== this.subfolders.has(name);
        if (isFolder)
            this.subfolders.set(name, entry);
        else
            this.subfolders.delete(name);

        const file = entry?.type === Gio.FileType.REGULAR ? this._grouper.add(name) : null;
        if (entry && !file && !isFolder)
            this.others.add(name);
        else
            this.others.delete(name);

        const wasProtected = this._protected.size > 0 && this._protected.delete(name);
        if (file && entry?.isProtected)
            this._protected.add(name);
        if (!entry || !file) {
            this._grouper.remove(name);
        } else if (!sameStamp(file, entry) || wasProtected !== entry.isProtected) {
            file.size = entry.size;
            file.modified = entry.modified;
            file.isLink = entry.isLink;
            this._grouper.touch(file);
        }
    }

    private _commit(renames: (readonly [Shot | null | undefined, string])[] = []): void {
        const changes = this._grouper.commit();
        for (const [before, name] of renames) {
            const after = this.files.get(name)?.shot;
            if (before && after && before !== after)
                (changes.successors ??= new Map()).set(before, after);
        }
        if (changes.added.length + changes.removed.length + changes.changed.length > 0)
            this.changed.emit(changes);
        if (this._subfoldersStale) {
            this._subfoldersStale = false;
            this.subfoldersChanged.emit();
        }
    }
}

/** A folder as it is on disk now, shared with nothing. */
export async function readFolder(
    uri: string, naming: Naming, cancellable: Gio.Cancellable | null = null,
): Promise<Folder> {
    const folder = new Folder(uri, naming, true);
    await folder.list(cancellable);
    return folder;
}
