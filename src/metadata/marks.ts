import {unique} from '../base/collections.js';
import {_} from '../base/i18n.js';
import {fold} from '../base/names.js';

export const REJECTED = -1;
export const COLOURS = ['red', 'yellow', 'green', 'blue', 'purple'] as const;
export type Colour = typeof COLOURS[number];

/** What culling says about a shot. */
export interface Marks {
    /** 0 to 5, or `REJECTED`. */
    rating: number;
    /** One of `COLOURS`, or any other text that a program stored. */
    label: string | null;
    keywords: string[];
}

export interface MarksEdit {
    rating?: number;
    label?: string | null;
    addKeywords?: string[];
    removeKeywords?: string[];
}

export const NO_MARKS: Marks = {rating: 0, label: null, keywords: []};

export const isColour = (label: string | null): label is Colour => COLOURS.includes(label as Colour);

export const isComplete = (marks: Partial<Marks>): marks is Marks =>
    marks.rating !== undefined && marks.label !== undefined && marks.keywords !== undefined;

/** Each value from the first source that holds it. */
export const firstHeld = (sources: Partial<Marks>[]) => Object.assign({}, ...[...sources].reverse()) as Partial<Marks>;

export function applyEdit(marks: Marks, edit: MarksEdit): Marks {
    return {
        rating: edit.rating ?? marks.rating,
        label: edit.label === undefined ? marks.label : edit.label,
        keywords: unique([...marks.keywords, ...edit.addKeywords ?? []])
            .filter(word => !edit.removeKeywords?.includes(word)),
    };
}

/** The edit that turns `from` into `to`; empty where they are the same. */
export function editBetween(from: Marks, to: Marks): MarksEdit {
    const addKeywords = to.keywords.filter(word => !from.keywords.includes(word));
    const removeKeywords = from.keywords.filter(word => !to.keywords.includes(word));
    return {
        ...from.rating !== to.rating && {rating: to.rating},
        ...from.label !== to.label && {label: to.label},
        ...addKeywords.length > 0 && {addKeywords},
        ...removeKeywords.length > 0 && {removeKeywords},
    };
}

export const isEmptyEdit = (edit: MarksEdit) => Object.keys(edit).length === 0;

/** Whether XML can hold the word, and a person could type it again. */
export const isValidKeyword = (word: string) => word.trim() !== '' && !/[\p{Cc}\p{Cs}\ufffe\uffff]/u.test(word);

/** Why the words cannot all be added, if they cannot. */
export function keywordsFault(words: string[]): string | null {
    const invalid = words.find(word => !isValidKeyword(word));
    return invalid === undefined ? null : _('the keyword “%s” is empty or holds control characters', invalid);
}

export interface MarksFilter {
    minRating?: number;
    rejected?: boolean;
    label?: string;
    /** All must be present, in any letter case. */
    keywords?: string[];
}

/** Null where the filter asks nothing, so that no marks need be read. */
export function marksTest(
    {minRating, rejected, label, keywords = []}: MarksFilter,
): ((marks: Marks) => boolean) | null {
    if (minRating === undefined && !rejected && !label && keywords.length === 0)
        return null;
    return marks =>
        marks.rating >= (minRating ?? REJECTED) &&
        (!rejected || marks.rating === REJECTED) &&
        (!label || fold(marks.label ?? '') === fold(label)) &&
        keywords.every(word => marks.keywords.some(held => fold(held) === fold(word)));
}
