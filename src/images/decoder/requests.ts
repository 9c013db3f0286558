import type GdkPixbuf from 'gi://GdkPixbuf';

import {causeOf, UserError} from '../../base/errors.js';
import {_} from '../../base/i18n.js';
import type {Stamp} from '../../filedata/fileData.js';
import {abilitiesAt} from '../../filedata/places.js';
import {type Embedded, NOTHING_EMBEDDED} from '../../metadata/cameraData.js';
import {type Calls, isBrowsedByPreviews, type Request} from '../protocol.js';
import {loadThumbnail, storeFailure, storeThumbnail} from './cacheEntries.js';
import {readEmbedded} from './facts/embedded.js';
import type {FileBytes} from './fileBytes.js';
import {handOver} from './handOver.js';
import {stampAt, withFile, withPreview} from './opening.js';
import {readGlimpse, readPicture, readPictureForScreen} from './pictures.js';
import {type Decoded, Undecodable} from './pixbufs.js';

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

/** On a camera, opening a file downloads all of it, so its preview stands in. */
function withCheapest<T>(uri: string, read: (bytes: FileBytes, stamp: Stamp) => T): T {
    if (!isBrowsedByPreviews(uri))
        return withFile(uri, read);
    const result = withPreview(uri, read);
    if (result === null)
        throw new UserError(_('the camera gives no preview of it'));
    return result;
}

function embedded({uri, mayDownload}: Request<'embedded'>): Embedded {
    if (mayDownload || !isBrowsedByPreviews(uri))
        return withFile(uri, readEmbedded);
    const found = withPreview(uri, readEmbedded) ?? NOTHING_EMBEDDED;
    // The size would be the preview's.
    return {...found, camera: {...found.camera, width: null, height: null}};
}

function ownGlimpse({uri, role, size}: Request<'glimpse'>): Decoded | null {
    const preview = abilitiesAt(uri).hasPreviews
        ? withPreview(uri, bytes => readPicture(bytes, role, {width: size, height: size}))
        : null;
    return preview ?? (isBrowsedByPreviews(uri) ? null : withFile(uri, readGlimpse));
}

function glimpse(request: Request<'glimpse'>): Calls['glimpse']['result'] {
    const cached = loadThumbnail(request.uri, request.stamp, request.size);
    const decoded = cached ?? (request.opensFile ? ownGlimpse(request) : null);
    return decoded && {pixels: handOver(decoded), isFromCache: cached !== null};
}

export function answer(request: Request): unknown {
    const {uri, role} = request;
    switch (request.kind) {
        case 'embedded':
            return embedded(request);
        case 'glimpse':
            return glimpse(request);
        case 'thumbnail':
            return withCheapest(uri, (bytes, stamp) => thumbnail(request, bytes, stamp));
        case 'giveUp':
            storeFailure(uri, stampAt(uri));
            return null;
        case 'picture': {
            const read = request.isExact ? readPicture : readPictureForScreen;
            return withFile(uri, bytes => handOver(read(bytes, role, request.box)));
        }
        case 'histogram':
            return withCheapest(uri, bytes => histogramOf(readPicture(bytes, role, HISTOGRAM_BOX).pixbuf));
    }
}
