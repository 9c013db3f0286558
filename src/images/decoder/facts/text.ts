import {latin1} from '../../../base/bytes.js';
import {cleaned} from '../../../metadata/stated.js';

/** Most values are short and plain, and a decoder costs more than they do. */
const MAX_PLAIN_BYTES = 256;

const strictUtf8 = new TextDecoder('utf-8', {fatal: true});

/** As UTF-8 where it is valid as that, since few programs declare it; else in `codePage`. It ends at a NUL. */
export function textOf(bytes: Uint8Array, codePage = 'windows-1252'): string | undefined {
    const end = bytes.indexOf(0);
    const length = end < 0 ? bytes.length : end;
    const plain = bytes.length <= MAX_PLAIN_BYTES ? latin1(bytes).slice(0, length) : null;
    if (plain !== null && /^[ -~]*$/.test(plain))
        return plain.trim() || undefined;
    const body = bytes.slice(0, length);
    let text;
    try {
        text = strictUtf8.decode(body);
    } catch {
        text = new TextDecoder(codePage as 'utf-8').decode(body);
    }
    return cleaned(text);
}
