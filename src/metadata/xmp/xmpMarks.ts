// Where other programs keep ratings, labels and keywords. docs/metadata.md has the table.
import {clamp, unique} from '../../base/collections.js';
import {UserError} from '../../base/errors.js';
import {type Colour, COLOURS, isColour, keywordsFault, type Marks, type MarksEdit, REJECTED} from '../marks.js';
import {decodeXml} from './xmlEncoding.js';
import {XmpEditor} from './xmpEditor.js';
import {type Property, RDF, XMP_META, XmpPacket} from './xmpPacket.js';

const namespace = (prefix: string, uri: string) => (local: string): Property => ({prefix, uri, local});
const xmp = namespace('xmp', 'http://ns.adobe.com/xap/1.0/');
const digiKam = namespace('digiKam', 'http://www.digikam.org/ns/1.0/');

const RATING = xmp('Rating');
// Windows writes its namespace both with and without the last slash.
const PERCENT_RATINGS = ['/', ''].map(end =>
    namespace('MicrosoftPhoto', `http://ns.microsoft.com/photo/1.0${end}`)('Rating'),
);
const PERCENTS = [0, 1, 25, 50, 75, 99];
const REJECT_FLAGS = [
    {property: namespace('xmpDM', 'http://ns.adobe.com/xmp/1.0/DynamicMedia/')('pick'), rejected: '-1'},
    {property: digiKam('PickLabel'), rejected: '1'},
];

const LABEL = xmp('Label');
const DARKTABLE_LABELS = namespace('darktable', 'http://darktable.sf.net/')('colorlabels');
const DARKTABLE_CODES = ['0', '1', '2', '3', '4'];
/** `codes` follow the order of `COLOURS`. */
const CODED_LABELS = [
    {property: digiKam('ColorLabel'), codes: ['1', '3', '4', '5', '6'], none: '0'},
    {
        property: namespace('photoshop', 'http://ns.adobe.com/photoshop/1.0/')('LabelColor'),
        codes: [...COLOURS],
        none: '',
    },
];

const SUBJECT = namespace('dc', 'http://purl.org/dc/elements/1.1/')('subject');
const HIERARCHIES = [
    {
        property: namespace('lr', 'http://ns.adobe.com/lightroom/1.0/')('hierarchicalSubject'),
        separator: '|',
        kind: 'Bag',
    },
    {property: digiKam('TagsList'), separator: '/', kind: 'Seq'},
    {property: namespace('acdsee', 'http://ns.acdsee.com/iptc/1.0/')('keywords'), separator: '|', kind: 'Bag'},
] as const;

const EMPTY_PACKET = `<x:xmpmeta xmlns:x="${XMP_META}">
 <rdf:RDF xmlns:rdf="${RDF}">
  <rdf:Description rdf:about=""/>
 </rdf:RDF>
</x:xmpmeta>
`;

const leafOf = (path: string, separator: string) => path.slice(path.lastIndexOf(separator) + 1);

function numberIn(packet: XmpPacket, property: Property): number | undefined {
    const value = parseFloat(packet.value(property) ?? '');
    return Number.isNaN(value) ? undefined : value;
}

function ratingIn(packet: XmpPacket): number | undefined {
    if (REJECT_FLAGS.some(({property, rejected}) => packet.value(property)?.trim() === rejected))
        return REJECTED;
    const stars = numberIn(packet, RATING);
    if (stars !== undefined)
        return clamp(Math.round(stars), REJECTED, 5) || 0;
    const percent = PERCENT_RATINGS.map(property => numberIn(packet, property)).find(value => value !== undefined);
    if (percent === undefined)
        return undefined;
    return percent <= 0 ? 0 : Math.min(5, Math.round(percent / 25) + 1);
}

function labelIn(packet: XmpPacket): string | null | undefined {
    const text = packet.value(LABEL)?.trim();
    if (text)
        return isColour(text.toLowerCase()) ? text.toLowerCase() : text;
    const held = [{property: DARKTABLE_LABELS, codes: DARKTABLE_CODES}, ...CODED_LABELS]
        .map(({property, codes}) => ({codes: codes as string[], code: packet.value(property)?.trim().toLowerCase()}))
        .filter(({code}) => code !== undefined);
    const colour = held.map(({codes, code}) => COLOURS[codes.indexOf(code!)]).find(Boolean);
    return colour ?? (text === undefined && held.length === 0 ? undefined : null);
}

function keywordsIn(packet: XmpPacket): string[] | undefined {
    const flat = packet.list(SUBJECT);
    const leaves = HIERARCHIES.map(({property, separator}) =>
        packet.list(property)
            // darktable's own bookkeeping is no keyword, and a flat keyword may itself hold the separator.
            ?.filter(path => !path.startsWith('darktable|') && !flat?.includes(path))
            .map(path => leafOf(path, separator)).filter(Boolean),
    );
    return flat || leaves.some(Boolean) ? unique([flat ?? [], ...leaves.map(each => each ?? [])].flat()) : undefined;
}

const packetOf = (text: string) => new XmpPacket(text.trim() === '' ? text + EMPTY_PACKET : text);

/** Only the values that the packet holds. */
export function marksInText(text: string): Partial<Marks> {
    const packet = packetOf(text);
    const marks = {rating: ratingIn(packet), label: labelIn(packet), keywords: keywordsIn(packet)};
    return Object.fromEntries(Object.entries(marks).filter(([, value]) => value !== undefined));
}

export const marksInXmp = (bytes: Uint8Array) => marksInText(decodeXml(bytes).text);

function setRating(editor: XmpEditor, rating: number): void {
    editor.setValue(RATING, String(rating));
    for (const property of PERCENT_RATINGS)
        editor.updateValue(property, String(PERCENTS[Math.max(0, rating)]));
    for (const {property, rejected} of REJECT_FLAGS) {
        // These also say "picked", which stars leave alone.
        if (rating === REJECTED || editor.packet.value(property)?.trim() === rejected)
            editor.updateValue(property, rating === REJECTED ? rejected : '0');
    }
}

function setLabel(editor: XmpEditor, label: string | null): void {
    const index = COLOURS.indexOf(label as Colour);
    // An empty label, unlike a missing one, overrides the label inside the photo.
    editor.setValue(LABEL, isColour(label) ? label[0]!.toUpperCase() + label.slice(1) : label ?? '');
    for (const {property, codes, none} of CODED_LABELS)
        editor.updateValue(property, codes[index] ?? none);
    const held = editor.packet.list(DARKTABLE_LABELS);
    const code = DARKTABLE_CODES[index];
    if (held)
        editor.editList(DARKTABLE_LABELS, 'Seq', code && !held.includes(code) ? [code] : [], item => item !== code);
}

function editKeywords(editor: XmpEditor, add: string[], remove: string[], inherited: string[]): void {
    const fault = keywordsFault(add);
    if (fault)
        throw new UserError(fault);
    // A packet that starts to hold keywords overrides those from elsewhere, so it must take them over.
    const wanted = unique([...keywordsIn(editor.packet) ? [] : inherited, ...add]).filter(word =>
        !remove.includes(word),
    );
    const flat = editor.packet.list(SUBJECT) ?? [];
    editor.editList(SUBJECT, 'Bag', wanted.filter(word => !flat.includes(word)), word => remove.includes(word));
    for (const {property, separator, kind} of HIERARCHIES) {
        const paths = editor.packet.list(property);
        const names = (path: string, word: string) => path === word || leafOf(path, separator) === word;
        if (paths) {
            editor.editList(
                property,
                kind,
                wanted.filter(word => !paths.some(path => names(path, word))),
                path => remove.some(word => names(path, word)),
            );
        }
    }
}

/** The sidecar's bytes with the edit made. `inherited` are the shot's keywords from other sources. */
export function editXmp(bytes: Uint8Array, edit: MarksEdit, inherited: string[] = []): Uint8Array {
    const decoded = decodeXml(bytes);
    const editor = new XmpEditor(packetOf(decoded.text));
    if (edit.rating !== undefined)
        setRating(editor, edit.rating);
    if (edit.label !== undefined)
        setLabel(editor, edit.label);
    if (edit.addKeywords?.length || edit.removeKeywords?.length)
        editKeywords(editor, edit.addKeywords ?? [], edit.removeKeywords ?? [], inherited);
    return decoded.encode(editor.packet.text);
}
