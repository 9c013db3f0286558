import Gio from 'gi://Gio';

import {Signal, Timer} from '../base/async.js';
import {logUnlessCancelled} from '../base/errors.js';
import type {FileDataContext} from './context.js';
import type {LiveFolder} from './liveFolder.js';
import type {Shot, ShotChanges} from './shot.js';
import {walkFolders} from './walk.js';

const REWALK_MS = 200;

/** The live shots of a folder, or of a whole tree. Connect before calling `open()`. */
export class ShotSource {
    readonly changed = new Signal<[ShotChanges]>();
    readonly root: LiveFolder;

    private readonly _open = new Map<string, {folder: LiveFolder; disconnect: (() => void)[]}>();
    private readonly _cancellable = new Gio.Cancellable();
    private readonly _rewalk = new Timer(() => void this._walk());
    private _walking = Promise.resolve();
    private _opened = false;

    /** With `_only`, a recursive source holds just those folders below its root. */
    constructor(
        private readonly _context: FileDataContext,
        uri: string,
        readonly recursive: boolean,
        private readonly _only?: string[],
    ) {
        this.root = _context.acquire(uri);
    }

    /** Whether it was opened for some files, and not for all that its root holds. */
    get isPartial(): boolean {
        return this._only !== undefined;
    }

    get folders(): LiveFolder[] {
        return [...this._open.values()].map(({folder}) => folder);
    }

    /** The shot that holds a file of that name now. */
    shotOf({folder, name}: {folder: string; name: string}): Shot | undefined {
        return this._open.get(folder)?.folder.files.get(name)?.shot ?? undefined;
    }

    /** Resolves once everything has been listed. */
    async open(): Promise<void> {
        await (this.recursive && !this._only
            ? this._walk()
            : Promise.all((this._only ?? [this.root.uri]).map(uri => this._include(uri).loaded)));
        this._opened = true;
    }

    close(): void {
        this._cancellable.cancel();
        this._rewalk.cancel();
        for (const uri of this._open.keys())
            this._exclude(uri);
        this._context.release(this.root);
    }

    private _walk(): Promise<void> {
        this._walking = this._walking.then(async () => {
            const gone = new Set(this._open.keys());
            await walkFolders(this.root.uri, async uri => {
                gone.delete(uri);
                const folder = this._include(uri);
                await folder.loaded;
                return folder;
            }, this._cancellable);
            this._cancellable.set_error_if_cancelled();
            for (const uri of gone)
                this.changed.emit({added: [], changed: [], removed: [...this._exclude(uri).shots]});
        }).catch(logUnlessCancelled);
        return this._walking;
    }

    private _include(uri: string): LiveFolder {
        const known = this._open.get(uri);
        if (known)
            return known.folder;
        const folder = this._context.acquire(uri);
        this._open.set(uri, {folder, disconnect: [
            folder.changed.connect(changes => this.changed.emit(changes)),
            folder.subfoldersChanged.connect(() => {
                if (this.recursive && !this._only && this._opened)
                    this._rewalk.schedule(REWALK_MS);
            }),
        ]});
        this.changed.emit({added: [...folder.shots], changed: [], removed: []});
        return folder;
    }

    private _exclude(uri: string): LiveFolder {
        const {folder, disconnect} = this._open.get(uri)!;
        disconnect.forEach(each => each());
        this._open.delete(uri);
        this._context.release(folder);
        return folder;
    }
}
