import Gio from 'gi://Gio';
import type Gtk from 'gi://Gtk';

import {Signal} from '../../base/async.js';
import {isCancelled} from '../../base/errors.js';
import {_} from '../../base/i18n.js';
import {STAMP_ATTRIBUTES, stampOf} from '../../filedata/fileData.js';
import {groupNames} from '../../filedata/grouper.js';
import {fileFor, isWithin, parentUri, queryInfo} from '../../filedata/locations.js';
import {folderAndName, foldersOf} from '../../filedata/lookup.js';
import {ensureMounted} from '../../filedata/mounting.js';
import type {Shot} from '../../filedata/shot.js';
import type {Handlers} from '../actions/actions.js';
import type {Services} from '../app/services.js';
import {chooseFolder} from '../dialogs/folderChooser.js';
import type {Collection} from '../model/collection.js';
import {mountOperationFor} from './mountOperation.js';

const MAX_HISTORY = 100;

/** Some shots from any folders, under a name. */
export interface Gathering {
    files: string[];
    label: string;
}

interface Stop {
    location: string;
    gathering: Gathering | null;
    /** By name, since the folder is listed afresh. */
    selected?: {folder: string; name: string};
}

/** Where a window is, and where it has been. */
export class Navigator {
    readonly moved = new Signal();
    /** A location turned out to be a photo. Its shot is known from that one file, before any listing. */
    readonly photoOpened = new Signal<[Shot]>();
    readonly folderOpened = new Signal();
    /** A location that was left has been listed again, with the shot that was selected in it. */
    readonly returned = new Signal<[Shot]>();
    /** The parent of this folder has been listed. */
    readonly cameUp = new Signal<[string]>();
    location = '';
    /** What is shown in place of the location's own shots. */
    gathering: Gathering | null = null;
    /** Why `location` could not be reached. */
    failure: unknown = null;

    private _past: Stop[] = [];
    private _future: Stop[] = [];
    private _cancellable = new Gio.Cancellable();

    constructor(
        private readonly _window: Gtk.Window,
        private readonly _services: Services,
        private readonly _collection: Collection,
    ) {}

    get handlers(): Handlers {
        return {
            go: uri => this.go(uri),
            back: () => this.back(),
            forward: () => this.forward(),
            up: () => this.up(),
            'open-folder': async () => {
                const uri = await chooseFolder(this._window, _('Open Folder'), this.location);
                if (uri)
                    await this.go(uri);
            },
        };
    }

    get canGo(): {back: boolean; forward: boolean; up: boolean} {
        return {
            back: this._past.length > 0,
            forward: this._future.length > 0,
            up: this.location !== '' && parentUri(this.location) !== null,
        };
    }

    /** Goes to the innermost folder that holds them all. */
    showOnly(gathering: Gathering): Promise<void> {
        const folders = foldersOf(gathering.files);
        let root = folders[0]!;
        while (!folders.every(folder => isWithin(folder, root)) && parentUri(root))
            root = parentUri(root)!;
        return this.go(root, gathering);
    }

    go(uri: string, gathering: Gathering | null = null): Promise<void> {
        if (this.location && (uri !== this.location || gathering !== this.gathering))
            [this._past, this._future] = [[...this._past.slice(-MAX_HISTORY), this._here], []];
        return this._open(uri, gathering);
    }

    async back(): Promise<void> {
        this._future.push(this._here);
        const stop = this._past.pop()!;
        await this._open(stop.location, stop.gathering);
        this._resume(stop);
    }

    async forward(): Promise<void> {
        this._past.push(this._here);
        const stop = this._future.pop()!;
        await this._open(stop.location, stop.gathering);
        this._resume(stop);
    }

    async up(): Promise<void> {
        const child = this.location;
        await this.go(parentUri(child)!);
        this.cameUp.emit(child);
    }

    /** Lists the same location under new rules, without leaving the viewer. */
    async relist(): Promise<void> {
        if (this.failure || !this._collection.source)
            return;
        const stop = this._here;
        await this._list();
        this._resume(stop);
    }

    async reload(): Promise<void> {
        const {source} = this._collection;
        await (source && !source.root.error
            ? Promise.all(source.folders.map(folder => folder.reload()))
            : this._open(this.location, this.gathering));
    }

    close(): void {
        this._cancellable.cancel();
        this._collection.close();
    }

    private get _here(): Stop {
        const shot = this._collection.shots[this._collection.selection.firstPosition];
        const selected = shot && {folder: shot.folder, name: shot.name};
        return {location: this.location, gathering: this.gathering, selected};
    }

    private _resume({location, selected}: Stop): void {
        const {source, selection} = this._collection;
        const shot = selected && source?.shotOf(selected);
        if (shot && location === this.location && selection.count === 0)
            this.returned.emit(shot);
    }

    private _list(): Promise<void> {
        const files = this.gathering?.files;
        const recursive = files
            ? foldersOf(files).length > 1
            : this._services.settings.get_boolean('include-subfolders');
        return this._collection.open(this.location, recursive, files);
    }

    private async _open(uri: string, gathering: Gathering | null): Promise<void> {
        this.close();
        const cancellable = this._cancellable = new Gio.Cancellable();
        [this.location, this.gathering, this.failure] = [uri, gathering, null];
        this.moved.emit();
        let info: Gio.FileInfo | null = null;
        try {
            await ensureMounted(uri, () => mountOperationFor(this._window), cancellable);
            // The listing explains what is wrong with a folder, and watches for it to come back.
            info = await queryInfo(uri, `standard::type,${STAMP_ATTRIBUTES}`, Gio.FileQueryInfoFlags.NONE, cancellable)
                .catch(() => null);
        } catch (error) {
            this.failure = isCancelled(error) ? this.failure : error;
        }
        if (cancellable.is_cancelled())
            return;

        const photo = info?.get_file_type() === Gio.FileType.REGULAR ? this._enterFolderOf(uri, info) : null;
        if (photo)
            this.photoOpened.emit(photo);
        else
            this.folderOpened.emit();
        this.moved.emit();
        if (!this.failure)
            await this._list();
    }

    private _enterFolderOf(uri: string, info: Gio.FileInfo): Shot | null {
        const {folder, name} = folderAndName(uri);
        this.location = fileFor(folder).get_uri();
        const file = groupNames([name], this._services.context.naming, this.location).files.get(name);
        return file ? Object.assign(file, stampOf(info)).shot : null;
    }
}
