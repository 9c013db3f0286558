import {readClaims} from '../../src/changes/claims.js';
import {journalLine} from '../../src/changes/journal.js';
import {FileDataContext} from '../../src/filedata/context.js';
import {Look} from '../../src/filedata/lookup.js';
import {Naming} from '../../src/filedata/naming.js';
import {embeddedFrom, NOTHING_EMBEDDED} from '../../src/metadata/cameraData.js';
import {MarksStore} from '../../src/metadata/marksStore.js';
import {readMarks, writeMarks} from '../../src/metadata/shotMarks.js';
import {marksInText} from '../../src/metadata/xmp/xmpMarks.js';
import {packet, rated} from '../support/fixtures.js';
import {output, run} from '../support/processes.js';
import {useScratch} from '../support/scratch.js';

describe('A shot’s marks', () => {
    const scratch = useScratch();
    const access = {naming: new Naming(), readEmbedded: async () => NOTHING_EMBEDDED};
    const shot = (name = 'a.CR2', naming = access.naming) => new Look(naming).shot(scratch.dir.uri(name));
    const write = async (edit, more = {}) => writeMarks(await shot(), edit, {...access, ...more});
    const read = async (more = {}) => {
        const {rating, label, keywords} = (await readMarks(await shot(), {...access, ...more})).marks;
        return {rating, label, keywords};
    };
    const storeWith = (context = new FileDataContext()) =>
        new MarksStore(context, () => false, () => readClaims(context, scratch.home.path, {freesDone: true}));

    beforeEach(() => {
        scratch.dir.write(['a.CR2', 'a.JPG']);
    });

    it('come from the newest sidecar that holds each, then from the photo', async () => {
        scratch.dir.write({
            'a.XMP': packet('xmp:Rating="1" xmp:Label="Red"'),
            'a.CR2.xmp': rated(4),
            '._a.xmp': 'not XML',
        });
        scratch.dir.setTime('a.XMP', 1000);
        const readEmbedded = async () => embeddedFrom({xmp: {rating: 5, keywords: ['inside']}});
        expect(await read({readEmbedded})).toEqual({rating: 4, label: 'red', keywords: ['inside']});
    });

    it('go to every sidecar but darktable’s duplicates, and never to a photo', async () => {
        scratch.dir.write({'a.xmp': rated(1), 'a.JPG.xmp': rated(2), 'a_01.CR2.xmp': rated(3)});
        await write({rating: 5});
        expect(scratch.dir.contents()).toEqual({
            'a.CR2': 'a.CR2',
            'a.JPG': 'a.JPG',
            'a.xmp': rated(5),
            'a.JPG.xmp': rated(5),
            'a_01.CR2.xmp': rated(3),
        });
    });

    it('keep their rating when a label is written to sidecars that disagree', async () => {
        for (const [older, newer] of [['a.xmp', 'a.CR2.xmp'], ['a.CR2.xmp', 'a.xmp']]) {
            scratch.dir.write({[older]: rated(1), [newer]: packet('xmp:Rating="4" xmp:Label="Red"')});
            scratch.dir.setTime(older, 1000);
            scratch.dir.setTime(newer, 2000);
            await write({label: 'red'});
            expect(await read()).toEqual({rating: 4, label: 'red', keywords: []});
        }
    });

    it('make a sidecar named by the preference, and none where nothing changes', async () => {
        await write({rating: 0});
        expect(scratch.dir.names()).toEqual(['a.CR2', 'a.JPG']);
        await write({rating: 2}, {nameAfterFile: true});
        expect(scratch.dir.names()).toEqual(['a.CR2', 'a.CR2.xmp', 'a.JPG']);
    });

    it('stay with their own part of a split shot', async () => {
        const naming = new Naming({group: false});
        await writeMarks(await shot('a.JPG', naming), {rating: 2}, {...access, naming});
        expect(scratch.dir.names()).toEqual(['a.CR2', 'a.JPG', 'a.JPG.xmp']);
    });

    it('never land on the RAW that an export is named after', async () => {
        scratch.dir.write(['a.CR2.jpg']);
        await writeMarks(await shot('a.CR2.jpg'), {rating: -1}, access);
        expect([(await read()).rating, scratch.dir.has('a.CR2.jpg.xmp')]).toEqual([0, true]);
    });

    it('are applied again where another program wrote in between', async () => {
        scratch.dir.write({'a.xmp': rated(1)});
        let clashes = 1;
        const readEmbedded = async () => {
            if (clashes-- > 0)
                scratch.dir.write({'a.xmp': packet('xmp:Rating="1" xmp:Label="Blue"')});
            return NOTHING_EMBEDDED;
        };
        await write({rating: 3}, {readEmbedded});
        expect(scratch.dir.text('a.xmp')).toBe(packet('xmp:Rating="3" xmp:Label="Blue"'));
    });

    it('keep a sidecar’s permissions, and a link to one', async () => {
        scratch.base.write({'real.xmp': rated(1)});
        scratch.dir.link('a.xmp', '../real.xmp');
        await output('chmod', '640', `${scratch.base.path}/real.xmp`);
        await write({rating: 2});
        expect(scratch.base.text('real.xmp')).toBe(rated(2));
        expect(await output('stat', '-c', '%a', `${scratch.base.path}/real.xmp`)).toBe('640\n');
    });

    it('leave every sidecar alone where one is malformed, read-only or too large', async () => {
        for (const [text, mode, reason] of [
            ['<x', '644', /well-formed/],
            [rated(1), '444', /read-only/],
            [rated(1) + ' '.repeat(8 << 20), '644', /larger than 8/],
        ]) {
            scratch.dir.write({'a.CR2.xmp': rated(1), 'a.xmp': text});
            await output('chmod', mode, `${scratch.dir.path}/a.xmp`);
            const before = scratch.dir.contents();
            await expectAsync(write({rating: 2})).toBeRejectedWithError(
                new RegExp(`a\\.xmp” was left unchanged: .*${reason.source}`),
            );
            expect(scratch.dir.contents()).toEqual(before);
        }
    });

    it('leave the sidecar whole on a full disk', async () => {
        scratch.dir = (await scratch.tmpfs('64k')).write({'a.CR2': '', 'a.xmp': rated(1)});
        await run(['dd', 'if=/dev/zero', `of=${scratch.dir.path}/filler`]);
        await expectAsync(write({rating: 2})).toBeRejectedWithError(/disk is full/);
        expect([scratch.dir.names(), scratch.dir.text('a.xmp')]).toEqual([['a.CR2', 'a.xmp', 'filler'], rated(1)]);
    });

    it('are undone to the byte, or by the opposite edit where another program has written since', async () => {
        const original = packet(
            'xmlns:dm="http://ns.adobe.com/xmp/1.0/DynamicMedia/" dm:pick="1" xmlns:lr="http://ns.adobe.com/lightroom/1.0/"',
            '<lr:hierarchicalSubject><rdf:Bag><rdf:li>Places|Paris</rdf:li></rdf:Bag></lr:hierarchicalSubject>');
        scratch.dir.write({'a.xmp': original});
        const [store, target] = [storeWith(), await shot()];
        const apply = async edits => (await store.edit(edits, access.readEmbedded)).inverse;
        const undos = [await apply([[target, {removeKeywords: ['Paris']}]]), await apply([[target, {rating: -1}]])];
        expect(scratch.dir.text('a.xmp')).not.toMatch(/Paris|pick="1"/);
        for (const undo of undos.reverse())
            await apply(undo);
        expect(scratch.dir.text('a.xmp')).toBe(original);

        const undo = await apply([[target, {rating: 4}]]);
        scratch.dir.write({'a.xmp': packet('xmp:Rating="4" xmp:Label="Red"')});
        await apply(undo);
        expect(marksInText(scratch.dir.text('a.xmp'))).toEqual({rating: 0, label: 'red'});
    });

    it('are not written while another process’s change holds the shot, but as soon as it is done', async () => {
        const shots = [{id: 0, files: [{from: 'file:///card/a.CR2', to: scratch.dir.uri('a.CR2')}]}];
        const header = journalLine({version: 1, shots, units: [{shots: [0]}]});
        const rateIn = async state => {
            scratch.home.write({'journal/1.other.jsonl': header + journalLine({units: [0], state})});
            const {errors} = await storeWith().edit([[await shot(), {rating: 1}]], access.readEmbedded);
            return [errors, scratch.dir.has('a.xmp')];
        };
        expect(await rateIn(1)).toEqual([[jasmine.stringMatching(/part of another change/)], false]);
        expect(await rateIn('committed')).toEqual([[], true]);
    });

    it('show at once, and end with the last of ten quick edits on disk', async () => {
        const context = new FileDataContext();
        const [store, target] = [storeWith(context), await shot()];
        for (const rating of [1, 2, 3, 4, 5, 0, -1, 2, 5, 3]) {
            store.edit([[target, {rating}]], access.readEmbedded);
            expect(store.get(target).rating).toBe(rating);
        }
        await store.flush();
        expect(marksInText(scratch.dir.text('a.xmp'))).toEqual({rating: 3});
        expect([store.get(target).rating, context.folders]).toEqual([3, []]);
    });
});
