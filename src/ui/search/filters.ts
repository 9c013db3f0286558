import type Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import type {MediaRole} from '../../filedata/fileData.js';
import type {SortOrder} from '../../filedata/sort.js';
import {addChoiceAction} from '../actions.js';
import type {Collection, Criteria} from '../model/collection.js';

const CHOICES = ['kind', 'rating', 'label', 'keyword'] as const;

/** A window's search text and filter menu, turned into its collection's criteria. */
export class Filters {
    private readonly _actions: Map<string, Gio.SimpleAction>;
    private _search = '';

    constructor(
        map: Gio.ActionMap,
        private readonly _settings: Gio.Settings,
        private readonly _collection: Collection,
    ) {
        this._actions = new Map(
            CHOICES.map(name => [name, addChoiceAction(map, `filter-${name}`, () => this.apply())]),
        );
        this.apply();
    }

    get isActive(): boolean {
        return this._search.trim() !== '' || CHOICES.some(name => this._choice(name) !== '');
    }

    set search(text: string) {
        if (text === this._search)
            return;
        this._search = text;
        this.apply();
    }

    clear(): void {
        this._actions.forEach(action => action.set_state(GLib.Variant.new_string('')));
        this.search = '';
    }

    apply(): void {
        const [kind = '', rating = '', label, keyword] = CHOICES.map(name => this._choice(name));
        // A kind is written like "+raw -image".
        const roles = (sign: string) =>
            kind.split(' ').filter(word => word.startsWith(sign)).map(word => word.slice(1) as MediaRole);
        const filter: Criteria['filter'] = {
            search: this._search,
            has: roles('+'),
            lacks: roles('-'),
            label,
            keywords: keyword ? [keyword] : [],
            rejected: rating === 'rejected',
            minRating: /^\d$/.test(rating) ? Number(rating) : undefined,
        };
        this._collection.setCriteria({
            filter,
            order: this._settings.get_string('sort-order') as SortOrder,
            reversed: this._settings.get_boolean('sort-reversed'),
        });
    }

    private _choice(name: string): string {
        return this._actions.get(name)!.state.get_string()[0];
    }
}
