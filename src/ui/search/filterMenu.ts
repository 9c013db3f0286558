import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {_} from '../../base/i18n.js';
import {compareNaturally} from '../../filedata/sort.js';
import {labelOf} from '../actions/actions.js';
import type {Host} from '../window/host.js';
import {type FacetName, FACETS, KINDS, STARS} from './facets.js';
import type {Filters} from './filters.js';
import {tally} from './tally.js';

/** The commonest are offered; a search finds the rest. */
const MAX_CHOICES = 100;
/** A menu is as wide as its longest item, and must fit a narrow window. */
const MAX_LABEL_CHARACTERS = 30;

function menuOf(items: Gio.MenuItem[]): Gio.Menu {
    const menu = new Gio.Menu();
    items.forEach(item => menu.append_item(item));
    return menu;
}

const section = (title: string | null, items: Gio.MenuItem[]) => Gio.MenuItem.new_section(title, menuOf(items));
const actionItem = (action: string) => Gio.MenuItem.new(labelOf(action), action);
const submenu = (label: string, ...sections: Gio.MenuItem[][]) =>
    Gio.MenuItem.new_submenu(label, menuOf(sections.map(items => section(null, items))));

function radioItem(label: string, action: string, target: string): Gio.MenuItem {
    // An underscore would mark a mnemonic.
    const item = Gio.MenuItem.new(label.replaceAll('_', '__'), null);
    item.set_action_and_target_value(action, GLib.Variant.new_string(target));
    return item;
}

function shortened(label: string): string {
    const [characters, half] = [[...label], MAX_LABEL_CHARACTERS / 2];
    return characters.length > MAX_LABEL_CHARACTERS
        ? [...characters.slice(0, half), '…', ...characters.slice(1 - half)].join('')
        : label;
}

function facetMenus({collection, services}: Host, filters: Filters): Gio.MenuItem[] {
    const counts = tally(collection.allShots, shot => services.marks.get(shot), filters);
    for (const [name, choice] of filters.chosen)
        counts[name].set(choice, counts[name].get(choice) ?? collection.matching.length);
    const any = (name: FacetName, label: string) => [radioItem(label, `win.filter-${name}`, '')];
    const items = (name: FacetName, choices: string[]) => choices.filter(each => counts[name].has(each)).map(each => {
        const label = _('%s (%d)', shortened(FACETS[name].labelOf(each)), counts[name].get(each)!);
        return radioItem(label, `win.filter-${name}`, each);
    });
    const named = (name: FacetName, title: string, anyLabel: string) => {
        const commonest = [...counts[name]].sort((a, b) => b[1] - a[1]).slice(0, MAX_CHOICES).map(([choice]) => choice);
        commonest.sort(compareNaturally);
        return commonest.length > 0 ? [submenu(title, any(name, anyLabel), items(name, commonest))] : [];
    };
    const periods = [...counts.date.keys()].sort();
    const months = (year: string) => items('date', periods.filter(each => each.length === 7 && each.startsWith(year)));
    const years = periods.filter(each => /^\d{4}$/.test(each)).reverse();
    return [
        submenu(
            _('Rating'),
            any('rating', _('Any Rating')),
            items('rating', STARS.slice(0, -1).map(String)),
            items('rating', STARS.map(stars => `${stars}-${stars}`)),
            items('rating', ['unrated', '0', 'rejected']),
            [Gio.MenuItem.new(_('Range of Stars…'), 'win.choose-stars')],
        ),
        ...named('label', _('Label'), _('Any Label')),
        ...named('keyword', _('Keyword'), _('Any Keyword')),
        submenu(
            _('Date'),
            any('date', _('Any Date')),
            years.map(year => submenu(_('%s (%d)', year, counts.date.get(year)!), items('date', [year]), months(year))),
            [Gio.MenuItem.new(_('Range of Dates…'), 'win.choose-dates')],
        ),
        ...named('camera', _('Camera'), _('Any Camera')),
        ...named('lens', _('Lens'), _('Any Lens')),
        submenu(_('Kind'), any('kind', _('Any Kind')), items('kind', KINDS)),
    ];
}

/** A narrow header has no room for the buttons of search and details, so then they are here. */
export function filterMenu(host: Host, filters: Filters, isNarrow: boolean): Gio.Menu {
    const orders = {
        name: _('Name'),
        taken: _('Capture Time'),
        modified: _('Modification Time'),
        size: _('Size'),
        rating: _('Rating'),
    };
    const isComplete = host.collection.loadFacts();
    return menuOf([
        section(isComplete ? _('Filter') : _('Filter (Still Counting)'), [
            ...facetMenus(host, filters),
            ...filters.isActive ? [actionItem('win.clear-filters')] : [],
        ]),
        section(_('Sort By'), [
            ...Object.entries(orders).map(([order, label]) => radioItem(label, 'win.sort-order', order)),
            actionItem('win.sort-reversed'),
        ]),
        section(null, ['win.include-subfolders', 'win.stacks'].map(actionItem)),
        section(null, isNarrow ? ['win.search', 'win.show-details'].map(actionItem) : []),
    ]);
}
