import type GdkPixbuf from 'gi://GdkPixbuf';

import {causeOf, UserError} from '../../base/errors.js';
import {_} from '../../base/i18n.js';
import type {Stamp} from '../../filedata/fileData.js';
import {abilitiesAt} from '../../filedata/places.js';
import {type Embedded, embeddedFrom} from '../../metadata/cameraData.js';
import {turnedPoint} from '../orientation.js';
import {type Calls, isBrowsedByPreviews, type Request} from '../protocol.js';
import {loadThumbnail, storeFailure, storeThumbnail} from './cacheEntries.js';
import {exportJpeg} from './export/exportJpeg.js';
import {readEmbedded} from './facts/embedded.js';
import {readStatements} from './facts/statements.js';
import type {FileBytes} from './fileBytes.js';
import {readFocusPoint} from './focusPoint.js';
import {handOver} from './handOver.js';
import type {Loader} from './loaders/loader.js';
import {measure} from './measuring/measure.js';
import {stampAt, withFile, withPreview} from './opening.js';
import {loaderFor, orientationFor, readGlimpse, readPart, readPicture} from './pictures.js';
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

/** Whether a thumbnail that another program, or an earlier Sheaf, has made can be trusted. */
const isPlain = (loader: Loader) => loader.isSrgb() && !loader.isCutShort();

function thumbnail(
    {uri, role, size, wantPixels}: Request<'thumbnail'>, bytes: FileBytes, stamp: Stamp,
): Calls['thumbnail']['result'] {
    try {
        const loader = loaderFor(bytes, role);
        if (!wantPixels && loadThumbnail(uri, stamp, size)?.slot === size && isPlain(loader))
            return {pixels: null};
        const decoded = readPicture(loader, {width: size, height: size});
        const storeError = tryStoring(() => storeThumbnail(uri, stamp, size, decoded));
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
    const stated = Object.entries(withPreview(uri, readEmbedded)?.stated ?? {});
    // The size would be the preview's.
    return embeddedFrom(Object.fromEntries(stated.map(([origin, each]) => [origin, {...each, size: undefined}])));
}

function ownGlimpse({uri, role, size}: Request<'glimpse'>): Decoded | null {
    const preview = abilitiesAt(uri).hasPreviews
        ? withPreview(uri, bytes => readPicture(loaderFor(bytes, role), {width: size, height: size}))
        : null;
    if (preview || isBrowsedByPreviews(uri) || role !== 'image')
        return preview;
    return withFile(uri, bytes => readGlimpse(loaderFor(bytes, role), abilitiesAt(uri).isDistant));
}

function glimpse(request: Request<'glimpse'>): Calls['glimpse']['result'] {
    const {uri, role, stamp, size, opensFile} = request;
    const cached = loadThumbnail(uri, stamp, size);
    if (!cached) {
        const decoded = opensFile && !request.isCacheOnly ? ownGlimpse(request) : null;
        return decoded && {pixels: handOver(decoded), isFromCache: false};
    }
    const isTrusted = cached.isOwn || isBrowsedByPreviews(uri) ||
        (opensFile && withFile(uri, bytes => isPlain(loaderFor(bytes, role))));
    return isTrusted ? {pixels: handOver(cached), isFromCache: true} : null;
}

export function answer(request: Request): unknown {
    const {uri, role} = request;
    switch (request.kind) {
        case 'embedded':
            return embedded(request);
        case 'statements':
            return request.names.map(name => readStatements(uri, name));
        case 'glimpse':
            return glimpse(request);
        case 'thumbnail':
            return withCheapest(uri, (bytes, stamp) => thumbnail(request, bytes, stamp));
        case 'giveUp':
            storeFailure(uri, stampAt(uri));
            return null;
        case 'picture': {
            const options = {...request, isLoose: !request.isExact};
            return withFile(uri, bytes => handOver(readPicture(loaderFor(bytes, role), request.box, options)));
        }
        case 'part': {
            const part = withFile(uri, bytes => readPart(loaderFor(bytes, role), request.view, request));
            return part && handOver(part);
        }
        case 'focusPoint':
            return withFile(uri, bytes => {
                const point = readFocusPoint(bytes);
                return point && turnedPoint(point, orientationFor(loaderFor(bytes, role), request));
            });
        case 'export':
            return withFile(uri, bytes => exportJpeg(bytes, role, request));
        case 'histogram':
            return withCheapest(uri, bytes => histogramOf(readPicture(loaderFor(bytes, role), HISTOGRAM_BOX).pixbuf));
        case 'measures':
            return withCheapest(uri, bytes => measure(bytes, role));
    }
}
