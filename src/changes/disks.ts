// What the disk or server under a folder allows.
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {getOrCreate} from '../base/collections.js';
import {isMissing} from '../base/errors.js';
import {_} from '../base/i18n.js';
import {isUtf8, nameFromBytes, nameToBytes} from '../base/names.js';
import {fileFor, isLocal, parentUri, pathOrUri, queryInfo} from '../filedata/locations.js';

const MAX_NAME = 255;
const FAT_MAX_FILE = 2 ** 32 - 1;
const FAT_TYPES = ['vfat', 'msdos'];
/** `fuseblk` is exFAT or NTFS through FUSE, which do not say which they are. */
const WINDOWS_TYPES = [...FAT_TYPES, 'exfat', 'fuseblk', 'ntfs', 'ntfs3', 'cifs', 'smb3', 'smb', 'mtp', 'gphoto2'];

export interface Disk {
    /** Equal where a rename can go from one folder to the other. */
    id: string;
    /** Its top folder. */
    root: string;
    /** Names ignore letter case, and some characters are illegal. */
    windowsNames: boolean;
    maxFileSize: number;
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

/** The innermost mount that holds a local folder. GIO's own table cannot be asked with stray bytes. */
async function mountOf(uri: string): Promise<{path: string; type: string}> {
    const [table] = await Gio.File.new_for_path('/proc/self/mounts').load_contents_async(null);
    const inside = `${pathOrUri(uri)}/`;
    let found = {path: '', type: ''};
    for (const line of nameFromBytes(table).split('\n')) {
        const [, escaped = '', type = ''] = line.split(' ');
        const path = escaped.replace(
            /\\([0-7]{3})/g, (_match, octal: string) => String.fromCharCode(parseInt(octal, 8)),
        );
        if (path && inside.startsWith(path.replace(/\/?$/, '/')) && path.length >= found.path.length)
            found = {path, type};
    }
    return found;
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

/** Those at which a disk is no longer mounted, or a server connected. */
export async function absentRoots(roots: string[]): Promise<string[]> {
    const found = await Promise.all(
        roots.map(root => queryInfo(root, 'standard::type').then(() => rootOf(root)).catch(() => null)),
    );
    return roots.filter((root, index) => found[index] !== root);
}

async function diskOf(uri: string): Promise<Disk> {
    const root = await rootOf(uri);
    const mount = isLocal(uri) ? await mountOf(uri) : {path: '', type: fileFor(uri).get_uri_scheme()!};
    const space = await fileFor(uri).query_filesystem_info_async('filesystem::free', GLib.PRIORITY_DEFAULT, null)
        .catch(() => null);
    return {
        id: `${root} ${mount.path}`,
        root,
        windowsNames: WINDOWS_TYPES.includes(mount.type),
        maxFileSize: FAT_TYPES.includes(mount.type) ? FAT_MAX_FILE : Infinity,
        free: space?.has_attribute('filesystem::free') ? space.get_attribute_uint64('filesystem::free') : Infinity,
    };
}

/** Why a disk cannot hold a file or folder of that name, if it cannot. */
export function nameFault(name: string, {windowsNames}: Pick<Disk, 'windowsNames'>): string | null {
    if (name.length > MAX_NAME || (!windowsNames && name.length > MAX_NAME / 3 && nameToBytes(name).length > MAX_NAME))
        return _('the name is too long');
    if (windowsNames && (/["*:<>?\\|\p{Cc}]|[. ]$/u.test(name) || !isUtf8(name)))
        return _('names on that disk cannot hold any of %s or end in a dot or a space', '" * : < > ? \\ |');
    return null;
}

/** Looks at each folder once. */
export class Survey {
    private readonly _known = new Map<string, Promise<FolderFacts>>();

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
