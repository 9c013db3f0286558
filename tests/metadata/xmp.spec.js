import GLib from 'gi://GLib';

import {concatBytes, decodeUtf8} from '../../src/base/bytes.js';
import {applyEdit, NO_MARKS} from '../../src/metadata/marks.js';
import {editXmp, marksInText, marksInXmp} from '../../src/metadata/xmp/xmpMarks.js';
import {dice, packet, rated, RDF, XMP} from '../support/fixtures.js';

const utf8 = text => new TextEncoder().encode(text);
const edited = (text, edit, inherited) => decodeUtf8(editXmp(utf8(text), edit, inherited));
const utf16 = (text, littleEndian) =>
    Uint8Array.from(
        text.split('').flatMap(unit => {
            const pair = [unit.charCodeAt(0) >> 8, unit.charCodeAt(0) & 0xff];
            return littleEndian ? pair.reverse() : pair;
        }),
    );
const bag = (name, ...items) =>
    `<${name}><rdf:Bag>${items.map(item => `<rdf:li>${item}</rdf:li>`).join('')}</rdf:Bag></${name}>`;

const OTHERS = 'xmlns:m="http://ns.microsoft.com/photo/1.0/" xmlns:dm="http://ns.adobe.com/xmp/1.0/DynamicMedia/" ' +
    'xmlns:dk="http://www.digikam.org/ns/1.0/" xmlns:dt="http://darktable.sf.net/" xmlns:ps="http://ns.adobe.com/photoshop/1.0/" ' +
    'xmlns:lr="http://ns.adobe.com/lightroom/1.0/"';

describe('An XMP packet', () => {
    const forms = {
        'an attribute': rated,
        'an element': stars => packet('', `<xmp:Rating>${stars}</xmp:Rating>`),
        'single quotes and spaces': stars => packet(`xmp:Rating = '${stars}' xmp:Nickname='say ">"'`),
        'another prefix': stars => rated(stars).replaceAll('xmp:', 'xap:').replace('xmlns:xmp=', 'xmlns:xap='),
        'a default namespace': stars => packet('', `<Rating xmlns="${XMP}">${stars}</Rating>`),
        'CRLF, a byte-order mark and padding': stars =>
            `\ufeff<?xml version="1.0"?>\n${rated(stars)}  \0\0`.replaceAll('\n', '\r\n'),
        'a second description': stars => rated(stars).replace('<rdf:D', '<rdf:Description rdf:about=""/><rdf:D'),
        'a qualified value': stars =>
            packet('', `<xmp:Rating rdf:parseType="Resource"><rdf:value>${stars}</rdf:value></xmp:Rating>`),
        'look-alikes in a comment and a structure': stars =>
            packet(
                `xmp:Rating="${stars}"`,
                '<!-- xmp:Rating="1" 😀 --><xmp:Other><rdf:Description xmp:Rating="1"/></xmp:Other>',
            ),
    };
    for (const [name, form] of Object.entries(forms)) {
        it(`with ${name} is read, and only the value changes`, () => {
            expect(marksInXmp(utf8(form(2)))).toEqual({rating: 2});
            expect(edited(form(2), {rating: -1})).toBe(form(-1));
        });
    }

    it('stays in UTF-16, with or without a mark', () => {
        for (const [mark, littleEndian] of [['\ufeff', true], ['\ufeff', false], ['', true], ['', false]])
            expect(editXmp(utf16(mark + rated(2), littleEndian), {rating: 5})).toEqual(
                utf16(mark + rated(5), littleEndian),
            );
    });

    it('stays in a declared code page', () => {
        const latin = text => Uint8Array.from(text, character => character.charCodeAt(0));
        const before = `<?xml version="1.0" encoding="ISO-8859-1"?>${packet('', bag('dc:subject', 'grün'))}`;
        expect(editXmp(latin(before), {addKeywords: ['漢']})).toEqual(
            latin(before.replace('</rdf:li>', '</rdf:li><rdf:li>&#28450;</rdf:li>')),
        );
    });

    it('stays in a multi-byte code page, even where that has two spellings of a character', () => {
        for (const [name, codePage, word, twins] of [
            ['GBK', 'GBK', '港口', []],
            ['Shift_JIS', 'CP932', '表①', [0x81, 0xe0, 0x87, 0x90]],
            ['Big5', 'BIG5', '許功', []],
            ['EUC-KR', 'EUC-KR', '항구', []],
            ['GB18030', 'GB18030', '港😀', []],
        ]) {
            const form = (stars, ...words) => {
                const text = packet(`xmp:Rating="${stars}"`, bag('dc:subject', ...words));
                const [body] = GLib.convert(utf8(`<?xml version="1.0" encoding="${name}"?>${text}<!--`), codePage, 'UTF-8');
                return concatBytes([body, Uint8Array.from(twins), utf8('-->')]);
            };
            expect(marksInXmp(form(2, word))).withContext(name).toEqual({rating: 2, keywords: [word]});
            expect(editXmp(form(2, word), {rating: 5, addKeywords: ['ก']})).withContext(name)
                .toEqual(form(5, word, '&#3585;'));
        }
    });

    it('changes Lightroom’s two flags together', () => {
        const form = (stars, flags) => packet(`${OTHERS} xmp:Rating="${stars}" ${flags}`);
        const [picked, rejected] = ['dm:pick="1" dm:good="true"', 'dm:pick="-1" dm:good="false"'];
        expect(marksInText(form(4, rejected)).rating).toBe(-1);
        expect(edited(form(4, picked), {rating: 2})).toBe(form(2, picked));
        expect(edited(form(4, picked), {rating: -1})).toBe(form(-1, rejected));
        expect(edited(form(4, rejected), {rating: 2})).toBe(form(2, 'dm:pick="0"'));
    });

    it('has the label whose colour it states, and darktable’s where that differs', () => {
        for (const [attributes, codes, label] of [
            ['xmp:Label="Rot" ps:LabelColor="red"', [], 'red'],
            ['xmp:Label="To Print" dk:ColorLabel="6"', [], 'purple'],
            ['xmp:Label="NoColor"', [], null],
            ['xmp:Label="NoColor"', [2], 'green'],
            ['xmp:Label="Blue" ps:LabelColor="blue"', [0], 'red'],
            ['xmp:Label="Blue"', [0, 3], 'blue'],
        ])
            expect(marksInText(packet(`${OTHERS} ${attributes}`, bag('dt:colorlabels', ...codes)))).toEqual({label});
    });

    it('holds a keyword once, in either Unicode form', () => {
        const form = (...words) => packet(
            OTHERS, bag('dc:subject', ...words) + bag('lr:hierarchicalSubject', ...words.map(word => `Food|${word}`)),
        );
        for (const [held, typed] of [['cafe\u0301', 'caf\u00e9'], ['caf\u00e9', 'cafe\u0301']]) {
            expect(edited(form(held), {addKeywords: [typed]})).toBe(form(held));
            expect(edited(form(held), {removeKeywords: [typed]})).toBe(form());
        }
    });

    it('takes marks where it is empty or has no description', () => {
        const marks = {rating: 3, label: 'red', keywords: ['<b>&', '"\'']};
        for (const text of [
            '',
            '\n',
            '<x:xmpmeta xmlns:x="adobe:ns:meta/"/>',
            `<r:RDF xmlns:r="${RDF}"/>`,
            `<RDF xmlns="${RDF}"></RDF>`,
            packet().replace(XMP, 'urn:other'),
        ])
            expect(marksInText(edited(text, {rating: 3, label: 'red', addKeywords: marks.keywords}))).withContext(text)
                .toEqual(marks);
    });

    it('is read and kept in step where other programs keep the same values', () => {
        const form = (percent, pick, stars = '') =>
            packet(`${OTHERS} m:Rating="${percent}" dm:pick="${-pick}" dk:PickLabel="${pick}"${stars}`);
        expect(marksInText(form(75, 0)).rating).toBe(4);
        expect(marksInText(form(75, 1)).rating).toBe(-1);
        expect(edited(form(75, 1), {rating: 2})).toBe(form(25, 0, ' xmp:Rating="2"'));
        expect(edited(form(75, 0), {rating: -1})).toBe(form(0, 1, ' xmp:Rating="-1" dm:good="false"'));

        const labelled = (code, colour, index, label = '') =>
            packet(`${OTHERS} dk:ColorLabel="${code}" ps:LabelColor="${colour}"${label}`, bag('dt:colorlabels', index));
        expect(marksInText(labelled(0, '', 2)).label).toBe('green');
        expect(edited(labelled(4, 'green', 2), {label: 'purple'})).toBe(
            labelled(6, 'purple', 4, ' xmp:Label="Purple"'),
        );

        const tagged = packet(
            OTHERS, bag('dc:subject', 'Paris') + bag('lr:hierarchicalSubject', 'France|Paris', 'darktable|changed'),
        );
        expect(edited(tagged, {addKeywords: ['x'], removeKeywords: ['Paris']}))
            .toBe(packet(OTHERS, bag('dc:subject', 'x') + bag('lr:hierarchicalSubject', 'darktable|changed', 'x')));
    });

    it('keeps a label in another language as text', () => {
        expect(marksInText(edited(packet('xmp:Label="Grün"'), {rating: 1}))).toEqual({rating: 1, label: 'Grün'});
    });

    it('takes over keywords from elsewhere when it first holds some', () => {
        expect(marksInText(edited(rated(1), {addKeywords: ['c'], removeKeywords: ['a']}, ['a', 'b'])).keywords).toEqual(
            ['b', 'c'],
        );
    });

    it('is refused, with the reason, where it cannot be trusted', () => {
        expect(() => edited(rated(1).slice(0, -20), {rating: 2})).toThrowError(/not well-formed XML \(line 4/);
        expect(() => edited(`<!DOCTYPE x [<!ENTITY a "b">]>${rated(1)}`, {rating: 2})).toThrowError(/DOCTYPE/);
        expect(() => edited(packet('', '<a>'.repeat(70) + '</a>'.repeat(70)), {rating: 2})).toThrowError(
            /more than 64 levels/,
        );
        expect(() => edited('<plist/>', {rating: 2})).toThrowError(/not XMP/);
        expect(() => editXmp(Uint8Array.of(0x3c, 0x61, 0xe9), {rating: 2})).toThrowError(/not valid UTF-8/);
    });

    it('holds what any run of edits says, and everything else as it was', () => {
        const words = ['a', 'b c', '<b>&', 'é😀', ']]>', 'x|y'];
        const foreign = [
            '<xmp:Keep a="1">\r\n text &amp; <![CDATA[<x>]]></xmp:Keep>',
            '<!-- note -->',
            '<?keep this?>',
        ];
        const parts = [
            '<xmp:Rating/>',
            '<xmp:Label>Blue</xmp:Label>',
            bag('dc:subject', 'a'),
            '<dc:subject><rdf:Seq/></dc:subject>',
            '<dc:subject>a</dc:subject>',
            bag('lr:hierarchicalSubject'),
        ];
        for (let seed = 0; seed < 150; seed++) {
            const {pick, chance, shuffle, below} = dice(seed);
            const attributes = [
                OTHERS,
                ...['xmp:Rating=\'4\'', 'dc:subject="b c"', 'm:Rating="1"'].filter(() => chance(0.3)),
            ];
            let text = packet(
                attributes.join(pick([' ', '\n   '])),
                shuffle([...foreign, ...parts.filter(() => chance(0.3))]).join(pick(['', '\n   ', '\r\n\t'])),
            );
            let marks = {...NO_MARKS, ...marksInText(text)};
            for (let step = 0; step < 6; step++) {
                const edit = pick([
                    {rating: below(7) - 1},
                    {label: pick(['red', null, 'Grün <'])},
                    {addKeywords: [pick(words)]},
                    {removeKeywords: [pick(words)]},
                ]);
                [text, marks] = [edited(text, edit), applyEdit(marks, edit)];
                const read = {...NO_MARKS, ...marksInText(text)};
                expect({...read, keywords: [...read.keywords].sort()}).withContext(`seed ${seed}`).toEqual({
                    ...marks,
                    keywords: [...marks.keywords].sort(),
                });
                expect(edited(text, edit)).withContext(`seed ${seed}`).toBe(text);
            }
            expect(foreign.filter(part => !text.includes(part))).toEqual([]);
        }
    });
});
