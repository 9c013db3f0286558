// Where programs keep colour labels.
import {type Colour, COLOURS, isColour} from '../marks.js';
import {darktable, DARKTABLE_VERSION, digiKam, photoshop, xmp} from './namespaces.js';
import type {XmpEditor} from './xmpEditor.js';
import type {XmpPacket} from './xmpPacket.js';

/** A label's name, in the user's language or label set. */
const LABEL = xmp('Label');
const NO_LABEL = /^(NoColor|None)?$/i;
const DARKTABLE_LABELS = darktable('colorlabels');
/** Codes follow the order of `COLOURS`. */
const DARKTABLE_CODES = ['0', '1', '2', '3', '4'];
const CODED_LABELS = [
    {property: photoshop('LabelColor'), codes: [...COLOURS] as string[], none: ''},
    {property: digiKam('ColorLabel'), codes: ['1', '3', '4', '5', '6'], none: '0'},
];

export function labelIn(packet: XmpPacket): string | null | undefined {
    const name = packet.value(LABEL)?.trim();
    const coded = CODED_LABELS.map(({property}) => packet.value(property)?.trim().toLowerCase());
    const colour = [name?.toLowerCase(), ...coded.map((code, at) => COLOURS[CODED_LABELS[at]!.codes.indexOf(code!)])]
        .find(each => isColour(each ?? null));
    // darktable changes only its own list, so where that lacks the colour, it is the later word.
    const listed = packet.list(DARKTABLE_LABELS)?.flatMap(code => COLOURS[DARKTABLE_CODES.indexOf(code.trim())] ?? []);
    if (listed?.length && !listed.includes(colour as Colour))
        return listed[0];
    if ([name, listed, ...coded].every(value => value === undefined))
        return undefined;
    return colour ?? (NO_LABEL.test(name ?? '') ? null : name);
}

export function setLabel(editor: XmpEditor, label: string | null): void {
    const index = COLOURS.indexOf(label as Colour);
    // An empty label, unlike a missing one, overrides the label inside the photo.
    editor.setValue(LABEL, isColour(label) ? label[0]!.toUpperCase() + label.slice(1) : label ?? '');
    for (const {property, codes, none} of CODED_LABELS)
        editor.updateValue(property, codes[index] ?? none);
    const held = editor.packet.list(DARKTABLE_LABELS);
    const code = DARKTABLE_CODES[index];
    // In a sidecar of its own, darktable goes by this list.
    if (held || (code && editor.packet.find(DARKTABLE_VERSION).length > 0))
        editor.editList(DARKTABLE_LABELS, 'Seq', code && !held?.includes(code) ? [code] : [], item => item !== code);
}
