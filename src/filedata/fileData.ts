import Gio from 'gi://Gio';

import {extensionOf} from '../base/names.js';
import {childUri, fileFor} from './locations.js';
import type {Shot} from './shot.js';

export type MediaRole = 'raw' | 'image' | 'video';
export type Role = MediaRole | 'sidecar';

/** Enough to tell that a file has changed. */
export interface Stamp {
    size: number;
    /** Microseconds since 1970. */
    modified: number;
}

/** One file: where it is, what a listing says of it, and its place in a shot. */
export class FileData implements Stamp {
    size = 0;
    modified = 0;
    isLink = false;
    /** False while another program is writing it. */
    settled = true;
    shot: Shot | null = null;

    /**
     * @param folder - The URI of the shot's folder.
     * @param name - Relative to `folder`: some companions lie in a subfolder.
     */
    constructor(readonly folder: string, readonly name: string, readonly role: Role) {}

    get uri(): string {
        return childUri(this.folder, this.name);
    }

    get file(): Gio.File {
        return fileFor(this.uri);
    }

    get extension(): string {
        return extensionOf(this.name);
    }
}

export const STAMP_ATTRIBUTES = 'standard::size,time::modified,time::modified-usec';

export function stampOf(info: Gio.FileInfo): Stamp {
    return {
        size: info.get_attribute_uint64('standard::size'),
        modified: info.get_attribute_uint64('time::modified') * 1e6 + info.get_attribute_uint32('time::modified-usec'),
    };
}

/** What sets a file's time. GLib 2.74 drops the microseconds unless it is given nanoseconds too. */
export function timeInfo(modified: number): Gio.FileInfo {
    const info = new Gio.FileInfo();
    info.set_attribute_uint64('time::modified', Math.floor(modified / 1e6));
    info.set_attribute_uint32('time::modified-usec', modified % 1e6);
    info.set_attribute_uint32('time::modified-nsec', modified % 1e6 * 1000);
    return info;
}

export const sameStamp = (a: Stamp, b: Stamp) => a.size === b.size && a.modified === b.modified;

/** FAT keeps times to two seconds, and servers to one. */
export const roughlySameStamp = (a: Stamp, b: Stamp) => a.size === b.size && Math.abs(a.modified - b.modified) <= 2e6;

/** Differs whenever the file is another, or has changed. */
export const versionOf = (file: FileData) => `${file.uri} ${file.size} ${file.modified}`;
