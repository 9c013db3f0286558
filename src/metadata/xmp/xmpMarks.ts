// A packet's rating, label and keywords alone.
import type {Marks} from '../marks.js';
import {type Stated, withoutUndefined} from '../stated.js';
import {statedInText, statedInXmp} from './xmp.js';

export {editXmp} from './xmp.js';

const marksOf = ({rating, label, keywords}: Stated): Partial<Marks> => withoutUndefined({rating, label, keywords});

export const marksInText = (text: string) => marksOf(statedInText(text));

export const marksInXmp = (bytes: Uint8Array) => marksOf(statedInXmp(bytes));
