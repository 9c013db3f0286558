import type GdkPixbuf from 'gi://GdkPixbuf';
import GLib from 'gi://GLib';

import {concatBytes} from '../../../base/bytes.js';
import {clamp} from '../../../base/collections.js';
import {fitInto, type Size, type View} from '../../protocol.js';
import {colourOfProfile} from '../colour/icc.js';
import {adobeRgb, type Colour} from '../colour/spaces.js';
import type {FileBytes} from '../fileBytes.js';
import {isJpegCutShort, type JpegHeader, PROFILE_PREFIX, readJpegHeader} from '../formats/jpeg.js';
import type {Range} from '../formats/tiff.js';
import {
    decode, type Decoded, dividedBy, freeSizeNear, refuseIfHuge, scaledTo, Undecodable, USES_GLYCIN,
} from '../pixbufs.js';
import {pictureFrom} from '../programs.js';
import {ScratchFile} from '../scratchFile.js';
import {type Candidate, decodeBest} from './candidates.js';
import {covers, GLIMPSE_BOX, isSameShape, type Loader} from './loader.js';
import {decodeByVips} from './vipsFormats.js';

const END_OF_IMAGE = Uint8Array.of(0xff, 0xd9);
const CMYK_COMPONENTS = 4;
/** The widest block of pixels in a JPEG. libjpeg would widen a crop to start at one, and not say so. */
const BLOCK = 32;
/** Glycin decodes every pixel, whatever size is asked for. Above this, starting `djpeg` is quicker. */
const MAX_GLYCIN_PIXELS = 300_000;

function colourOf(bytes: FileBytes, {profile, isAdobeRgb}: JpegHeader, otherwise: Colour): Colour {
    const parts = profile.map(({offset, length}) => bytes.read(offset + PROFILE_PREFIX, length - PROFILE_PREFIX));
    if (parts.length > 0)
        return colourOfProfile(concatBytes(parts.sort((a, b) => a[0]! - b[0]!).map(part => part.subarray(2))));
    return isAdobeRgb ? adobeRgb() : otherwise;
}

/** A JPEG that is a file, or lies in one. */
export class Jpeg implements Candidate {
    readonly width: number;
    readonly height: number;

    /** `_inherited` is its colour where it does not say. */
    constructor(
        private readonly _bytes: FileBytes,
        private readonly _range: Range,
        private readonly _header: JpegHeader,
        private readonly _inherited: Colour = null,
    ) {
        ({width: this.width, height: this.height} = _header);
    }

    static allAt(bytes: FileBytes, ranges: Range[], inherited: Colour): Jpeg[] {
        return ranges.flatMap(range => {
            const header = readJpegHeader(bytes, range.offset);
            return header ? new Jpeg(bytes, range, header, inherited) : [];
        });
    }

    get colour(): Colour {
        return colourOf(this._bytes, this._header, this._inherited);
    }

    get isCmyk(): boolean {
        return this._header.components === CMYK_COMPONENTS;
    }

    /** Whether the file holds all that its header promises. */
    get isWhole(): boolean {
        return this._range.offset + this._range.length <= this._bytes.size;
    }

    decode(box: Size): Decoded {
        refuseIfHuge(this);
        if (this.isCmyk)
            return this._asFile(path => decodeByVips('jpegload', path, box));
        return {...USES_GLYCIN ? this._besideGlycin(box) : decode(this._chunks(), box), colour: this.colour};
    }

    /** Null where `djpeg` is not installed, or finds fault with the file. */
    part({centre, size}: View): Decoded | null {
        refuseIfHuge(this);
        // A crop's outermost pixels get other colours than in the whole, so they are kept out of view.
        const span = (middle: number, room: number, length: number) => {
            const first = clamp(Math.floor(middle * length - room / 2), 0, Math.max(0, length - room));
            const start = Math.max(0, first - 1) & -BLOCK;
            return [start, Math.min(length, first + room + 2) - start] as const;
        };
        const [x, width] = span(centre.x, size.width, this.width);
        const [y, height] = span(centre.y, size.height, this.height);
        const pixbuf = this.isCmyk ? null : this._djpeg('-crop', `${width}x${height}+${x}+${y}`);
        return pixbuf?.width === width ? {pixbuf, full: this, part: {x, y, width, height}, colour: this.colour} : null;
    }

    private _besideGlycin(box: Size): Decoded {
        if (this.width * this.height > MAX_GLYCIN_PIXELS)
            return this._byDjpeg(box) ?? decode(this._chunks(), box);
        try {
            return decode(this._chunks(), box);
        } catch (error) {
            // Glycin has no arithmetic decoding.
            const decoded = error instanceof Undecodable && this._byDjpeg(box);
            if (!decoded)
                throw error;
            return decoded;
        }
    }

    private _byDjpeg(box: Size): Decoded | null {
        const needed = fitInto(this, box);
        const divisor = [8, 4, 2].find(each => covers(dividedBy(this, each), needed)) ?? 1;
        const pixbuf = this._djpeg('-scale', `1/${divisor}`);
        return pixbuf && {pixbuf: scaledTo(pixbuf, needed), full: {width: this.width, height: this.height}};
    }

    private _djpeg(...options: string[]): GdkPixbuf.Pixbuf | null {
        return GLib.find_program_in_path('djpeg')
            ? this._asFile(path => pictureFrom(['djpeg', '-rgb', ...options, path])).pixbuf
            : null;
    }

    /** Without its profile, which some loaders would apply. The last marker has one that is cut short filled out. */
    private* _chunks(): Generator<GLib.Bytes> {
        let at = this._range.offset;
        for (const {offset, length} of this._header.profile) {
            yield* this._bytes.chunks(at, offset - at);
            at = offset + length;
        }
        yield* this._bytes.chunks(at, this._range.offset + this._range.length - at);
        yield new GLib.Bytes(END_OF_IMAGE);
    }

    private _asFile<T>(use: (path: string) => T): T {
        if (this._range.offset === 0)
            return use(this._bytes.wholePath());
        const copy = new ScratchFile();
        try {
            for (const chunk of this._chunks())
                copy.append(chunk);
            return use(copy.path);
        } finally {
            copy.close();
        }
    }
}

export function jpegLoader(bytes: FileBytes, header: JpegHeader): Loader {
    const main = new Jpeg(bytes, {offset: 0, length: bytes.size}, header);
    const carried = (ranges: Range[]) => ranges.length > 0
        ? Jpeg.allAt(bytes, ranges, main.isCmyk ? null : main.colour).filter(each => each.isWhole)
        : [];
    return {
        orientation: header.orientation,
        isSrgb: () => !main.isCmyk && main.colour === null,
        isCutShort: () => isJpegCutShort(bytes, bytes.size, header),
        part: view => main.part(view),

        decode(box, {isLoose}) {
            refuseIfHuge(main);
            const needed = fitInto(main, box);
            const previews = carried(header.mpfPreviews)
                .filter(preview => covers(preview, needed) && preview.width < main.width && isSameShape(preview, main));
            const isFree = isLoose && previews.length === 0 && !covers(box, main);
            return decodeBest([...previews, main], isFree ? freeSizeNear(needed, main) : box);
        },

        /** The Exif thumbnail, less the black bars that fill it out to 4:3. */
        glimpse() {
            const decoded = carried(header.exifThumbnails)[0]?.decode(GLIMPSE_BOX);
            if (!decoded)
                return null;
            const [{pixbuf}, {width, height}] = [decoded, fitInto(main, decoded.pixbuf)];
            const [x, y] = [(pixbuf.width - width) >> 1, (pixbuf.height - height) >> 1];
            return {...decoded, pixbuf: pixbuf.new_subpixbuf(x, y, width, height).copy()!, full: main};
        },
    };
}
