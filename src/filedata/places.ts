// What each kind of place can do. No scheme or file system is named anywhere else; docs/remote.md has the table.
import GLib from 'gi://GLib';

import {nameFromBytes} from '../base/names.js';
import {isLocal, pathOrUri, resolveLinks} from './locations.js';

/** Each folder that is opened asks, and so does each request to a decoder. */
const MOUNT_TABLE_MS = 1000;

export interface Abilities {
    /** How far a rename reaches without overwriting anything. Beyond that, a move is a copy and a delete. */
    renames: 'anywhere' | 'within-folder' | 'never';
    /** One rename puts a file in another's place, with no moment at which there is neither. */
    replaces: boolean;
    uploads: boolean;
    keepsTimes: boolean;
    mayHaveTrash: boolean;
    /** What can be made to reach the medium. Where that is `everything`, a folder that fails to is a fault. */
    flushes: 'everything' | 'files' | 'nothing';
    /** A monitor hears of every change, whoever makes it. */
    notifies: boolean;
    /** False where opening a file downloads all of it. */
    readsInPart: boolean;
    /** It gives a small picture of its own as `preview::icon`. */
    hasPreviews: boolean;
    /** It shows no storage until its owner has unlocked it. */
    locks: boolean;
    /** It may be slow, or stop answering, so nothing else may wait behind it. */
    isDistant: boolean;
    /** Names ignore letter case, and some characters are illegal. */
    windowsNames: boolean;
    maxFileSize: number;
    /** The attribute that shows a file to be write-protected. */
    protection: 'unix::mode' | 'access::can-write' | 'access::can-delete' | null;
}

/** The answer for a backend that nobody has tried. */
const CAREFUL: Abilities = {
    renames: 'within-folder',
    replaces: false,
    uploads: true,
    keepsTimes: false,
    mayHaveTrash: false,
    flushes: 'nothing',
    notifies: false,
    readsInPart: true,
    hasPreviews: false,
    locks: false,
    isDistant: true,
    windowsNames: true,
    maxFileSize: Infinity,
    protection: null,
};

const SERVER: Abilities = {...CAREFUL, renames: 'anywhere', keepsTimes: true};
/** Each `move()` leaks a connection in GVfs 1.50, and the 33rd hangs the mount. */
const WEBDAV: Abilities = {...CAREFUL, windowsNames: false};

const BY_SCHEME: Record<string, Abilities> = {
    sftp: {...SERVER, windowsNames: false, protection: 'unix::mode'},
    smb: {...SERVER, protection: 'access::can-write'},
    dav: WEBDAV,
    davs: WEBDAV,
    // `move()` deletes its target before GVfs 1.58, and leaves the old name answering from then on.
    mtp: {...CAREFUL, hasPreviews: true, locks: true},
    // A rename is a download, an upload and a delete, and most cameras take no uploads.
    gphoto2: {
        ...CAREFUL,
        renames: 'never',
        uploads: false,
        readsInPart: false,
        hasPreviews: true,
        locks: true,
        protection: 'access::can-delete',
    },
    // Its names are ids, so a file cannot be found again under the name that it was given.
    'google-drive': {...CAREFUL, renames: 'never', uploads: false},
};

/** NFS, sshfs, and any file system that nobody has tried. */
const KERNEL_MOUNT: Abilities = {
    ...SERVER, replaces: true, mayHaveTrash: true, flushes: 'files', windowsNames: false, protection: 'unix::mode',
};
const DISK: Abilities = {...KERNEL_MOUNT, flushes: 'everything', notifies: true, isDistant: false};

const BY_FILE_SYSTEM = new Map(([
    ['ext2 ext3 ext4 btrfs xfs f2fs zfs bcachefs jfs nilfs2 tmpfs ramfs rootfs overlay', DISK],
    ['ecryptfs hfsplus udf iso9660 squashfs erofs', {...DISK, flushes: 'files'}],
    ['vfat msdos', {...DISK, windowsNames: true, maxFileSize: 2 ** 32 - 1}],
    ['exfat', {...DISK, windowsNames: true}],
    // `fuseblk` is exFAT or NTFS through FUSE, which do not say which they are.
    ['fuseblk ntfs ntfs3', {...DISK, windowsNames: true, flushes: 'files'}],
    ['cifs smb3', {...KERNEL_MOUNT, windowsNames: true}],
    // GVfs's own FUSE folder hides which backend is behind it.
    ['fuse.gvfsd-fuse', CAREFUL],
] as [string, Abilities][]).flatMap(([types, abilities]) => types.split(' ').map(type => [type, abilities] as const)));

export interface Mount {
    path: string;
    type: string;
}

// The mounts are the process's, so what is known of them is too.
let table = {time: -Infinity, mounts: [] as Mount[]};
/** Folders that lead to a distant mount through a link, each with its real location. */
const detours = new Map<string, string>();

/** The latest first. GIO's own table cannot be asked with stray bytes. The kernel answers without asking a server. */
function readMounts(): Mount[] {
    return nameFromBytes(GLib.file_get_contents('/proc/self/mounts')[1]).split('\n').filter(Boolean).map(line => {
        const [, escaped = '', type = ''] = line.split(' ');
        const path = escaped.replace(/\\([0-7]{3})/g, (_all, octal: string) => String.fromCharCode(parseInt(octal, 8)));
        return {path: path.replace(/\/$/, ''), type};
    }).reverse();
}

/** Or at it. For paths too, and quick enough for every file. */
const isBelow = (path: string, folder: string) =>
    path.startsWith(folder) && (path.length === folder.length || path[folder.length] === '/');

/** The innermost mount that holds a local location. Its path has no slash at the end. */
export function mountOf(uri: string): Mount {
    if (Math.abs(Date.now() - table.time) > MOUNT_TABLE_MS)
        table = {time: Date.now(), mounts: readMounts().sort((a, b) => b.path.length - a.path.length)};
    const path = pathOrUri(uri);
    // In a chroot, no mount may hold it.
    return table.mounts.find(mount => isBelow(path, mount.path)) ?? {path: '', type: 'rootfs'};
}

/** For whoever is about to rely on the answer, and may have been started just after a mount. */
export function forgetMounts(): void {
    table.time = -Infinity;
}

/** It never waits, and so follows only the links that `learnPlace()` has seen. */
export function abilitiesAt(uri: string): Abilities {
    if (!isLocal(uri))
        return BY_SCHEME[uri.slice(0, uri.indexOf(':'))] ?? CAREFUL;
    let real = uri;
    for (const [folder, target] of detours) {
        if (isBelow(uri, folder))
            real = target;
    }
    return BY_FILE_SYSTEM.get(mountOf(real).type) ?? KERNEL_MOUNT;
}

/** Like `abilitiesAt()` for a folder that may be reached through links. */
export async function learnPlace(folder: string): Promise<Abilities> {
    const real = await resolveLinks(folder);
    detours.delete(folder);
    if (real !== folder && abilitiesAt(real).isDistant)
        detours.set(folder, real);
    return abilitiesAt(real);
}

export const isDistant = (uri: string) => abilitiesAt(uri).isDistant;
