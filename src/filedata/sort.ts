import {forEachInSlices} from '../base/async.js';
import {compare, getOrCreate} from '../base/collections.js';
import type {Shot} from './shot.js';

export const SORT_ORDERS = ['name', 'taken', 'modified', 'size', 'rating'] as const;
export type SortOrder = typeof SORT_ORDERS[number];
export type Comparator<T> = (a: T, b: T) => number;

const RUN = 512;
const MAX_FOLDER_KEYS = 50_000;

/**
 * Orders `a2` before `a10`, ignoring case and accents. GLib's own collation keys are not UTF-8,
 * so GJS cannot hold them.
 */
function naturalKey(text: string): string {
    const plain = /^[ -~]*$/.test(text) ? text : text.normalize('NFD').replace(/\p{M}/gu, '');
    return plain.toLowerCase().replace(/0*(\d+)/g, (_match, digits: string) =>
        `0${String.fromCharCode(digits.length + 32)}${digits}`);
}

export const compareNaturally: Comparator<string> = (a, b) => compare(naturalKey(a), naturalKey(b)) || compare(a, b);

const keyOf = (shot: Shot) => shot.sortKey ??= naturalKey(shot.stem);

const folderKeys = new Map<string, string>();

function folderKeyOf({folder}: Shot): string {
    if (folderKeys.size > MAX_FOLDER_KEYS)
        folderKeys.clear();
    return getOrCreate(folderKeys, folder, () => naturalKey(folder));
}

export const byName: Comparator<Shot> = (a, b) =>
    (a.folder === b.folder ? 0 : compare(folderKeyOf(a), folderKeyOf(b)) || compare(a.folder, b.folder)) ||
    compare(keyOf(a), keyOf(b)) || compare(a.name, b.name);

/** The values that a listing does not give. */
export type SortValues = Record<'taken' | 'rating', (shot: Shot) => number>;

/** What an order sorts by: the oldest, the smallest or the best rated first. Null for `name`. */
export function sortValueFor(order: SortOrder, {taken, rating}: SortValues): ((shot: Shot) => number) | null {
    return {
        name: null, taken, rating: (shot: Shot) => -rating(shot),
        modified: (shot: Shot) => shot.primary.modified, size: (shot: Shot) => shot.size,
    }[order];
}

/** By name where the values are equal. */
export function comparatorFor(valueOf: ((shot: Shot) => number) | null, reversed: boolean): Comparator<Shot> {
    const forward: Comparator<Shot> = valueOf ? (a, b) => valueOf(a) - valueOf(b) || byName(a, b) : byName;
    return reversed ? (a, b) => forward(b, a) : forward;
}

function* merging<T>(a: T[], b: T[], comparator: Comparator<T>, into: T[]): Generator<void> {
    let [i, j] = [0, 0];
    while (i < a.length || j < b.length) {
        into.push(j === b.length || (i < a.length && comparator(a[i]!, b[j]!) <= 0) ? a[i++]! : b[j++]!);
        if (into.length % 64 === 0)
            yield;
    }
}

/** Merges two sorted arrays without holding up the main loop. */
export async function mergeInSlices<T>(a: T[], b: T[], comparator: Comparator<T>): Promise<T[]> {
    const merged: T[] = [];
    await forEachInSlices(merging(a, b, comparator, merged), () => {});
    return merged;
}

/** A sorted copy, made without holding up the main loop. */
export async function sortInSlices<T>(items: T[], comparator: Comparator<T>): Promise<T[]> {
    let sorted: T[] = [];
    function* sorting(): Generator<void> {
        const runs: T[][] = [];
        for (let at = 0; at < items.length; at += RUN) {
            runs.push(items.slice(at, at + RUN).sort(comparator));
            yield* Array<void>(32);
        }
        while (runs.length > 1) {
            runs.push([]);
            yield* merging(runs.shift()!, runs.shift()!, comparator, runs.at(-1)!);
        }
        sorted = runs[0] ?? [];
    }
    await forEachInSlices(sorting(), () => {});
    return sorted;
}
