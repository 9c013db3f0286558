import GLib from 'gi://GLib';

import {concatBytes, decodeUtf8, latin1, sameBytes, viewOf} from '../../base/bytes.js';
import {getOrCreate} from '../../base/collections.js';
import {UserError} from '../../base/errors.js';
import {_} from '../../base/i18n.js';

const MAX_CHARACTER_BYTES = 4;
/** Windows writes these larger sets under the names of the standards. */
const SUPERSETS: [RegExp, string][] = [
    [/^(shift.jis|sjis|windows-31j|(cp|ms)932)$/i, 'CP932'],
    [/^(euc-kr|ks_c_5601-1987|(cp|windows-)949)$/i, 'CP949'],
    [/^(gb2312|gbk|(cp|windows-)936)$/i, 'GBK'],
    [/^(big5|(cp|windows-)950)$/i, 'CP950'],
];

export interface DecodedXml {
    /** With its byte-order mark, if it had one. */
    text: string;
    /** Gives back the file's own bytes for every part of `text` that is unchanged. */
    encode(text: string): Uint8Array;
}

function utf16(bytes: Uint8Array, littleEndian: boolean): DecodedXml {
    const units = viewOf(bytes);
    return {
        text: Array.from(
            {length: bytes.length >> 1}, (_unit, at) => String.fromCharCode(units.getUint16(at * 2, littleEndian)),
        ).join(''),
        encode(text) {
            const view = new DataView(new ArrayBuffer(text.length * 2));
            for (let at = 0; at < text.length; at++)
                view.setUint16(at * 2, text.charCodeAt(at), littleEndian);
            return new Uint8Array(view.buffer);
        },
    };
}

type Decode = (bytes: Uint8Array) => string;

function decoderFor(encoding: string): Decode {
    const superset = SUPERSETS.find(([names]) => names.test(encoding))?.[1];
    if (superset)
        return bytes => decodeUtf8(GLib.convert(bytes, 'UTF-8', superset)[0]);
    const decoder = new TextDecoder(encoding as 'utf-8', {fatal: true});
    return bytes => decoder.decode(bytes);
}

/** The bytes of every occurrence of each character, in turn: some code pages can spell one in two ways. */
function spellingsIn(bytes: Uint8Array, decode: Decode): Map<string, Uint8Array[]> {
    const characters = new Map<string, string>();
    const characterOf = (spelling: Uint8Array) => getOrCreate(characters, latin1(spelling), () => {
        try {
            return decode(spelling);
        } catch {
            return '';
        }
    });
    const spellings = new Map<string, Uint8Array[]>();
    for (let at = 0, length = 1; at + length <= bytes.length && length <= MAX_CHARACTER_BYTES; length++) {
        const spelling = bytes.slice(at, at + length);
        const character = spelling[0] === 0 ? '\0' : characterOf(spelling);
        if (character) {
            getOrCreate(spellings, character, () => []).push(spelling);
            [at, length] = [at + length, 0];
        }
    }
    return spellings;
}

/** New characters go in as references, which every such code page can hold. */
function codePage(bytes: Uint8Array, encoding: string): DecodedXml {
    const decode = decoderFor(encoding);
    const asciiOf = (character: string) => character < '\x80' ? character : `&#${character.codePointAt(0)};`;
    let spellings: Map<string, Uint8Array[]> | undefined;
    return {
        text: decode(bytes),
        encode(text) {
            const [known, counts] = [spellings ??= spellingsIn(bytes, decode), new Map<string, number>()];
            return concatBytes([...text].map(character => {
                const [held, count] = [known.get(character), counts.get(character) ?? 0];
                counts.set(character, count + 1);
                return held?.[count] ?? held?.[0] ?? new TextEncoder().encode(asciiOf(character));
            }));
        },
    };
}

function guess(bytes: Uint8Array): [string, () => DecodedXml] {
    const [first, second] = bytes;
    if ((first === 0xff && second === 0xfe) || (first && second === 0))
        return ['UTF-16', () => utf16(bytes, true)];
    if ((first === 0xfe && second === 0xff) || (first === 0 && second))
        return ['UTF-16', () => utf16(bytes, false)];
    const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)/.exec(latin1(bytes.subarray(0, 100)))?.[1];
    if (declared && !/^utf/i.test(declared))
        return [declared, () => codePage(bytes, declared)];
    return ['UTF-8', () => ({text: decodeUtf8(bytes), encode: text => new TextEncoder().encode(text)})];
}

/** With `forEditing`, text that would not survive being written back is refused too. */
export function decodeXml(bytes: Uint8Array, forEditing = false): DecodedXml {
    const [encoding, read] = guess(bytes);
    let decoded;
    try {
        decoded = read();
    } catch {
        throw new UserError(_('it is not valid %s text', encoding));
    }
    if (forEditing && !sameBytes(decoded.encode(decoded.text), bytes))
        throw new UserError(_('its %s text cannot be written back byte for byte', encoding));
    return decoded;
}
