import {sum} from '../base/collections.js';
import type {Measures} from './measures.js';

/** From 0 for the same look to 1 for nothing in common. */
export const distanceBetween = (a: Measures, b: Measures) =>
    Math.sqrt(sum(a.colours.keys(), at => (a.colours[at]! - b.colours[at]!) ** 2) / 2) / 255;
