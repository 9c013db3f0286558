import {isBrowsable} from '../../filedata/glance.js';
import type {LiveFolder} from '../../filedata/liveFolder.js';
import {childUri, fileFor} from '../../filedata/locations.js';
import {compareNaturally} from '../../filedata/sort.js';
import type {Collection} from '../model/collection.js';
import {FolderItem} from '../model/folderItem.js';

/** Keeps the open folder's subfolders before its shots, unless their shots are included. */
export class FolderTiles {
    private _root: LiveFolder | undefined;
    private _disconnect = () => {};

    /** `_onChanged` is told whether the grid was at its top before. */
    constructor(private readonly _collection: Collection, private readonly _onChanged: (wasAtTop: boolean) => void) {}

    /** Call when the collection may have opened another folder. */
    follow(): void {
        const {source} = this._collection;
        const root = source && !source.recursive && !source.isPartial ? source.root : undefined;
        if (root === this._root)
            return;
        this._disconnect();
        this._root = root;
        this._disconnect = root?.subfoldersChanged.connect(() => this._update()) ?? (() => {});
        this._update();
    }

    close(): void {
        this._disconnect();
    }

    private _update(): void {
        const [{selection}, wasAtTop] = [this._collection, this._collection.isAtTop()];
        const known = new Map(selection.folders.map(item => [item.uri, item]));
        const names = [...this._root?.subfolders.keys() ?? []].filter(isBrowsable).sort(compareNaturally);
        if (names.length + known.size === 0)
            return;
        selection.folders = names.map(name => {
            const uri = fileFor(childUri(this._root!.uri, name)).get_uri();
            return known.get(uri) ?? new FolderItem(uri, name);
        });
        this._onChanged(wasAtTop);
    }
}
