import Gtk from 'gi://Gtk';

import type {Shot} from '../../filedata/shot.js';
import type {ShotList} from './shotList.js';

/** The selection, in terms of shots. */
export class Selection {
    readonly model: Gtk.MultiSelection;

    constructor(private readonly _list: ShotList) {
        this.model = Gtk.MultiSelection.new(_list.model);
    }

    get count(): number {
        return this.model.get_selection().get_size();
    }

    /** -1 where nothing is selected. */
    get firstPosition(): number {
        return this.count > 0 ? this.model.get_selection().get_minimum() : -1;
    }

    get shots(): Shot[] {
        const set = this.model.get_selection();
        const [count, first] = [set.get_size(), set.get_minimum()];
        if (set.get_maximum() - first + 1 === count)
            return this._list.shots.slice(first, first + count);
        return Array.from({length: count}, (_value, index) => this._list.shots[set.get_nth(index)]!);
    }

    /** Those that are not in the list are passed over. */
    set shots(shots: Shot[]) {
        const wanted = new Set(shots);
        const all = this._list.shots;
        const set = Gtk.Bitset.new_empty();
        for (let start = 0; start < all.length && wanted.size > 0; start++) {
            let end = start;
            while (wanted.has(all[end]!))
                end++;
            if (end > start)
                set.add_range(start, end - start);
            start = end;
        }
        this.model.set_selection(set, Gtk.Bitset.new_range(0, all.length));
    }
}
