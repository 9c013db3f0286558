// Finds the cheapest of a file's pictures that is still sharp at the size asked for.
import {_} from '../../../base/i18n.js';
import {fitInto, type Size} from '../../protocol.js';
import {type Decoded, Undecodable} from '../pixbufs.js';
import {covers} from './loader.js';

export interface Candidate extends Size {
    decode(box: Size): Decoded;
}

export const bySize = <T extends Size>(sizes: T[]) =>
    [...sizes].sort((a, b) => a.width * a.height - b.width * b.height);

/** Tries the smallest that is sharp enough, then the larger, then the smaller ones. */
export function decodeBest(candidates: Candidate[], box: Size): Decoded {
    const sorted = bySize(candidates);
    const largest = sorted.at(-1);
    const sharp = sorted.filter(candidate => covers(candidate, fitInto(largest!, box)));
    let failure = new Undecodable(_('it holds no preview that can be shown'));
    for (const candidate of [...sharp, ...sorted.filter(each => !sharp.includes(each)).reverse()]) {
        try {
            const decoded = candidate.decode(box);
            return sharp.includes(candidate) && candidate !== largest ? {...decoded, full: largest!} : decoded;
        } catch (error) {
            if (!(error instanceof Undecodable))
                throw error;
            failure = error;
        }
    }
    throw failure;
}
