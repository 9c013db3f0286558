// Feeds seeded mutations of the project's own fixtures to one parser. Each must work, or fail with a
// message for the user.
import GLib from 'gi://GLib';
import System from 'system';

import {jpegSegment} from '../../build-aux/demo/cameraFiles.js';
import {concatBytes, decodeUtf8, sameBytes} from '../../src/base/bytes.js';
import {UserError} from '../../src/base/errors.js';
import {nameFromBytes} from '../../src/base/names.js';
import {parseJournal} from '../../src/changes/journal.js';
import {perform} from '../../src/changes/performer/perform.js';
import {recover} from '../../src/changes/performer/recover.js';
import {Pattern, stemFault} from '../../src/changes/planning/pattern.js';
import {planRename} from '../../src/changes/planning/planTransfer.js';
import {groupNames} from '../../src/filedata/grouper.js';
import {Naming} from '../../src/filedata/naming.js';
import {readEmbedded} from '../../src/images/decoder/facts/embedded.js';
import {FileBytes} from '../../src/images/decoder/fileBytes.js';
import {formatMoment, parseMoment} from '../../src/metadata/moment.js';
import {statedInXmp} from '../../src/metadata/xmp/xmp.js';
import {editXmp, marksInXmp} from '../../src/metadata/xmp/xmpMarks.js';
import {bytesOf, movie, STILLS, userText} from '../metadata/containers.js';
import {environmentIn} from '../support/changes.js';
import {dice, dng, jpeg, packet, picture} from '../support/fixtures.js';
import {Directory} from '../support/scratch.js';
import {pictureTargets} from './pictureFuzzing.js';

const [target, firstSeed, rounds, scratchPath] = System.programArgs;
const scratch = new Directory(scratchPath);
const utf8 = text => new TextEncoder().encode(text);

function mutate(bytes, {below, pick}) {
    for (let count = 1 + below(3); count > 0; count--) {
        const [at, from, length] = [below(bytes.length), below(bytes.length), 1 + below(pick([2, 8, 60]))];
        const replace = (removed, part) => concatBytes([bytes.subarray(0, at), part, bytes.subarray(at + removed)]);
        bytes = pick([
            () => replace(1, Uint8Array.of(below(256))),
            () => replace(1, bytes.subarray(from, from + 1)),
            () => replace(4, new Uint8Array(4).fill(pick([0, 0x7f, 0xff]))),
            () => replace(length, new Uint8Array()),
            () => replace(0, bytes.subarray(from, from + length)),
            () => bytes.subarray(0, bytes.length - below(pick([4, bytes.length]))),
        ])();
    }
    return bytes;
}

function check(condition, what) {
    if (!condition)
        throw new Error(what);
}

/** Each makes its fixtures, and returns what one round does. */
const TARGETS = {
    xmp() {
        const list =
            '\n<dc:subject>\n <rdf:Bag>\n  <rdf:li>a</rdf:li>\n  <rdf:li>b &amp; c</rdf:li>\n </rdf:Bag>\n</dc:subject><!-- keep -->';
        const fixtures = [
            packet('xmp:Rating=\'1\' dc:subject="a"'),
            packet('', `<xmp:Label>Rot</xmp:Label><xmp:Rating/>${list}`),
        ].map(utf8);
        return random => {
            const before = mutate(random.pick(fixtures), random);
            const edit = {rating: 4, label: 'blue', addKeywords: ['<new>'], removeKeywords: ['a']};
            const after = editXmp(before, edit);
            const {rating, label, keywords} = marksInXmp(after);
            check(
                rating === 4 && label === 'blue' && keywords.includes('<new>') && !keywords.includes('a'),
                'the edit did not take',
            );
            check(sameBytes(editXmp(after, edit), after), 'a second edit changed it again');
            check(
                marksInXmp(before).keywords?.every(word => word === 'a' || keywords.includes(word)) ?? true,
                'a keyword was lost',
            );
        };
    },

    texts() {
        const title = '<dc:title><rdf:Alt><rdf:li xml:lang="de">\xb8\xdb\xbf\xda</rdf:li></rdf:Alt></dc:title>';
        const fixtures = [
            bytesOf('<?xml version="1.0" encoding="GBK"?>', packet('dc:creator="a"', title)),
            utf8(packet('dc:title="a"', '<dc:rights><rdf:Alt><rdf:li xml:lang="x-default"/></rdf:Alt></dc:rights>')),
        ];
        const time = '2024-05-01T12:00:00.250+02:00';
        const edit = {title: '<é>', creator: 'b', copyright: null, orientation: 6, correctedTime: parseMoment(time)};
        return random => {
            const after = editXmp(mutate(random.pick(fixtures), random), edit);
            const {title, creator, copyright, orientation, original} = statedInXmp(after);
            check(
                title === '<é>' && creator === 'b' && !copyright && orientation === 6 && formatMoment(original) === time,
                'the edit did not take',
            );
            check(sameBytes(editXmp(after, edit), after), 'a second edit changed it again');
        };
    },

    /** Whatever a file holds, reading it gives plain data and no error. */
    facts() {
        const camera = {taken: '2024:05:01 12:00:00', xmp: packet('xmp:Rating="3"')};
        const photo = jpeg(camera, picture(8, 8));
        const iptc = bytesOf('8BIM\x04\x04\0\0\0\0\0\x16', '\x1c\x02\x19\0\x04caf\xe9', '\x1c\x027\0\x0820240501');
        const keys = {'com.apple.quicktime.creationdate': '2019-02-12T15:27:12+0800'};
        const fixtures = [
            ...Object.values(STILLS).map(make => make(camera)),
            bytesOf(photo.subarray(0, 2), jpegSegment(0xed, 'Photoshop 3.0\0', iptc), photo.subarray(2)),
            dng(camera, picture(8, 8)),
            movie({created: '2024-02-02T08:00:00', keys, userData: [userText('©xyz', '-33.5+070.25/')]}),
        ];
        return random => {
            const fixture = random.pick(fixtures);
            // Headers are a small part of most files.
            const cut = random.pick([128, 400, fixture.length]);
            const contents = concatBytes([mutate(fixture.subarray(0, cut), random), fixture.subarray(cut)]);
            const bytes = new FileBytes(scratch.write({photo: contents}).file('photo'), contents.length);
            try {
                JSON.stringify(readEmbedded(bytes), (key, value) => {
                    check(typeof value !== 'number' || Number.isFinite(value), `${key} is not finite`);
                    return value;
                });
            } finally {
                bytes.close();
            }
        };
    },

    ...pictureTargets({scratch, mutate, check}),

    patterns() {
        const naming = new Naming();
        const {shots} = groupNames(['a.jpg', 'b.CR2'], naming);
        return async random => {
            const text = nameFromBytes(
                mutate(
                    utf8(
                        '{date:%Y}/{date:%Y-%m-%d}/../{{{name}}} é{n:4}{camera}.jpg'.replace(
                            random.pick(['/..', '']), '',
                        ),
                    ),
                    random,
                ),
            );
            for (const path of await new Pattern(text, naming).apply([...shots], environmentIn('').readEmbedded))
                check(
                    stemFault(path, true) || scratch.file(`${path}.jpg`).has_prefix(scratch.file('')),
                    'the name leaves the folder',
                );
        };
    },

    /** A swap that is cut short, recovered from a damaged journal, must still lose no file. */
    async journal() {
        const [photos, journals] = [
            scratch.sub('photos').write(['1.jpg', '1.xmp', '2.jpg']),
            scratch.sub('state/journal'),
        ];
        const environment = environmentIn(`${scratchPath}/state`);
        let [steps, name, text, files] = [0];
        await perform(await planRename(environment, '{n}', [photos.uri('2.jpg'), photos.uri('1.jpg')]), {
            ...environment,
            onStep() {
                if (steps++ === 3) {
                    name = journals.names().find(each => each.endsWith('.jsonl'));
                    [text, files] = [journals.bytes(name), photos.contents()];
                }
            },
        });
        check(typeof parseJournal(decodeUtf8(text)) === 'object', 'the fixture is no journal');
        return async random => {
            const damaged = mutate(text, random);
            if (typeof parseJournal(new TextDecoder().decode(damaged)) === 'string')
                throw new UserError('refused');
            [photos, journals].forEach(folder => folder.names().forEach(each => folder.remove(each)));
            photos.write(files);
            journals.write({[name]: damaged});
            await recover(environment.stateFolder);
            check(Object.values(photos.contents()).sort().join() === '1.jpg,1.xmp,2.jpg', 'a file was lost');
        };
    },
};

const round = await TARGETS[target]();
const counts = {accepted: 0, refused: 0, faults: 0};
for (let seed = Number(firstSeed); seed < Number(firstSeed) + Number(rounds); seed++) {
    GLib.file_set_contents_full(`${scratchPath}/seed`, String(seed), GLib.FileSetContentsFlags.NONE, 0o600);
    try {
        await round(dice(seed));
        counts.accepted++;
    } catch (error) {
        const isClear = error instanceof UserError && error.message !== '';
        if (counts[isClear ? 'refused' : 'faults']++ < 5 && !isClear)
            print(`${target}, seed ${seed}: ${error}`);
    }
    if (seed % 50 === 0)
        System.gc();
}
print(`${target}: ${JSON.stringify(counts)}`);
System.exit(counts.faults > 0 ? 1 : 0);
