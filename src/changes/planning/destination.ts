import {forEachInSlices} from '../../base/async.js';
import {_} from '../../base/i18n.js';
import {displayName, fold} from '../../base/names.js';
import type {Folder} from '../../filedata/folder.js';
import {Grouper} from '../../filedata/grouper.js';
import {childUri, describeLocation} from '../../filedata/locations.js';
import type {Naming} from '../../filedata/naming.js';

/**
 * A folder as it will be after a change. Shots are tried in it one by one, by the real grouping
 * rules, so that a merge or an adoption shows even where no file name collides.
 */
export class Destination {
    private readonly _grouper: Grouper;
    /** True for a name that this change brings. */
    private readonly _taken = new Map<string, boolean>();

    private constructor(readonly uri: string, naming: Naming, private readonly _ignoresCase: boolean) {
        this._grouper = new Grouper(uri, naming);
    }

    /** `folder` is null where it has yet to be made. `leaving` are names that the change frees. */
    static async of(
        uri: string, folder: Folder | null, naming: Naming, ignoresCase: boolean, leaving: ReadonlySet<string>,
    ): Promise<Destination> {
        const destination = new Destination(uri, naming, ignoresCase);
        await forEachInSlices(folder?.names() ?? [], name => {
            if (leaving.has(name))
                return;
            destination._taken.set(destination._key(name), false);
            if (folder!.files.has(name)) {
                destination._grouper.add(name);
                destination._grouper.commit();
            }
        });
        return destination;
    }

    /** Takes in one shot's files, or says why not. A `partial` shot is meant to join what is there. */
    admit(names: string[], partial: boolean): string | null {
        const conflict = names.length === 0 ? null : this._collision(names) ?? this._regrouping(names, partial);
        if (!conflict)
            names.forEach(name => this._taken.set(this._key(name), true));
        return conflict;
    }

    /** The photo that is there already, and that these names would collide or merge with. */
    rivalOf([name = '']: string[]): string | undefined {
        const namesake = this._grouper.mediaLike(name).find(file => this._taken.get(this._key(file.name)) === false);
        return namesake?.uri;
    }

    /** Takes back the last `admit()`. */
    withdraw(names: string[]): void {
        for (const name of names) {
            this._taken.delete(this._key(name));
            this._grouper.remove(name);
        }
        this._grouper.commit();
    }

    private _key(name: string): string {
        return this._ignoresCase ? fold(name) : name;
    }

    private _describe(name: string): string {
        return describeLocation(childUri(this.uri, name));
    }

    private _collision(names: string[]): string | null {
        const keys = names.map(name => this._key(name));
        for (const [index, key] of keys.entries()) {
            const isOurs = keys.indexOf(key) < index || this._taken.get(key);
            if (isOurs)
                return _('Two files would both become “%s”', this._describe(names[index]!));
            if (isOurs === false)
                return _('“%s” already exists', this._describe(names[index]!));
        }
        return null;
    }

    private _regrouping(names: string[], partial: boolean): string | null {
        const files = names.map(name => this._grouper.add(name));
        const {changed, removed} = this._grouper.commit();
        if (partial)
            return null;

        const shot = files[0]?.shot;
        const stranger = shot?.files.find(file => !files.includes(file)) ?? [...changed, ...removed][0]?.primary;
        const stray = names.find((_name, index) => !shot || files[index]?.shot !== shot);
        if (!stranger && stray === undefined)
            return null;

        names.forEach(name => this._grouper.remove(name));
        this._grouper.commit();
        if (!stranger)
            return _('“%s” would no longer belong to its shot', this._describe(stray!));
        return stranger.role === 'sidecar'
            ? _('“%s” would adopt the unrelated sidecar “%s”', displayName(names[0]!), this._describe(stranger.name))
            : _('“%s” would merge into one shot with “%s”', displayName(names[0]!), this._describe(stranger.name));
    }
}
