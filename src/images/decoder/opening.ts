// Opens a file, or what stands in for it on a phone or a camera.
import Gio from 'gi://Gio';

import {sum} from '../../base/collections.js';
import {isIoError} from '../../base/errors.js';
import {type Stamp, STAMP_ATTRIBUTES, stampOf} from '../../filedata/fileData.js';
import {fileFor} from '../../filedata/locations.js';
import {abilitiesAt} from '../../filedata/places.js';
import {FileBytes} from './fileBytes.js';
import {ScratchFile} from './scratchFile.js';

const KEPT_DOWNLOAD_BYTES = 128 << 20;
const MAX_KEPT_DOWNLOADS = 32;

type Reader<T> = (bytes: FileBytes, stamp: Stamp) => T;

/** From places where each open downloads the whole file. The least recently used first. */
const downloads = new Map<string, ScratchFile>();

const infoOf = (uri: string, attributes = STAMP_ATTRIBUTES) =>
    fileFor(uri).query_info(attributes, Gio.FileQueryInfoFlags.NONE, null);

export const stampAt = (uri: string) => stampOf(infoOf(uri));

function download(uri: string, stamp: Stamp): ScratchFile {
    const key = `${uri} ${stamp.size} ${stamp.modified}`;
    const copy = downloads.get(key) ?? ScratchFile.holding(fileFor(uri).read(null));
    downloads.delete(key);
    for (const [oldKey, old] of downloads) {
        const kept = sum([...downloads.values()], each => each.size);
        if (downloads.size < MAX_KEPT_DOWNLOADS && kept <= KEPT_DOWNLOAD_BYTES)
            break;
        old.close();
        downloads.delete(oldKey);
    }
    downloads.set(key, copy);
    return copy;
}

function reading<T>(bytes: FileBytes, stamp: Stamp, read: Reader<T>): T {
    try {
        return read(bytes, stamp);
    } finally {
        bytes.close();
    }
}

/** The stamp is taken first, so a file that changes meanwhile leaves a stale cache entry, not a wrong one. */
export function withFile<T>(uri: string, read: Reader<T>): T {
    const stamp = stampAt(uri);
    const copy = abilitiesAt(uri).readsInPart ? undefined : download(uri, stamp);
    return reading(new FileBytes(fileFor(uri), copy?.size ?? stamp.size, copy), stamp, read);
}

function fetchPreview(info: Gio.FileInfo): ScratchFile | null {
    const icon = info.get_attribute_object('preview::icon') as Gio.LoadableIcon | null;
    try {
        return icon && ScratchFile.holding(icon.load(0, null)[0]);
    } catch (error) {
        // A device offers one for every photo, and finds out only now whether it has it.
        if (isIoError(error, Gio.IOErrorEnum.FAILED, Gio.IOErrorEnum.NOT_FOUND, Gio.IOErrorEnum.NOT_SUPPORTED))
            return null;
        throw error;
    }
}

/** Reads the device's own small picture of the file; null where it gives none. */
export function withPreview<T>(uri: string, read: Reader<T>): T | null {
    const info = infoOf(uri, `${STAMP_ATTRIBUTES},preview::icon,standard::content-type`);
    const copy = fetchPreview(info);
    try {
        return copy?.size ? reading(new FileBytes(fileFor(uri), copy.size, copy), stampOf(info), read) : null;
    } finally {
        copy?.close();
    }
}
