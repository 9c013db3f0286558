// Reads what a media file says about itself, by the same ranged reads on a disk and on a server.
import {type Embedded, embeddedFrom, type StatedInFile} from '../../../metadata/cameraData.js';
import {realCaption, type Stated} from '../../../metadata/stated.js';
import {statedInText} from '../../../metadata/xmp/xmp.js';
import {decodeXml} from '../../../metadata/xmp/xmlEncoding.js';
import type {FileBytes} from '../fileBytes.js';
import {heifSections, jxlSections, jxlStreamSections} from '../formats/boxSections.js';
import {bmpSections, gifSections, pngSections, webpSections} from '../formats/chunkSections.js';
import {jpegSections} from '../formats/jpegSections.js';
import {movieSections} from '../formats/movieSections.js';
import {rafSections, tiffSections, x3fSections} from '../formats/rawSections.js';
import {type Sections, textAt} from '../formats/sections.js';
import {statedInExif} from './exif.js';
import {statedByExiv, statedInMakerNote} from './exivFacts.js';
import {iptcInResources, statedInIptc} from './iptc.js';
import {textOf} from './text.js';

/** Canon's CRW, Minolta's MRW, Photoshop's own, and JPEG 2000. */
const LEFT_TO_EXIV = /^(.{6}HEAPCCDR|.MRM|8BPS|.{4}jP {2})/s;

/** By how a file starts, since a name may lie. */
const FORMATS: [RegExp, (bytes: FileBytes) => Sections][] = [
    [/^\xff\xd8/, bytes => jpegSections(bytes)],
    [/^(II|MM)/, tiffSections],
    [/^FUJIFILM/, rafSections],
    [/^FOVb/, bytes => x3fSections(bytes, bytes.size)],
    [/^\x89PNG/, pngSections],
    [/^RIFF.{4}WEBP/s, webpSections],
    [/^GIF8/, gifSections],
    [/^BM/, bmpSections],
    [/^\xff\n/, bytes => jxlStreamSections(bytes)],
    [/^.{4}JXL /s, jxlSections],
    [/^.{4}(ftyp|moov|mdat|wide|free|skip|pnot)/s, bytes => heifSections(bytes) ?? movieSections(bytes)],
];

/** Cameras and editors fill in blanks, which must not hide what another source holds. */
const isBlank = (value: unknown) =>
    value === undefined || value === null || (Array.isArray(value) && value.length === 0);

/** Each value from the first that holds it. A dated edit may have taken stars, a label or keywords off on purpose. */
function merged(all: Stated[]): Stated {
    const result: Record<string, unknown> = {};
    for (const stated of all) {
        for (const key in stated) {
            const value = stated[key as keyof Stated];
            const isMark = key === 'rating' || key === 'label' || key === 'keywords';
            if (!(key in result) && ((isMark && stated.edited) || !(isBlank(value) || (isMark && value === 0))))
                result[key] = value;
        }
    }
    return result;
}

function packetText(padded: Uint8Array): string {
    // A CR3 pads with 64 KiB of NULs. UTF-16 has them in its first two characters too.
    const length = padded.indexOf(0);
    const bytes = length > 3 ? padded.subarray(0, length) : padded;
    try {
        return decodeXml(bytes).text;
    } catch {
        return textOf(bytes) ?? '';
    }
}

function statedInPacket(bytes: Uint8Array): Stated {
    const text = packetText(bytes);
    // Padding follows, and sometimes the rest of an earlier, longer packet.
    const end = text.indexOf('<?xpacket end');
    try {
        const stated = statedInText(end > 0 ? text.slice(0, end).trimEnd() : text);
        return stated.caption && !realCaption(stated.caption) ? {...stated, caption: null} : stated;
    } catch {
        // A damaged packet inside a photo says nothing, and the rest still counts.
        return {};
    }
}

function statedIn({container = {}, exif: blocks = [], xmp: packets = [], iptc, resources}: Sections): StatedInFile {
    const exif = merged(blocks.map(statedInExif));
    const xmp = merged(packets.filter(packet => packet.length > 0).map(statedInPacket));
    const datasets = iptc?.length ? iptc : resources?.length ? iptcInResources(resources) : undefined;
    return {
        container: merged([container]),
        exif,
        xmp,
        iptc: datasets?.length ? merged([statedInIptc(datasets)]) : {},
        makerNote: merged(blocks.map(block => statedInMakerNote(block, Object.assign({}, xmp, exif)))),
    };
}

export function readEmbedded(bytes: FileBytes): Embedded {
    const start = textAt(bytes, 0, 16);
    if (!LEFT_TO_EXIV.test(start))
        return embeddedFrom(statedIn(FORMATS.find(format => format[0].test(start))?.[1](bytes) ?? {}));
    const stated = Object.entries(statedByExiv(bytes));
    return embeddedFrom(Object.fromEntries(stated.map(([origin, each]) => [origin, merged([each])])));
}
