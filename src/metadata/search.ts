// Finds shots by words in their names and facts.
import type {Shot} from '../filedata/shot.js';
import type {ShotFacts} from './facts.js';

/** Letters whose accent Unicode does not take apart. */
const PLAIN_LETTERS: Record<string, string> = {ø: 'o', ł: 'l', đ: 'd', ı: 'i', ß: 'ss', æ: 'ae', œ: 'oe', ς: 'σ'};
const FRAME = /^(\S*\d{3,})(?:\.[a-z]\w{1,3})?$/i;

/** In lower case, without accents. */
export const plainText = (text: string) => /^[\n -~]*$/.test(text)
    ? text.toLowerCase()
    : text.normalize('NFKD').replace(/[\u0300-\u036f]/g, '').normalize('NFC').toLowerCase()
            .replace(/[øłđıßæœς]/g, letter => PLAIN_LETTERS[letter]!);

/** Many models repeat their maker, or the first word of it. */
export function cameraOf({make, model}: Pick<ShotFacts, 'make' | 'model'>): string | null {
    if (!make || !model)
        return model ?? make;
    return model.toLowerCase().startsWith(make.split(' ', 1)[0]!.toLowerCase()) ? model : `${make} ${model}`;
}

/** By the list of members, which a shot replaces whenever they change. */
const texts = new WeakMap<Shot['files'], {facts: ShotFacts | undefined; text: string}>();

function textOf({files}: Shot, facts: ShotFacts | undefined): string {
    let known = texts.get(files);
    if (!known || known.facts !== facts) {
        const {keywords = [], hierarchies, title, caption, make, model, lens} = facts ?? {};
        const parents = hierarchies ? Object.values(hierarchies).flat() : [];
        const words = [files.map(file => file.name).join('\n'), title, caption, make, model, lens].concat(keywords, parents);
        texts.set(files, known = {facts, text: plainText(words.join('\n'))});
    }
    return known.text;
}

/**
 * Commas and lines separate alternatives, and every word of one must occur. Without facts, only names count.
 * Null where the query has no words.
 */
export function searchTest(query: string): ((shot: Shot, facts: ShotFacts | undefined) => boolean) | null {
    const alternatives = plainText(query).split(/[,\n\r]/).map(part => part.split(/\s+/).filter(Boolean))
        .filter(words => words.length > 0);
    if (alternatives.length === 0)
        return null;
    return (shot, facts) => {
        const text = textOf(shot, facts);
        return alternatives.some(words => words.every(word => text.includes(word)));
    };
}

/**
 * A list of frames as a query, however it was separated. Extensions go, since a client saw JPEGs of what
 * may be RAWs here. Null for any other text.
 */
export function frameListQuery(text: string): string | null {
    const words = text.replace(/^\s*(\d{1,3}[.)]|[-*•])\s+/gm, '').split(/[\s,;]+/).filter(Boolean);
    const frames = words.map(word => FRAME.exec(word.replace(/^#|\.$/g, ''))?.[1]);
    return frames.length > 1 && frames.every(Boolean) ? frames.join(', ') : null;
}
