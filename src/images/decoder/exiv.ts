import type GExiv2 from 'gi://GExiv2';
import GLib from 'gi://GLib';

import {MissingLibrary} from '../../base/errors.js';
import {GEXIV2_VERSIONS} from '../../base/versions.js';
import type {FileBytes} from './fileBytes.js';

let library: typeof GExiv2 | undefined;

/** Loaded on first use: showing JPEGs does not need it. */
function exiv(): typeof GExiv2 {
    for (const version of GEXIV2_VERSIONS) {
        try {
            if (!library) {
                Object.assign(imports.gi.versions, {GExiv2: version});
                library = (imports.gi as unknown as {GExiv2: typeof GExiv2}).GExiv2;
                library.initialize();
                library.log_set_level(library.LogLevel.MUTE);
            }
        } catch {
            // The other name may be installed.
        }
    }
    if (!library)
        throw new MissingLibrary('GExiv2');
    return library;
}

/** Only for tags: it would read previews from the buffer after GJS has freed that. */
export function fromBuffer(data: Uint8Array): GExiv2.Metadata {
    const metadata = new (exiv().Metadata)();
    metadata.open_buf(data);
    return metadata;
}

export function fromPath(path: string): GExiv2.Metadata {
    const metadata = new (exiv().Metadata)();
    metadata.open_path(path);
    return metadata;
}

/** Downloads a remote file. `from_stream()` would too, and aborts the process on a CRW. */
export const openMetadata = (bytes: FileBytes) => fromPath(bytes.wholePath());

/** GExiv2's complaints are about the file; GIO's are about reaching it. */
export const isAboutContents = (error: unknown) =>
    error instanceof GLib.Error && GLib.quark_to_string(error.domain) === 'GExiv2';

/** Null where Exiv2 cannot make sense of the file. */
export function unlessUnreadable(open: () => GExiv2.Metadata): GExiv2.Metadata | null {
    try {
        return open();
    } catch (error) {
        if (isAboutContents(error))
            return null;
        throw error;
    }
}

export const metadataIfAny = (bytes: FileBytes) => unlessUnreadable(() => openMetadata(bytes));

export function firstTag(tags: string[], read: (tag: string) => string | null): string | null {
    for (const tag of tags) {
        try {
            const value = read(tag)?.trim();
            if (value)
                return value;
        } catch {
            // Unknown to this version of Exiv2, or not UTF-8.
        }
    }
    return null;
}

export const textTag = (metadata: GExiv2.Metadata, ...tags: string[]) =>
    firstTag(tags, tag => metadata.try_get_tag_string(tag));

export function orientationOf(metadata: GExiv2.Metadata): number | null {
    const orientation = Number(textTag(metadata, 'Exif.Image.Orientation'));
    return Number.isInteger(orientation) && orientation >= 1 && orientation <= 8 ? orientation : null;
}
