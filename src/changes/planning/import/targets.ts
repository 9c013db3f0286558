// The folders that an import writes to.
import {getOrCreate} from '../../../base/collections.js';
import {_} from '../../../base/i18n.js';
import {
    cannotRead, childUri, describeLocation, fileFor, isWithin, pathOrUri, resolveLinks,
} from '../../../filedata/locations.js';
import type {Planner} from '../planner.js';

/** A folder that is missing from one of these is a disk that is not plugged in. */
const MOUNT_PARENTS = /^(\/run)?\/media(\/[^/]+)?$|^\/mnt$/;

/** The destination and, if there is one, the backup. */
export class Targets {
    private readonly _folders = new Map<string, Promise<string[]>>();

    /** All are real locations, without links. */
    constructor(private readonly _planner: Planner, private readonly _source: string, readonly roots: string[]) {}

    /** Notes each problem in the plan. Returns whether there was none. */
    async check(): Promise<boolean> {
        const {plan, survey} = this._planner;
        this._checkApart(this.roots);
        try {
            const [main, backup] = this.roots.length > 1
                ? await Promise.all(this.roots.map(uri => survey.get(uri)))
                : [];
            // Making the folder would put both copies on one disk, and call that a backup.
            if (backup?.missing.length)
                this._planner.refuse(_('The backup folder “%s” does not exist. Connect its disk, or make it first', describeLocation(this.roots[1]!)));
            if (main?.missing.length && (main.missing.length > 1 || MOUNT_PARENTS.test(pathOrUri(main.existing))))
                this._planner.refuse(_('The folder “%s” does not exist. Connect its disk, or make it first', describeLocation(this.roots[0]!)));
        } catch (error) {
            this._planner.refuse(cannotRead(this.roots.at(-1)!, error));
        }
        return plan.problems.length === 0;
    }

    /** The folder at a path under each of them. */
    foldersAt(path: string): Promise<string[]> {
        return getOrCreate(this._folders, path, async () => {
            const folders = await Promise.all(
                this.roots.map(root => resolveLinks(fileFor(childUri(root, path)).get_uri())),
            );
            this._checkApart(folders);
            return folders;
        });
    }

    private _checkApart(folders: string[]): void {
        for (const folder of folders.filter(each => isWithin(each, this._source)))
            this._planner.refuse(_('“%s” is inside the source, which an import never changes', describeLocation(folder)));
        if (folders[0] === folders[1])
            this._planner.refuse(_('“%s” cannot be its own backup', describeLocation(folders[0]!)));
    }
}
