// Reads and edits whole packets. docs/metadata.md has the table of properties.
import {type Hierarchies, type MarksEdit, TEXT_FIELDS} from '../marks.js';
import {clockOf, offsetOf, parseMoment} from '../moment.js';
import {type Stated, withoutUndefined} from '../stated.js';
import {captureIn, ORIENTATION, setCaptureTime} from './capture.js';
import {editKeywords, keywordsIn} from './keywords.js';
import {labelIn, setLabel} from './labels.js';
import {xmp} from './namespaces.js';
import {ratingIn, setRating} from './ratings.js';
import {setText, textIn} from './texts.js';
import {decodeXml} from './xmlEncoding.js';
import {XmpEditor} from './xmpEditor.js';
import {RDF, XMP_META, XmpPacket} from './xmpPacket.js';

const METADATA_DATE = xmp('MetadataDate');
const SIGNATURE = 'x:xmptk="Sheaf"';
const EMPTY_PACKET = `<x:xmpmeta xmlns:x="${XMP_META}" ${SIGNATURE}>
 <rdf:RDF xmlns:rdf="${RDF}">
  <rdf:Description rdf:about=""/>
 </rdf:RDF>
</x:xmpmeta>
`;

/** An edit as one packet takes it, with outcomes in place of turns and shifts. For texts, see `setText()`. */
export interface XmpEdit extends Omit<MarksEdit, 'turn' | 'turnBy' | 'shiftBy'> {
    orientation?: number;
    /** The time to state for this edit, in milliseconds since 1970. */
    edited?: number;
}

const packetOf = (text: string) => new XmpPacket(text.trim() === '' ? text + EMPTY_PACKET : text);

/** A program that states no zone means that of the computer it ran on, for which this one stands in. */
function editTimeIn(packet: XmpPacket): number | undefined {
    const moment = parseMoment(packet.value(METADATA_DATE));
    return moment && (moment.utcOffset ? clockOf(moment) - offsetOf(moment.utcOffset) : Date.parse(moment.taken));
}

/** Only the values that the packet holds. */
export function statedInText(text: string): Stated {
    const packet = packetOf(text);
    return withoutUndefined({
        rating: ratingIn(packet),
        label: labelIn(packet),
        ...keywordsIn(packet),
        title: textIn(packet, 'title'),
        caption: textIn(packet, 'caption'),
        creator: textIn(packet, 'creator'),
        copyright: textIn(packet, 'copyright'),
        ...captureIn(packet),
        edited: editTimeIn(packet),
    });
}

export const statedInXmp = (bytes: Uint8Array) => statedInText(decodeXml(bytes).text);

export const wasMadeBySheaf = (bytes: Uint8Array) => decodeXml(bytes).text.includes(SIGNATURE);

/** The sidecar's bytes with the edit made. `keywords` and `hierarchies` are the shot's, from whatever source. */
export function editXmp(
    bytes: Uint8Array, edit: XmpEdit, keywords: string[] = [], hierarchies: Hierarchies | null = null,
): Uint8Array {
    const decoded = decodeXml(bytes, true);
    const editor = new XmpEditor(packetOf(decoded.text));
    if (edit.rating !== undefined)
        setRating(editor, edit.rating);
    if (edit.label !== undefined)
        setLabel(editor, edit.label);
    if (edit.addKeywords?.length || edit.removeKeywords?.length)
        editKeywords(editor, edit, {keywords, hierarchies: hierarchies ?? undefined});
    for (const field of TEXT_FIELDS.filter(each => edit[each] !== undefined))
        setText(editor, field, edit[field]!);
    if (edit.orientation)
        editor.setValue(ORIENTATION, String(edit.orientation));
    if (edit.correctedTime !== undefined)
        setCaptureTime(editor, edit.correctedTime);
    if (edit.edited)
        editor.setValue(METADATA_DATE, new Date(edit.edited).toISOString().replace(/\.\d+/, ''));
    return decoded.encode(editor.packet.text);
}
