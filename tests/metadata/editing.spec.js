import {FileDataContext} from '../../src/filedata/context.js';
import {Look} from '../../src/filedata/lookup.js';
import {Naming} from '../../src/filedata/naming.js';
import {embeddedFrom} from '../../src/metadata/cameraData.js';
import {readFacts} from '../../src/metadata/facts.js';
import {MarksStore} from '../../src/metadata/marksStore.js';
import {parseMoment} from '../../src/metadata/moment.js';
import {composed, Turn, turnBetween} from '../../src/metadata/orientation.js';
import {writeMarks} from '../../src/metadata/shotMarks.js';
import {dng, jpeg, packet, picture, quartersOf, rated} from '../support/fixtures.js';
import {output} from '../support/processes.js';
import {useScratch} from '../support/scratch.js';

const taken = '2024:05:01 12:00:00';
const has = jasmine.objectContaining;

describe('A turn', () => {
    it('composes with every orientation as it does on pixels', () => {
        const shownBy = (pixbuf, orientation) => {
            const copy = pixbuf.copy();
            copy.remove_option('orientation');
            copy.set_option('orientation', String(orientation));
            return copy.apply_embedded_orientation();
        };
        const stored = picture(8, 8);
        for (let pair = 0; pair < 64; pair++) {
            const [first, second] = [1 + (pair >> 3), 1 + pair % 8];
            expect(quartersOf(shownBy(stored, composed(first, second)))).withContext(`${first}, ${second}`)
                .toBe(quartersOf(shownBy(shownBy(stored, first), second)));
            expect(turnBetween(first, composed(first, second))).toBe(second);
        }
    });
});

describe('An edit', () => {
    const scratch = useScratch();
    const info = async (name = 'a.jpg') => (await scratch.json('info', name))[0];
    const judged = async (name, ...tags) =>
        (await output('exiftool', '-n', '-s3', ...tags, `${scratch.dir.path}/${name}`)).trim().split('\n');
    const editedAt = (date, attributes) => packet(`xmp:MetadataDate="${date}" ${attributes}`);

    it('turns each member from its own orientation', async () => {
        scratch.dir.write({'a.dng': dng({orientation: 6}), 'a.jpg': jpeg(), 'a.xmp': rated(1), 'a.jpg.xmp': rated(1)});
        expect(await scratch.json('rotate', 'right', 'a.jpg')).toEqual([has({orientation: 3, fileOrientation: 6})]);
        expect([await judged('a.xmp', '-Orientation'), await judged('a.jpg.xmp', '-Orientation')]).toEqual([['3'], ['6']]);
        await scratch.json('rotate', 'half', 'a.jpg');
        await scratch.json('rotate', '--dry-run', 'half', 'a.jpg');
        expect((await scratch.json('rotate', 'left', 'a.jpg'))[0].orientation).toBe(8);
    });

    it('describes a shot in IPTC’s properties, and removes even what the photo holds', async () => {
        scratch.dir.write({'a.jpg': jpeg({xmp: packet('dc:title="Inside" dc:creator="Inside"')})});
        await scratch.json('describe', '--title=<é>', '--caption=a\nb', '--creator=Me', '--copyright=©', 'a.jpg');
        expect(await judged('a.jpg.xmp', '-XMP-dc:Title', '-Description', '-Creator', '-Rights'))
            .toEqual(['<é>', 'a.b', 'Me', '©']);
        await scratch.json('describe', '--title', '', '--creator', '', '--caption', '', 'a.jpg');
        expect(await info()).toEqual(has({title: null, creator: null, caption: null, copyright: '©'}));
        expect(scratch.dir.text('a.jpg.xmp')).not.toContain('dc:description');
    });

    it('keeps a text’s other languages, and every other byte', async () => {
        const item = (language, text) => `<rdf:li xml:lang="${language}">${text}</rdf:li>`;
        const titled = first => packet('', `<dc:title><rdf:Alt>${first}${item('de', 'Hafen')}</rdf:Alt></dc:title>`);
        scratch.dir.write({'a.jpg': jpeg(), 'a.xmp': titled('')});
        expect((await info()).title).toBe('Hafen');
        for (const title of ['Port', 'Harbour', '']) {
            expect((await scratch.json('describe', '--title', title, 'a.jpg'))[0].title).toBe(title || null);
            expect(scratch.dir.text('a.xmp')).toBe(titled(item('x-default', title)));
        }
    });

    it('shifts a time on top of earlier shifts, keeping its fraction and offset', async () => {
        scratch.dir.write({'a.jpg': jpeg({xmp: packet('xmp:CreateDate="2024-03-01T00:10:00.25+02:00"')})});
        await scratch.json('shift-time', '--by=+1h', 'a.jpg');
        await scratch.json('shift-time', '--by', '-1d2h', 'a.jpg');
        expect(await judged('a.jpg.xmp', '-DateTimeOriginal')).toEqual(['2024:02:28 23:10:00.250+02:00']);
        expect(await info()).toEqual(has({taken: '2024-02-28T23:10:00', subsecond: 0.25, timeSource: 'sidecar'}));
    });

    it('is refused with the reason, and writes nothing', async () => {
        scratch.dir.write({'a.jpg': jpeg(), 'b.jpg': jpeg({taken})});
        for (const [line, status, reason] of [
            ['shift-time --by=+1h a.jpg', 1, /a\.jpg.*no capture time/],
            ['shift-time --by=-999999d b.jpg', 1, /b\.jpg.*1800/],
            ['shift-time --by=soon b.jpg', 2, /“soon” is not a span/],
            ['shift-time b.jpg', 2, /--by/],
            ['describe a.jpg', 2, /--title/],
            ['describe --title=\x07 a.jpg', 2, /control characters/],
            ['rotate up a.jpg', 2, /left, right, half/],
        ]) {
            expect(await scratch.sheaf(...line.split(' '))).withContext(line)
                .toEqual(has({status, err: jasmine.stringMatching(reason)}));
        }
        expect(scratch.dir.names()).toEqual(['a.jpg', 'b.jpg']);
    });

    it('gives way to a later one inside the photo, by the dates that both state', async () => {
        scratch.dir.write({'a.jpg': jpeg({xmp: editedAt('2023-01-01T12:00:00+02:00', 'xmp:Rating="5"')})});
        for (const [sidecar, fileTime, rating] of [
            [editedAt('2023-01-01T09:59:00Z', 'xmp:Rating="-1"'), 2e9, 5],
            [editedAt('2023-01-01T10:01:00Z', 'xmp:Rating="-1"'), 1e9, -1],
            [rated(-1), 1.7e9, -1],
            [rated(-1), 1e9, 5],
        ]) {
            scratch.dir.write({'a.xmp': sidecar}).setTime('a.xmp', fileTime);
            expect((await info()).rating).withContext(sidecar).toBe(rating);
        }
    });

    it('outranks such a photo again, without bringing back the reject that it overruled', async () => {
        scratch.dir.write({
            'a.jpg': jpeg({xmp: editedAt('2999-01-01T00:00:00Z', 'xmp:Rating="5" xmp:Label="Red"')}),
            'a.xmp': rated(-1),
        });
        await scratch.json('label', 'blue', 'a.jpg');
        expect(await info()).toEqual(has({rating: 5, label: 'blue'}));
    });

    it('takes over a photo’s keywords with their parents', async () => {
        scratch.dir.write({'a.jpg': jpeg()});
        await output(
            'exiftool', '-q', '-overwrite_original', '-Subject=Places', '-Subject=Paris', '-Subject=cafe\u0301',
            '-HierarchicalSubject=Places|Paris', '-TagsList=Places/Paris', `${scratch.dir.path}/a.jpg`,
        );
        await scratch.json('tag', '--add', 'new', '--add', 'caf\u00e9', 'a.jpg');
        expect(await judged('a.jpg.xmp', '-Subject', '-HierarchicalSubject', '-TagsList'))
            .toEqual(['Places, Paris, café, new', 'Places|Paris, café, new', 'Places/Paris, café, new']);
    });

    it('names a new sidecar for Lightroom and darktable both', async () => {
        scratch.dir.write(['a.jpg', 'b.CR2', 'c.CR2', 'c.JPG', 'c.MOV', 'd.CR2']).write({'d.xmp': rated(1)});
        const sidecars = () => scratch.dir.names().filter(name => name.endsWith('.xmp')).join(' ');
        await scratch.json('label', 'red', 'a.jpg', 'b.CR2', 'c.CR2');
        expect(sidecars()).toBe('a.jpg.xmp b.xmp c.xmp d.xmp');
        await scratch.json('rate', 'reject', 'a.jpg', 'c.CR2', 'd.CR2');
        expect(sidecars()).toBe('a.jpg.xmp b.xmp c.CR2.xmp c.JPG.xmp c.xmp d.xmp');
        expect(await judged('c.JPG.xmp', '-Rating', '-Label')).toEqual(['-1', 'Red']);
    });

    it('stays with the JPEG when only the RAW is removed', async () => {
        scratch.dir.write({'a.dng': dng({taken, orientation: 6}), 'a.jpg': jpeg({taken}), 'a.dng.xmp': rated(1)});
        for (const line of ['rotate left', 'describe --caption=Kept', 'shift-time --by=+1m', 'delete --force --only raw'])
            await scratch.json(...line.split(' '), 'a.dng');
        expect(await info()).toEqual(has({rating: 1, orientation: 8, caption: 'Kept', taken: '2024-05-01T12:01:00'}));
    });

    describe('in the window', () => {
        const naming = new Naming();
        const embedded = embeddedFrom({exif: {orientation: 2, original: parseMoment(taken), caption: 'Inside'}});
        const readEmbedded = async () => embedded;
        const shot = () => new Look(naming).shot(scratch.dir.uri('a.jpg'));
        const edits = [{turnBy: Turn.LEFT}, {shiftBy: 60}, {title: 'New', caption: ''}, {shiftBy: -7200}];

        for (const sidecar of [{'a.xmp': rated(2)}, {}]) {
            it(`is undone ${sidecar['a.xmp'] ? 'to the byte' : 'in a new sidecar'}`, async () => {
                scratch.dir.write({'a.jpg': '', ...sidecar});
                const store = new MarksStore(new FileDataContext(), () => undefined, async () => () => null);
                const target = await shot();
                const [before, undos] = [await readFacts(target, {naming, readEmbedded}), []];
                for (const edit of edits)
                    undos.unshift((await store.edit([[target, edit]], readEmbedded)).inverse);
                const after = store.get(target);
                expect(after).toEqual(has({orientation: 5, taken: '2024-05-01T10:01:00', title: 'New', caption: null}));
                expect(JSON.parse(JSON.stringify(after))).toEqual(after);
                for (const undo of undos)
                    await store.edit(undo, readEmbedded);
                expect(await readFacts(await shot(), {naming, readEmbedded})).toEqual(before);
                expect(scratch.dir.contents()).toEqual(has(sidecar));
            });
        }

        it('turns once, though another program writes the second sidecar meanwhile', async () => {
            scratch.dir.write({'a.jpg': '', 'a.xmp': rated(1), 'a.jpg.xmp': rated(1)}).setTime('a.xmp', 1000);
            let clashes = 1;
            const meddling = async () => {
                await new Promise(resolve => setTimeout(resolve, 200));
                if (clashes-- > 0)
                    scratch.dir.write({'a.jpg.xmp': rated(2)});
                return embedded;
            };
            const {after} = await writeMarks(await shot(), {turnBy: Turn.LEFT}, {naming, readEmbedded: meddling});
            expect([after.turn, clashes]).toEqual([Turn.LEFT, -1]);
            expect(scratch.dir.text('a.jpg.xmp')).toMatch(/Rating="2".*Orientation="5"/);
        });
    });
});
