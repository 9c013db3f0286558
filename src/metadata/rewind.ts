// An opposite edit cannot bring back all that an edit removed, such as a keyword's hierarchy or a pick flag.
// So an undo restores the very bytes, as long as nothing else has written the sidecar since.
import GLib from 'gi://GLib';

import {concatBytes} from '../base/bytes.js';

/** Only the part that differs is kept: one undo may hold thousands of these. */
export interface Rewind {
    uri: string;
    /** Of the sidecar after the edit. */
    digest: string;
    sameAtStart: number;
    sameAtEnd: number;
    between: Uint8Array;
}

const digestOf = (bytes: Uint8Array) => GLib.compute_checksum_for_data(GLib.ChecksumType.SHA1, bytes)!;

export function rewindOf(uri: string, before: Uint8Array, after: Uint8Array): Rewind {
    const shorter = Math.min(before.length, after.length);
    let [sameAtStart, sameAtEnd] = [0, 0];
    while (sameAtStart < shorter && before[sameAtStart] === after[sameAtStart])
        sameAtStart++;
    while (sameAtStart + sameAtEnd < shorter && before.at(-1 - sameAtEnd) === after.at(-1 - sameAtEnd))
        sameAtEnd++;
    const between = before.slice(sameAtStart, before.length - sameAtEnd);
    return {uri, digest: digestOf(after), sameAtStart, sameAtEnd, between};
}

/** The earlier bytes; null where none of `rewinds` fits the sidecar as it is. */
export function rewound(uri: string, bytes: Uint8Array, rewinds: Rewind[]): Uint8Array | null {
    const rewind = rewinds.find(each => each.uri === uri && each.digest === digestOf(bytes));
    if (!rewind)
        return null;
    const {sameAtStart, sameAtEnd, between} = rewind;
    return concatBytes([bytes.subarray(0, sameAtStart), between, bytes.subarray(bytes.length - sameAtEnd)]);
}
