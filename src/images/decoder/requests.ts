import type GdkPixbuf from 'gi://GdkPixbuf';
import Gio from 'gi://Gio';

import {causeOf} from '../../base/errors.js';
import {type Stamp, STAMP_ATTRIBUTES, stampOf} from '../../filedata/fileData.js';
import {fileFor} from '../../filedata/locations.js';
import type {Calls, Request} from '../protocol.js';
import {loadThumbnail, storeFailure, storeThumbnail} from './cacheEntries.js';
import {readEmbedded} from './facts/embedded.js';
import {FileBytes} from './fileBytes.js';
import {handOver} from './handOver.js';
import {readGlimpse, readPicture, readPictureForScreen} from './pictures.js';
import {Undecodable} from './pixbufs.js';

const HISTOGRAM_BOX = {width: 750, height: 750};
const HISTOGRAM_BINS = 64;

function histogramOf(pixbuf: GdkPixbuf.Pixbuf): number[][] {
    const {width, height, rowstride, n_channels: channels} = pixbuf;
    const pixels = pixbuf.get_pixels();
    return [0, 1, 2].map(channel => {
        const counts = new Array<number>(HISTOGRAM_BINS).fill(0);
        for (let y = 0; y < height; y++) {
            for (let x = 0; x < width; x++)
                counts[pixels[y * rowstride + x * channels + channel]! * HISTOGRAM_BINS >> 8]!++;
        }
        return counts;
    });
}

/** Why `store` failed, if it did. A full or read-only cache must not cost the picture. */
function tryStoring(store: () => void): string | undefined {
    try {
        store();
        return undefined;
    } catch (error) {
        return causeOf(error);
    }
}

function thumbnail(
    {uri, role, size, wantPixels}: Request<'thumbnail'>, bytes: FileBytes, stamp: Stamp,
): Calls['thumbnail']['result'] {
    try {
        const decoded = readPicture(bytes, role, {width: size, height: size});
        const storeError = tryStoring(() => storeThumbnail(uri, stamp, size, decoded.pixbuf));
        return {pixels: wantPixels ? handOver(decoded) : null, storeError};
    } catch (error) {
        if (error instanceof Undecodable)
            tryStoring(() => storeFailure(uri, stamp));
        throw error;
    }
}

/** The stamp is taken first, so a file that changes meanwhile leaves a stale cache entry, not a wrong one. */
function withFile<T>(uri: string, read: (bytes: FileBytes, stamp: Stamp) => T): T {
    const file = fileFor(uri);
    const stamp = stampOf(file.query_info(STAMP_ATTRIBUTES, Gio.FileQueryInfoFlags.NONE, null));
    const bytes = new FileBytes(file, stamp.size);
    try {
        return read(bytes, stamp);
    } finally {
        bytes.close();
    }
}

function glimpse({uri, stamp, size, opensFile}: Request<'glimpse'>): Calls['glimpse']['result'] {
    const cached = loadThumbnail(uri, stamp, size);
    const decoded = cached ?? (opensFile ? withFile(uri, readGlimpse) : null);
    return decoded && {pixels: handOver(decoded), isFromCache: cached !== null};
}

export function answer(request: Request): unknown {
    const {uri, role} = request;
    switch (request.kind) {
        case 'embedded':
            return withFile(uri, readEmbedded);
        case 'glimpse':
            return glimpse(request);
        case 'thumbnail':
            return withFile(uri, (bytes, stamp) => thumbnail(request, bytes, stamp));
        case 'giveUp':
            withFile(uri, (_bytes, stamp) => storeFailure(uri, stamp));
            return null;
        case 'picture': {
            const read = request.isExact ? readPicture : readPictureForScreen;
            return withFile(uri, bytes => handOver(read(bytes, role, request.box)));
        }
        case 'histogram':
            return withFile(uri, bytes => histogramOf(readPicture(bytes, role, HISTOGRAM_BOX).pixbuf));
    }
}
