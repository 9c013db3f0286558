import {unique} from '../base/collections.js';
import {_} from '../base/i18n.js';
import {fold} from '../base/names.js';
import {formatMoment, type Moment} from './moment.js';
import {composed, Turn} from './orientation.js';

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

export const TEXT_FIELDS = ['title', 'caption', 'creator', 'copyright'] as const;
export type TextField = typeof TEXT_FIELDS[number];
export type Texts = Record<TextField, string | null>;

/** Keywords with their parents, as each program spells them: `Places|Paris`, but `Places/Paris` for digiKam. */
export type Hierarchies = Partial<Record<'lightroom' | 'digiKam' | 'acdsee', string[]>>;

/** All that a sidecar can change about a shot. */
export interface Editable extends Marks, Partial<Texts> {
    hierarchies?: Hierarchies | null;
    /** An orientation to apply to any member once it is upright by its own. */
    turn?: number;
    correctedTime?: Moment | null;
}

/** A null or empty text removes the value. */
export interface MarksEdit extends Partial<Omit<Editable, 'keywords'>> {
    addKeywords?: string[];
    removeKeywords?: string[];
    /** The parents of added keywords. */
    hierarchies?: Hierarchies | null;
    /** On top of any earlier turn. */
    turnBy?: number;
    /** In seconds, on top of any earlier correction. */
    shiftBy?: number;
}

export const NO_MARKS: Marks = {rating: 0, label: null, keywords: []};

export const isColour = (label: string | null): label is Colour => COLOURS.includes(label as Colour);

/** A Mac may store an accent apart from its letter. Keywords are held and compared in the composed form. */
export const composedWords = (words: string[] = []) => unique(words.map(word => word.normalize('NFC')));

/** What an edit will make of the values, but for the time, which needs the files. */
export function applyEdit<T extends Editable>(values: T, edit: MarksEdit): T {
    const removed = composedWords(edit.removeKeywords);
    const result = {
        ...values,
        rating: edit.rating ?? values.rating,
        keywords: composedWords([...values.keywords, ...edit.addKeywords ?? []])
            .filter(word => !removed.includes(word)),
    };
    for (const field of ['label', ...TEXT_FIELDS] as const) {
        if (edit[field] !== undefined)
            result[field] = edit[field]?.trim() || null;
    }
    if (edit.turn ?? edit.turnBy)
        result.turn = composed(edit.turn ?? values.turn ?? Turn.NONE, edit.turnBy ?? Turn.NONE);
    return result;
}

const timeText = ({correctedTime}: Editable) => correctedTime ? formatMoment(correctedTime) : '';

/** The edit that turns `from` into `to`; empty where they are the same. */
export function editBetween(from: Editable, to: Editable): MarksEdit {
    const addKeywords = to.keywords.filter(word => !from.keywords.includes(word));
    const removeKeywords = from.keywords.filter(word => !to.keywords.includes(word));
    const differing = (['rating', 'label', 'turn', ...TEXT_FIELDS] as const).filter(field => from[field] !== to[field]);
    return {
        ...Object.fromEntries(differing.map(field => [field, to[field]])),
        ...timeText(from) !== timeText(to) && {correctedTime: to.correctedTime},
        ...addKeywords.length > 0 && {addKeywords, ...to.hierarchies && {hierarchies: to.hierarchies}},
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

/** Why XML cannot hold the text, if it cannot. */
export const textFault = (text: string) => /[^\P{Cc}\t\n\r]|[\p{Cs}\ufffe\uffff]/u.test(text)
    ? _('the text “%s” holds control characters, or is not UTF-8', text)
    : null;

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
