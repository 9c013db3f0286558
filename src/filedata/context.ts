import {getOrCreate, sum} from '../base/collections.js';
import {LiveFolder} from './liveFolder.js';
import {Naming} from './naming.js';
import type {Shot} from './shot.js';

/** What windows and changes share, passed in instead of held in globals. */
export class FileDataContext {
    private _pool = new Map<string, LiveFolder>();
    private readonly _users = new Map<LiveFolder, number>();
    private readonly _claimed = new Set<string>();

    constructor(private _naming = new Naming()) {}

    get naming(): Naming {
        return this._naming;
    }

    /** Folders that are open keep the old rules until they are opened again. */
    set naming(naming: Naming) {
        this._naming = naming;
        this._pool = new Map();
    }

    get folders(): LiveFolder[] {
        return [...this._users.keys()];
    }

    get fileCount(): number {
        return sum(this._users.keys(), folder => folder.files.size);
    }

    /** The one live folder, and so the one FileData per file, for `uri`. Pair with `release()`. */
    acquire(uri: string): LiveFolder {
        const folder = getOrCreate(this._pool, uri, () => new LiveFolder(uri, this._naming));
        this._users.set(folder, (this._users.get(folder) ?? 0) + 1);
        return folder;
    }

    release(folder: LiveFolder): void {
        const users = this._users.get(folder)! - 1;
        this._users.set(folder, users);
        if (users > 0)
            return;
        this._users.delete(folder);
        if (this._pool.get(folder.uri) === folder)
            this._pool.delete(folder.uri);
        folder.close();
    }

    /** For a shot of an open folder. */
    isProtected(shot: Shot): boolean {
        return this._pool.get(shot.folder)?.protects(shot.files) ?? false;
    }

    isClaimed(uri: string): boolean {
        return this._claimed.has(uri);
    }

    /** Reserves files for one change. Returns the function that frees them. */
    claim(uris: string[]): () => void {
        for (const uri of uris)
            this._claimed.add(uri);
        return () => uris.forEach(uri => this._claimed.delete(uri));
    }
}
