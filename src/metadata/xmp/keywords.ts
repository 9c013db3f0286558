// Where programs keep keywords, flat and with their parents.
import {UserError} from '../../base/errors.js';
import {composedWords, type Hierarchies, keywordsFault, type MarksEdit} from '../marks.js';
import type {Stated} from '../stated.js';
import {acdsee, dc, digiKam, lightroom} from './namespaces.js';
import type {XmpEditor} from './xmpEditor.js';
import type {Property, XmpPacket} from './xmpPacket.js';

const SUBJECT = dc('subject');
const HIERARCHIES = [
    {program: 'lightroom', property: lightroom('hierarchicalSubject'), separator: '|', kind: 'Bag'},
    {program: 'digiKam', property: digiKam('TagsList'), separator: '/', kind: 'Seq'},
    {program: 'acdsee', property: acdsee('keywords'), separator: '|', kind: 'Bag'},
] as const;

const leafOf = (path: string, separator: string) => path.slice(path.lastIndexOf(separator) + 1);

function wordsIn(packet: XmpPacket, property: Property): string[] | undefined {
    const words = packet.list(property);
    return words && composedWords(words);
}

export function keywordsIn(packet: XmpPacket): Pick<Stated, 'keywords' | 'hierarchies'> {
    const flat = wordsIn(packet, SUBJECT);
    let keywords = flat;
    let hierarchies: Hierarchies | undefined;
    for (const {program, property, separator} of HIERARCHIES) {
        // darktable's own bookkeeping is no keyword.
        const paths = wordsIn(packet, property)?.filter(path => !path.startsWith('darktable|'));
        if (paths) {
            // A flat keyword may itself hold the separator.
            const leaves = paths.filter(path => !flat?.includes(path)).map(path => leafOf(path, separator));
            keywords = composedWords([...keywords ?? [], ...leaves.filter(Boolean)]);
            if (paths.length > 0)
                hierarchies = {...hierarchies, [program]: paths};
        }
    }
    return {keywords, hierarchies};
}

/** A packet that starts to hold keywords overrides those from elsewhere, so it takes them over with their parents. */
export function editKeywords(editor: XmpEditor, edit: MarksEdit, inherited: Stated): void {
    const [add, remove] = [composedWords(edit.addKeywords), composedWords(edit.removeKeywords)];
    const fault = keywordsFault(add);
    if (fault)
        throw new UserError(fault);
    const taken = keywordsIn(editor.packet).keywords ? {} : inherited;
    const wanted = composedWords([...taken.keywords ?? [], ...add]).filter(word => !remove.includes(word));
    const flat = wordsIn(editor.packet, SUBJECT) ?? [];
    editor.editList(
        SUBJECT, 'Bag', wanted.filter(word => !flat.includes(word)), word => remove.includes(word.normalize('NFC')),
    );
    for (const {program, property, separator, kind} of HIERARCHIES) {
        const names = (path: string, word: string) => path === word || leafOf(path, separator) === word;
        const held = wordsIn(editor.packet, property);
        const brought = composedWords([taken, edit].flatMap(({hierarchies}) => hierarchies?.[program] ?? []))
            .filter(path => wanted.some(word => names(path, word)) && !held?.includes(path));
        const paths = [...held ?? [], ...brought];
        // Lightroom lists the parents among the flat keywords, but they are not roots.
        const isPlaced = (word: string) => paths.some(path => names(path, word)) ||
            (!add.includes(word) && paths.some(path => path.split(separator).includes(word)));
        if (held || brought.length > 0) {
            editor.editList(
                property,
                kind,
                [...brought, ...wanted.filter(word => !isPlaced(word))],
                path => remove.some(word => names(path.normalize('NFC'), word)),
            );
        }
    }
}
