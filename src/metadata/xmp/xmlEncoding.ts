import {decodeUtf8, latin1, sameBytes, viewOf} from '../../base/bytes.js';
import {UserError} from '../../base/errors.js';
import {_} from '../../base/i18n.js';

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

/** New characters go in as references, which every such code page can hold. */
function codePage(bytes: Uint8Array, encoding: string): DecodedXml {
    const original = new TextDecoder(encoding as 'utf-8', {fatal: true}).decode(bytes);
    const known = new Map(Array.from(bytes, (byte, at) => [original[at], byte]));
    const asciiOf = (character: string) => character < '\x80' ? character : `&#${character.codePointAt(0)};`;
    return {
        text: original,
        encode: text =>
            Uint8Array.from(
                [...text].flatMap(character =>
                    known.get(character) ?? [...new TextEncoder().encode(asciiOf(character))],
                ),
            ),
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

export function decodeXml(bytes: Uint8Array): DecodedXml {
    const [encoding, read] = guess(bytes);
    try {
        const decoded = read();
        if (sameBytes(decoded.encode(decoded.text), bytes))
            return decoded;
    } catch {
        // Reported below, like text that would not survive being written back.
    }
    throw new UserError(_('it is not valid %s text', encoding));
}
