// What the disk or server under a folder allows.
import Gio from 'gi://Gio';

import {getOrCreate} from '../base/collections.js';
import {isMissing, UserError} from '../base/errors.js';
import {_} from '../base/i18n.js';
import {isUtf8, nameToBytes} from '../base/names.js';
import {describeLocation, fileFor, isLocal, parentUri, pathOrUri, queryInfo} from '../filedata/locations.js';
import {type Abilities, abilitiesAt, forgetMounts, mountOf} from '../filedata/places.js';
import {freeSpaceAt} from '../filedata/space.js';

const MAX_NAME = 255;

export interface Disk extends Abilities {
    /** Equal where a rename can go from one folder to the other, if renames go that far. */
    id: string;
    /** Its top folder. */
    root: string;
    /** False for a subvolume, or a folder of a disk that is mounted again inside that disk. */
    isMountedAtRoot: boolean;
    free: number;
}

export interface FolderFacts {
    /** The folder itself or, where that is missing, its nearest ancestor that exists. */
    existing: string;
    /** The folders that would have to be made, outermost first. */
    missing: string[];
    isFolder: boolean;
    writable: boolean;
    disk: Disk;
}

const deviceOf = async (uri: string) => (await queryInfo(uri, 'id::filesystem')).get_attribute_string('id::filesystem');

/** The highest folder above `uri` on the same file system. */
async function rootOf(uri: string): Promise<string> {
    if (!isLocal(uri))
        return fileFor(uri).resolve_relative_path('/').get_uri();
    const device = await deviceOf(uri);
    let root = uri;
    for (let parent = parentUri(root); parent && await deviceOf(parent) === device; parent = parentUri(root))
        root = parent;
    return root;
}

export const disconnected = (root: string) => new UserError(_('“%s” is no longer connected', describeLocation(root)));

/** Those at which a disk is no longer mounted, or a server connected. */
export async function absentRoots(roots: string[]): Promise<string[]> {
    const found = await Promise.all(
        roots.map(root => queryInfo(root, 'standard::type').then(() => rootOf(root)).catch(() => null)),
    );
    return roots.filter((root, index) => found[index] !== root);
}

async function diskOf(uri: string): Promise<Disk> {
    const root = await rootOf(uri);
    const mountPath = isLocal(uri) ? mountOf(uri).path : '';
    return {
        ...abilitiesAt(uri),
        id: `${root} ${mountPath}`,
        root,
        isMountedAtRoot: pathOrUri(root).replace(/\/$/, '') === mountPath,
        free: await freeSpaceAt(uri),
    };
}

/** Why a disk cannot hold a file or folder of that name, if it cannot. */
export function nameFault(name: string, {windowsNames, renames}: Pick<Disk, 'windowsNames' | 'renames'>): string | null {
    if (name.length > MAX_NAME || (!windowsNames && name.length > MAX_NAME / 3 && nameToBytes(name).length > MAX_NAME))
        return _('the name is too long');
    if (windowsNames && (/["*:<>?\\|\p{Cc}]|[. ]$/u.test(name) || !isUtf8(name)))
        return _('names on that disk cannot hold any of %s or end in a dot or a space', '" * : < > ? \\ |');
    return renames === 'anywhere' || isUtf8(name) ? null : _('names there must be valid Unicode');
}

/** Looks at each folder once. */
export class Survey {
    private readonly _known = new Map<string, Promise<FolderFacts>>();

    constructor() {
        forgetMounts();
    }

    get(uri: string): Promise<FolderFacts> {
        return getOrCreate(this._known, uri, async () => {
            try {
                const info = await queryInfo(uri, 'standard::type,access::can-write');
                return {
                    existing: uri,
                    missing: [],
                    isFolder: info.get_file_type() === Gio.FileType.DIRECTORY,
                    writable: !info.has_attribute('access::can-write') ||
                        info.get_attribute_boolean('access::can-write'),
                    disk: await diskOf(uri),
                };
            } catch (error) {
                const parent = parentUri(uri);
                if (!isMissing(error) || !parent)
                    throw error;
                const above = await this.get(parent);
                return {...above, missing: [...above.missing, uri]};
            }
        });
    }
}
