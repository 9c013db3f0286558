// A file name is bytes. Sheaf spells it as a string in which each byte that is not UTF-8 stands as a
// lone surrogate, U+DC80 to U+DCFF, so that every name survives and no two names collide.
import {decodeUtf8} from './bytes.js';

const STRAY_BYTES = /[\udc80-\udcff]/gu;
const STRAY_OFFSET = 0xdc00;
const URI_SAFE = /^[\w.~!$&'()*+,=:@/-]*$/;

const encoder = new TextEncoder();

function decodeStrictly(bytes: Uint8Array): string | null {
    try {
        return decodeUtf8(bytes);
    } catch {
        return null;
    }
}

export function nameFromBytes(bytes: Uint8Array): string {
    const whole = decodeStrictly(bytes);
    if (whole !== null)
        return whole;

    let name = '';
    for (let at = 0; at < bytes.length;) {
        const lead = bytes[at]!;
        const length = 1 + [0xc0, 0xe0, 0xf0].filter(limit => lead >= limit).length;
        const character = decodeStrictly(bytes.slice(at, at + length));
        name += character ?? String.fromCharCode(STRAY_OFFSET + lead);
        at += character === null ? 1 : length;
    }
    return name;
}

export const isUtf8 = (name: string) => name.search(STRAY_BYTES) < 0;

export function nameToBytes(name: string): Uint8Array {
    if (isUtf8(name))
        return encoder.encode(name);
    return Uint8Array.from([...name].flatMap(character =>
        isUtf8(character) ? [...encoder.encode(character)] : [character.charCodeAt(0) - STRAY_OFFSET]));
}

/** Undoes an escaping of single bytes; `escape` captures their two hexadecimal digits. */
function unescapeBytes(text: string, escape: RegExp): string {
    return nameFromBytes(Uint8Array.from(text.split(escape).flatMap((part, index) =>
        index % 2 ? [parseInt(part, 16)] : [...nameToBytes(part)])));
}

/** Reads what `Gio.FileInfo.get_attribute_as_string()` gives for a byte string. */
export const nameFromAttribute = (text: string) =>
    text.includes('\\') ? unescapeBytes(text, /\\x([0-9a-f]{2})/) : text;

export const unescapeUri = (text: string) => text.includes('%') ? unescapeBytes(text, /%([0-9a-f]{2})/i) : text;

export function escapeForUri(path: string): string {
    if (URI_SAFE.test(path))
        return path;
    return Array.from(nameToBytes(path), byte => {
        const character = String.fromCharCode(byte);
        return URI_SAFE.test(character) ? character : `%${byte.toString(16).toUpperCase().padStart(2, '0')}`;
    }).join('');
}

/** One line of valid text for a label. Different names may look the same. */
export const displayName = (name: string) => name.replace(STRAY_BYTES, '\ufffd').replace(/\p{Cc}/gu, '\ufffd');

/** Safe for a terminal: control characters and stray bytes become `\xNN`. */
export const escapeControls = (text: string) => text.replace(/[\p{Cc}\udc80-\udcff]/gu,
    character => `\\x${(character.charCodeAt(0) & 0xff).toString(16).padStart(2, '0')}`);

/** The same for names that differ only in letter case or Unicode normalization. */
export const fold = (name: string) => (/^[ -~]*$/.test(name) ? name : name.normalize('NFC')).toLowerCase();

/** In lower case, without the dot; empty where there is none. */
export function extensionOf(name: string): string {
    const dot = name.lastIndexOf('.');
    return dot > 0 ? name.slice(dot + 1).toLowerCase() : '';
}

export function withoutExtension(name: string): string {
    const dot = name.lastIndexOf('.');
    return dot > 0 ? name.slice(0, dot) : name;
}

export const lastSegment = (path: string) => path.slice(path.lastIndexOf('/') + 1);
