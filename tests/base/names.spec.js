import {
    displayName, escapeControls, escapeForUri, nameFromAttribute, nameFromBytes, nameToBytes, unescapeUri,
} from '../../src/base/names.js';
import {spellingsOf} from '../../src/filedata/locations.js';
import {compareNaturally, sortInSlices} from '../../src/filedata/sort.js';
import {dice} from '../support/fixtures.js';

describe('Names', () => {
    it('give back any bytes, directly and by way of a URI', () => {
        const {below, pick} = dice(1);
        for (let round = 0; round < 2000; round++) {
            const bytes = Uint8Array.from(
                {length: below(10)}, () => pick([1 + below(255), 0xc3, 0xa9, 0xf0, 0x9f, 0xed, 0xb2, 0x25, 0x34]),
            );
            const name = nameFromBytes(bytes);
            expect([...nameToBytes(name)]).toEqual([...bytes]);
            expect(unescapeUri(escapeForUri(name))).toBe(name);
        }
    });

    it('tell an emoji whose second half looks like a stray byte from one', () => {
        expect([...nameToBytes('💀')]).toEqual([0xf0, 0x9f, 0x92, 0x80]);
        expect(escapeControls('💀')).toBe('💀');
    });

    it('are read from GIO’s escaped form', () => {
        expect(nameFromAttribute('caf\\xc3\\xa9 \\xe9 \\x5cx41')).toBe('café \udce9 \\x41');
    });

    it('are made safe for terminals and labels', () => {
        expect(escapeControls('a\x1b[2J\n\x9b\udce9')).toBe('a\\x1b[2J\\x0a\\x9b\\xe9');
        expect(displayName('a\n\udce9')).toBe('a\ufffd\ufffd');
    });

    it('sort naturally', () => {
        const sorted = ['a1', 'A2', 'a010', 'a11', 'b', 'é', 'f', 'IMG_9', 'IMG_10', 'IMG_100000000000000000000'];
        expect(dice(2).shuffle(sorted).sort(compareNaturally)).toEqual(sorted);
    });

    it('sort the same in slices as at once', async () => {
        const {below} = dice(3);
        const values = Array.from({length: 5000}, () => below(1000));
        expect(await sortInSlices(values, (a, b) => a - b)).toEqual([...values].sort((a, b) => a - b));
    });
});

describe('A location', () => {
    it('is tried literally before it is unescaped', () => {
        expect(spellingsOf('file:///a%41 b#c', 'file:///')).toEqual(['file:///a%2541%20b%23c', 'file:///aA%20b%23c']);
        expect(spellingsOf('../x%41', 'file:///a/b')).toEqual(['file:///a/x%2541']);
    });

    it('never keeps a password', () => {
        expect(spellingsOf('sftp://me:p@ss@127.0.0.1:2222/a', 'file:///')).toEqual(['sftp://me@127.0.0.1:2222/a']);
    });
});
