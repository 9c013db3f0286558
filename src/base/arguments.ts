import System from 'system';
import GLib from 'gi://GLib';

import {concatBytes, sizeOf} from './bytes.js';
import {nameFromBytes} from './names.js';
import {inputFrom} from './stdio.js';

const ENCODED_FLAG = '--arguments-on-fd-3';

/** The command line. gjs cannot take every byte, so the launcher sends unusual arguments as Base64. */
export function programArguments(): string[] {
    if (System.programArgs[0] !== ENCODED_FLAG)
        return System.programArgs;
    const stream = inputFrom(3);
    const parts = [];
    for (let part = stream.read_bytes(1 << 16, null); sizeOf(part) > 0; part = stream.read_bytes(1 << 16, null))
        parts.push(part.toArray());
    const bytes = GLib.base64_decode(new TextDecoder().decode(concatBytes(parts)));
    const words = [];
    for (let start = 0, end = bytes.indexOf(0); end >= 0; start = end + 1, end = bytes.indexOf(0, start))
        words.push(nameFromBytes(bytes.slice(start, end)));
    return words;
}
