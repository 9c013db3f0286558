// Finds the cheapest picture in a file that is still sharp at the size asked for.
import GLib from 'gi://GLib';

import {latin1} from '../../base/bytes.js';
import {MissingLibrary} from '../../base/errors.js';
import {_} from '../../base/i18n.js';
import type {Role} from '../../filedata/fileData.js';
import {fitInto, type Size} from '../protocol.js';
import {openMetadata, orientationOf} from './exiv.js';
import type {FileBytes} from './fileBytes.js';
import {type JpegHeader, readJpegHeader} from './formats/jpeg.js';
import {readRawLayout} from './formats/rawLayout.js';
import type {Range} from './formats/tiff.js';
import {decode, type Decoded, freeSizeNear, refuseIfHuge, turned, Undecodable, upright} from './pixbufs.js';
import {videoFrame} from './videoFrame.js';

const ASPECT_TOLERANCE = 0.02;
const GLIMPSE_BOX = {width: 512, height: 512};

interface Candidate extends Size {
    chunks(): Iterable<GLib.Bytes>;
}

const covers = (candidate: Size, needed: Size) => candidate.width >= needed.width && candidate.height >= needed.height;
const aspect = ({width, height}: Size) => width / height;

function jpegsAt(bytes: FileBytes, ranges: Range[]): Candidate[] {
    return ranges.filter(({offset, length}) => offset + length <= bytes.size).flatMap(({offset, length}) => {
        const header = readJpegHeader(bytes, offset);
        return header ? {width: header.width, height: header.height, chunks: () => bytes.chunks(offset, length)} : [];
    });
}

/** Tries the smallest that is sharp enough, then the larger, then the smaller ones. */
function decodeBest(candidates: Candidate[], box: Size, orientation: number): Decoded {
    const bySize = candidates.sort((a, b) => a.width * a.height - b.width * b.height);
    const largest = bySize.at(-1);
    const stored = turned(box, orientation);
    const sharp = bySize.filter(candidate => covers(candidate, fitInto(largest!, stored)));
    let failure: unknown = new Undecodable(_('it holds no preview that can be shown'));
    for (const candidate of [...sharp, ...bySize.filter(each => !sharp.includes(each)).reverse()]) {
        try {
            const {pixbuf, full} = decode(candidate.chunks(), stored);
            const isStandIn = sharp.includes(candidate) && candidate !== largest;
            return upright({pixbuf, full: isStandIn ? largest! : full}, orientation);
        } catch (error) {
            if (!(error instanceof Undecodable))
                throw error;
            failure = error;
        }
    }
    throw failure;
}

function jpegPicture(bytes: FileBytes, header: JpegHeader, box: Size): Decoded {
    refuseIfHuge(header);
    const needed = fitInto(header, turned(box, header.orientation));
    // An editor that crops a photo may leave the camera's preview in it.
    const previews = jpegsAt(bytes, header.mpfPreviews).filter(preview =>
        covers(preview, needed) &&
        preview.width < header.width && Math.abs(aspect(preview) / aspect(header) - 1) < ASPECT_TOLERANCE,
    );
    const {width, height} = header;
    return decodeBest([...previews, {width, height, chunks: () => bytes.chunks()}], box, header.orientation);
}

function rawPicture(bytes: FileBytes, box: Size): Decoded {
    // GExiv2 would download the sensor data too.
    const layout = readRawLayout(bytes);
    const jpegs = jpegsAt(bytes, layout.jpegs);
    if (jpegs.some(preview => preview.width > GLIMPSE_BOX.width))
        return decodeBest(jpegs, box, layout.orientation ?? 1);
    const metadata = asUndecodable(() => openMetadata(bytes));
    const previews = (metadata.get_preview_properties() ?? []).map(properties => ({
        width: properties.get_width(),
        height: properties.get_height(),
        chunks: () => [new GLib.Bytes(asUndecodable(() => metadata.try_get_preview_image(properties).get_data()))],
    }));
    return decodeBest(previews, box, orientationOf(metadata) ?? 1);
}

/** GExiv2's complaints are about the file; GIO's are about reaching it. */
function asUndecodable<T>(attempt: () => T): T {
    try {
        return attempt();
    } catch (error) {
        if (
            error instanceof MissingLibrary ||
            (error instanceof GLib.Error && GLib.quark_to_string(error.domain) !== 'GExiv2')
        )
            throw error;
        throw new Undecodable(_('it is damaged, or of a kind that cannot be read'));
    }
}

function otherPicture(bytes: FileBytes, box: Size): Decoded {
    const start = latin1(bytes.read(0, 12));
    let orientation = 1;
    // HEIF and AVIF come out of their loaders upright, and TIFF says what is left to do.
    if (start.includes('PNG') || start.includes('WEBP')) {
        try {
            orientation = orientationOf(openMetadata(bytes)) ?? 1;
        } catch {
            // The loader judges whether the file is sound.
        }
    }
    const decoded = decode(bytes.chunks(), turned(box, orientation));
    return upright(decoded, orientation > 1 ? orientation : Number(decoded.pixbuf.get_option('orientation') ?? 1));
}

/** Upright, and fitted into `box`. */
export function readPicture(bytes: FileBytes, role: Role, box: Size): Decoded {
    const header = readJpegHeader(bytes);
    if (header)
        return jpegPicture(bytes, header, box);
    if (role === 'video')
        return videoFrame(bytes, box);
    return role === 'raw' ? rawPicture(bytes, box) : otherPicture(bytes, box);
}

/** Like `readPicture()`, but it may be a little larger than `box` where that is quicker. */
export function readPictureForScreen(bytes: FileBytes, role: Role, box: Size): Decoded {
    const header = role === 'video' ? null : readJpegHeader(bytes);
    if (!header || header.mpfPreviews.length > 0)
        return readPicture(bytes, role, box);
    const full = turned(header, header.orientation);
    return jpegPicture(
        bytes,
        header,
        box.width < full.width || box.height < full.height ? freeSizeNear(fitInto(full, box), full) : box,
    );
}

/** A JPEG's Exif thumbnail, less the black bars that fill it out to 4:3. */
export function readGlimpse(bytes: FileBytes): Decoded | null {
    const header = readJpegHeader(bytes);
    const [thumbnail] = header ? jpegsAt(bytes, header.exifThumbnails) : [];
    if (!header || !thumbnail)
        return null;
    const {pixbuf} = decode(thumbnail.chunks(), GLIMPSE_BOX);
    const {width, height} = fitInto(header, pixbuf);
    const cropped = pixbuf.new_subpixbuf((pixbuf.width - width) >> 1, (pixbuf.height - height) >> 1, width, height)
        .copy()!;
    return upright({pixbuf: cropped, full: header}, header.orientation);
}
