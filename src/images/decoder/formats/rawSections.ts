// TIFF, and the RAW formats that are not made of boxes.
import {viewOf} from '../../../base/bytes.js';
import {sizeOf} from '../../../metadata/stated.js';
import type {ByteSource} from '../fileBytes.js';
import {jpegSections} from './jpegSections.js';
import {readRawLayout} from './rawLayout.js';
import {exifAt, joined, type Sections, sectionsInTiff, textAt} from './sections.js';
import {type Directory, readDirectories, Tag} from './tiff.js';

/** Its value is 0 for the main picture. */
const SUBFILE_TYPE = 0xfe;
const Panasonic = {JPEG: 0x2e, BORDERS: [0x04, 0x05, 0x06, 0x07]};
const MAX_X3F_ENTRIES = 32;
const X3F_PICTURE_HEADER = 28;

const sizeIn = (directory: Directory | undefined, width = Tag.WIDTH, height = Tag.HEIGHT) =>
    sizeOf(directory?.get(width)?.[0], directory?.get(height)?.[0]);

function mainSize(source: ByteSource, photo: Directory | undefined) {
    const directories = readDirectories(source, 0);
    // A CR2's directories describe its previews.
    if (textAt(source, 8, 2) === 'CR')
        return sizeIn(photo, Tag.EXIF_WIDTH, Tag.EXIF_HEIGHT);
    const main = directories.find(directory => directory.get(SUBFILE_TYPE)?.[0] === 0 && sizeIn(directory));
    const isPreview = (directories[0]?.get(SUBFILE_TYPE)?.[0] ?? 0) & 1;
    return sizeIn(main ?? (isPreview ? undefined : directories[0]));
}

export function tiffSections(source: ByteSource): Sections {
    const exif = exifAt(source, 0);
    const preview = exif.image?.range(Panasonic.JPEG);
    if (!preview)
        return {...sectionsInTiff(exif), container: {size: mainSize(source, exif.photo)}};
    const [top = 0, left = 0, bottom = 0, right = 0] = Panasonic.BORDERS.map(tag => exif.image!.get(tag)?.[0]);
    return joined(
        {...sectionsInTiff(exif), container: {size: sizeOf(right - left, bottom - top)}},
        jpegSections(source, preview.offset),
    );
}

/** All of a RAF's metadata lies in its preview. */
export function rafSections(source: ByteSource): Sections {
    const {jpegs: [preview], sensor} = readRawLayout(source);
    return joined({container: {size: sensor ?? undefined}}, preview ? jpegSections(source, preview.offset) : {});
}

/** Sigma's directory is found from the file's last word, and the Exif lies in a preview. */
export function x3fSections(source: ByteSource, fileSize: number): Sections {
    const word = (offset: number) => {
        const bytes = source.read(offset, 4);
        return bytes.length === 4 ? viewOf(bytes).getUint32(0, true) : 0;
    };
    const directory = word(fileSize - 4);
    const sizeAt = word(4) >>> 16 < 4 ? 28 : 40;
    const header = {container: {size: sizeOf(word(sizeAt), word(sizeAt + 4))}};
    const count = textAt(source, directory, 4) === 'SECd' ? Math.min(word(directory + 8), MAX_X3F_ENTRIES) : 0;
    for (let index = 0; index < count; index++) {
        const preview = jpegSections(source, word(directory + 12 + index * 12) + X3F_PICTURE_HEADER);
        if (preview.exif?.length)
            return joined(header, preview);
    }
    return header;
}
