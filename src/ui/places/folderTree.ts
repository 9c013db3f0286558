import Gio from 'gi://Gio';

import {Signal} from '../../base/async.js';
import {isBrowsable, subfolderNames} from '../../filedata/glance.js';
import {childUri, fileFor, isWithin, parentUri} from '../../filedata/locations.js';
import {isDistant} from '../../filedata/places.js';
import {compareNaturally} from '../../filedata/sort.js';

/** From a day's shoot, that reaches the top of a library of years and months. */
const LEVELS_ABOVE = 3;

export interface Branch {
    uri: string;
    depth: number;
    /** Null for a folder that is known to have no subfolders. */
    isExpanded: boolean | null;
}

/** The folders around the open one, as the rows of a tree. Only those that are expanded are ever listed. */
export class FolderTree {
    readonly changed = new Signal();

    private readonly _children = new Map<string, string[]>();
    private readonly _expanded = new Set<string>();
    private readonly _cancellable = new Gio.Cancellable();
    private _root = '';
    private _location = '';

    get branches(): Branch[] {
        const from = (uri: string, depth: number): Branch[] => {
            const children = this._childrenOf(uri);
            const isExpanded = children?.length === 0 ? null : this._expanded.has(uri);
            const below = isExpanded ? children ?? [] : [];
            return [{uri, depth, isExpanded}, ...below.flatMap(child => from(child, depth + 1))];
        };
        return this._root ? from(this._root, 0) : [];
    }

    /** The tree starts no higher than one of `places`, and stays where it is while it holds the open folder. */
    follow(location: string, places: string[]): void {
        if (location === this._location)
            return;
        const trail = [this._location = location];
        const levels = isDistant(location) ? 1 : LEVELS_ABOVE;
        const staysPut = this._root !== '' && isWithin(location, this._root) && location !== this._root;
        for (let at = parentUri(location); at && !places.includes(trail[0]!); at = parentUri(at)) {
            if (staysPut ? trail[0] === this._root : trail.length > levels)
                break;
            trail.unshift(at);
        }
        if (trail[0] !== this._root)
            this._expanded.clear();
        this._root = trail[0]!;
        trail.forEach(uri => this._expanded.add(uri));
        for (const uri of [...this._children.keys()].filter(each => !this._expanded.has(each)))
            this._children.delete(uri);
        trail.slice(0, -1).forEach(uri => void this.reload(uri));
        this.changed.emit();
    }

    /** For the open folder, whose listing is there already. */
    setNames(uri: string, names: string[]): void {
        const children = names.filter(isBrowsable).sort(compareNaturally)
            .map(name => fileFor(childUri(uri, name)).get_uri());
        if (children.join() === this._children.get(uri)?.join())
            return;
        this._children.set(uri, children);
        this.changed.emit();
    }

    setExpanded(uri: string, isExpanded: boolean): void {
        this._expanded[isExpanded ? 'add' : 'delete'](uri);
        if (isExpanded && uri !== this._location)
            void this.reload(uri);
        this.changed.emit();
    }

    async reload(uri: string): Promise<void> {
        const names = await subfolderNames(uri, this._cancellable).catch(() => []);
        if (!this._cancellable.is_cancelled())
            this.setNames(uri, names);
    }

    close(): void {
        this._cancellable.cancel();
    }

    /** The way to the open folder is there even where it is hidden, or has yet to be listed. */
    private _childrenOf(uri: string): string[] | undefined {
        const children = this._children.get(uri);
        let step: string | null = this._location;
        while (step && parentUri(step) !== uri)
            step = isWithin(step, uri) ? parentUri(step) : null;
        return step && !children?.includes(step) ? [...children ?? [], step] : children;
    }
}
