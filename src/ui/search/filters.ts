import type Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import type {SortOrder} from '../../filedata/sort.js';
import {addChoiceAction} from '../actions/actions.js';
import type {Chip} from '../grid/chipBar.js';
import type {Collection, Filter} from '../model/collection.js';
import {FACET_NAMES, type FacetName, FACETS} from './facets.js';

/** A window's search text and filter menu, turned into its collection's criteria. */
export class Filters {
    private readonly _actions: Map<FacetName, Gio.SimpleAction>;
    private _search = '';

    constructor(
        map: Gio.ActionMap,
        private readonly _settings: Gio.Settings,
        private readonly _collection: Collection,
    ) {
        this._actions = new Map(
            FACET_NAMES.map(name => [name, addChoiceAction(map, `filter-${name}`, () => this.apply())]),
        );
        this.apply();
    }

    get isActive(): boolean {
        return this._search.trim() !== '' || this.chosen.length > 0;
    }

    /** The facets that are in force, each with its choice. */
    get chosen(): [FacetName, string][] {
        return FACET_NAMES.filter(name => this.choiceOf(name)).map(name => [name, this.choiceOf(name)]);
    }

    get chips(): Chip[] {
        return this.chosen
            .map(([name, choice]) => ({label: FACETS[name].labelOf(choice), action: `win.filter-${name}`, target: ''}));
    }

    get search(): string {
        return this._search;
    }

    set search(text: string) {
        if (text === this._search)
            return;
        this._search = text;
        this.apply();
    }

    choiceOf(name: FacetName): string {
        return this._actions.get(name)!.state.get_string()[0];
    }

    choose(name: FacetName, choice: string): void {
        this._actions.get(name)!.set_state(GLib.Variant.new_string(choice));
    }

    clear(): void {
        FACET_NAMES.forEach(name => this.choose(name, ''));
        this.search = '';
    }

    apply(): void {
        this._collection.setCriteria({
            filter: this.chosen.reduce<Filter>(
                (filter, [name, choice]) => ({...filter, ...FACETS[name].filterFor(choice)}), {search: this._search},
            ),
            order: this._settings.get_string('sort-order') as SortOrder,
            reversed: this._settings.get_boolean('sort-reversed'),
        });
    }
}
