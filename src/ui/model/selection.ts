import Gio from 'gi://Gio';
import Gtk from 'gi://Gtk';

import type {Shot} from '../../filedata/shot.js';
import {FolderItem} from './folderItem.js';
import type {ShotList} from './shotList.js';

/** The selection, in terms of shots. Its model has the subfolders first; positions here count from the first shot. */
export class Selection {
    readonly model: Gtk.MultiSelection;

    private readonly _folderStore = Gio.ListStore.new(FolderItem.$gtype);
    private _folders: FolderItem[] = [];

    constructor(private readonly _list: ShotList) {
        const parts = Gio.ListStore.new(Gio.ListModel.$gtype);
        parts.append(this._folderStore);
        parts.append(_list);
        this.model = Gtk.MultiSelection.new(Gtk.FlattenListModel.new(parts));
    }

    get folders(): FolderItem[] {
        return this._folders;
    }

    set folders(folders: FolderItem[]) {
        const old = this._folders;
        let [start, end] = [0, 0];
        while (start < old.length && old[start] === folders[start])
            start++;
        while (start + end < Math.min(old.length, folders.length) && old.at(-1 - end) === folders.at(-1 - end))
            end++;
        this._folders = folders;
        this._folderStore.splice(start, old.length - start - end, folders.slice(start, folders.length - end));
    }

    /** The first that is selected. */
    get folder(): FolderItem | undefined {
        return this._folders[this.model.get_selection().get_minimum()];
    }

    get count(): number {
        return this._positions.get_size();
    }

    /** -1 where no shot is selected. */
    get firstPosition(): number {
        const positions = this._positions;
        return positions.is_empty() ? -1 : positions.get_minimum();
    }

    get shots(): Shot[] {
        const set = this._positions;
        const [count, first] = [set.get_size(), set.get_minimum()];
        if (set.get_maximum() - first + 1 === count)
            return this._list.shots.slice(first, first + count);
        return Array.from({length: count}, (_value, index) => this._list.shots[set.get_nth(index)]!);
    }

    /** Those that are not in the list are passed over. */
    set shots(shots: Shot[]) {
        if (shots.length > 0)
            this._list.announceRest();
        const wanted = new Set(shots);
        const [all, offset] = [this._list.shots, this._folders.length];
        const set = Gtk.Bitset.new_empty();
        for (let start = 0; start < all.length && wanted.size > 0; start++) {
            let end = start;
            while (wanted.has(all[end]!))
                end++;
            if (end > start)
                set.add_range(offset + start, end - start);
            start = end;
        }
        this.model.set_selection(set, Gtk.Bitset.new_range(0, this.model.get_n_items()));
    }

    has(position: number): boolean {
        return position >= 0 && this.model.is_selected(this._folders.length + position);
    }

    private get _positions(): Gtk.Bitset {
        const selected = this.model.get_selection();
        if (this._folders.length === 0)
            return selected;
        const positions = selected.copy();
        positions.splice(0, this._folders.length, 0);
        return positions;
    }
}
