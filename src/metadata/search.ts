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

const texts = new WeakMap<ShotFacts, string>();

function textOf(facts: ShotFacts): string {
    let text = texts.get(facts);
    if (text === undefined) {
        const {keywords, hierarchies, title, caption, make, model, lens} = facts;
        const parents = hierarchies ? Object.values(hierarchies).flat() : [];
        texts.set(facts, text = plainText([...keywords, ...parents, title, caption, make, model, lens].join('\n')));
    }
    return text;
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
    return ({files}, facts) => {
        const text = facts ? textOf(facts) : '';
        const names = plainText(files.length === 1 ? files[0]!.name : files.map(file => file.name).join('\n'));
        return alternatives.some(words => words.every(word => names.includes(word) || text.includes(word)));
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
