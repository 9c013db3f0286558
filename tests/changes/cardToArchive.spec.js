import {sheafWithFault} from '../support/faults.js';
import {dng, jpeg, rated} from '../support/fixtures.js';
import {output} from '../support/processes.js';
import {useScratch} from '../support/scratch.js';

const at = (time, model = 'Ours') => ({taken: `2024:05:01 ${time}:00`, model});

describe('An import for a job', () => {
    const scratch = useScratch();
    let card, backup;
    const words = (...options) => ['import', '--pattern', '{name}', ...options, card.path, scratch.dir.path];
    const importCard = (...options) => scratch.json(...words(...options));

    beforeEach(() => {
        card = scratch.base.sub('card').write({
            'a.DNG': dng(at('12:00')), 'a.JPG': jpeg(at('12:00')), 'a.xmp': rated(3), 'b.JPG': jpeg(at('11:00')),
        });
        backup = scratch.base.sub('backup');
    });

    describe('with a backup', () => {
        it('reads the card no more than without one, and is undone on both sides', async () => {
            const reads = (...options) => sheafWithFault(scratch, words(...options), {fault: 'read', at: 1e9, root: card.path});
            const alone = await reads();
            await scratch.json('undo');
            const both = await reads('--backup', backup.path);
            expect([both.calls, both.out]).toEqual([alone.calls, jasmine.stringMatching(/two checked copies/)]);
            expect([scratch.dir.contents(), backup.contents()]).toEqual([card.contents(), card.contents()]);
            await scratch.json('undo');
            expect([scratch.dir.names(), backup.names()]).toEqual([[], []]);
            await scratch.json('redo');
            expect([scratch.dir.contents(), backup.contents()]).toEqual([card.contents(), card.contents()]);
        });

        it('completes a shot in the backup where it lies, though its name is taken on the other side', async () => {
            backup.write({'a.JPG': card.bytes('a.JPG')});
            scratch.dir.write({'a.NEF': 'a stranger'});
            await importCard('--backup', backup.path);
            expect(scratch.dir.names()).toEqual(['a-2.DNG', 'a-2.JPG', 'a-2.xmp', 'a.NEF', 'b.JPG']);
            expect(backup.contents()).toEqual(card.contents());
        });

        it('gives a shot one name on both sides, and completes whichever is short', async () => {
            backup.write({'b.NEF': 'a stranger'});
            await importCard('--backup', backup.path);
            await scratch.json('rename', 'best', 'a.DNG');
            ['a.DNG', 'a.JPG', 'a.xmp'].forEach(name => backup.remove(name));
            scratch.dir.remove('b-2.JPG');
            await importCard('--backup', backup.path);
            expect(scratch.dir.names()).toEqual(['b-2.JPG', 'best.DNG', 'best.JPG', 'best.xmp']);
            expect(backup.contents()).toEqual({...scratch.dir.contents(), 'b.NEF': 'a stranger'});
            expect((await importCard('--backup', backup.path)).shots).toEqual([]);
        });

        it('names a disk that is missing or fills, and does not call the card safe', async () => {
            const missing = await scratch.sheaf(...words('--backup', `${backup.path}/gone`));
            const full = await sheafWithFault(scratch, words('--backup', backup.path), {fault: 'full', at: 3, root: backup.path});
            for (const {status, err, out} of [missing, full])
                expect([status, err, out.includes('checked cop')]).toEqual([1, jasmine.stringContaining(backup.path), false]);
            expect(full.out).toContain('Do not format the card');
            await importCard('--backup', backup.path);
            expect([scratch.dir.contents(), backup.contents()]).toEqual([card.contents(), card.contents()]);
        });
    });

    it('writes creator, copyright and keywords to both sides, and never to the card', async () => {
        const before = card.contents();
        await importCard('--backup', backup.path, '--creator', 'A <B>', '--copyright', '© & co', '--keyword', 'harbour');
        expect([card.contents(), backup.contents()]).toEqual([before, scratch.dir.contents()]);
        const shots = await scratch.json('info', 'a.DNG', 'b.JPG');
        expect(shots.map(({rating, creator, copyright, keywords}) => [rating, creator, copyright, keywords]))
            .toEqual([3, 0].map(rating => [rating, 'A <B>', '© & co', ['harbour']]));
        expect(await output('exiftool', '-s3', '-Creator', `${backup.path}/b.JPG.xmp`)).toBe('A <B>\n');
        await scratch.json('undo');
        expect([scratch.dir.names(), backup.names()]).toEqual([[], []]);
    });

    it('gives every shot that a kill leaves its credits', async () => {
        card.remove('a.JPG');
        for (let call = 0, struck = true; struck; call += 2) {
            const to = scratch.dir.sub(String(call));
            const command = ['import', '--pattern', '{name}', '--creator', 'Me', card.path, to.path];
            ({struck} = await sheafWithFault(scratch, command, {fault: 'kill', at: call, root: to.path}));
            await scratch.sheaf('history');
            expect([[], ['a.DNG', 'a.xmp'], ['a.DNG', 'a.xmp', 'b.JPG', 'b.JPG.xmp']]).withContext(`call ${call}`).toContain(to.names());
            to.names().filter(name => name.endsWith('xmp')).forEach(name => expect(to.text(name)).toContain('>Me<'));
        }
    });

    it('keeps a job’s name inside the folder', async () => {
        await importCard('--pattern', '{job}/{name}', '--job', 'Smith/{n}');
        expect(scratch.dir.names()[0]).toBe('Smith-{n}/a.DNG');
        for (const job of ['..', '../out'])
            expect((await scratch.sheaf(...words('--pattern', '{job}/{name}', '--job', job))).status).toBe(1);
        expect((await scratch.sheaf(...words('--pattern', '{job}/{name}'))).status).toBe(2);
    });

    it('numbers by capture time, on from the last card, and only what is new', async () => {
        const options = ['--pattern', '{date:%Y-%m-%d}/{job}-{next:3}', '--job', 'J'];
        scratch.dir.write(['2023-01-01/J-007.NEF', '2023-01-01/K-500.NEF', 'other/J-900.NEF']);
        await importCard(...options);
        card.write({'0.JPG': jpeg(at('13:00'))});
        await importCard(...options);
        expect(scratch.dir.sub('2024-05-01').names()).toEqual(['J-008.JPG', 'J-009.DNG', 'J-009.JPG', 'J-009.xmp', 'J-010.JPG']);
        await scratch.json('rename', 'J-{next:3}', '2023-01-01/K-500.NEF');
        expect(scratch.dir.has('2023-01-01/J-008.NEF')).toBeTrue();
    });

    it('passes over what was imported and has gone, on request, until that import is undone', async () => {
        await importCard();
        await scratch.json('trash', 'b.JPG');
        await scratch.json('trash', '--only', 'image', 'a.JPG');
        card.rename('b.JPG', 'renamed.JPG');
        card.write({'c.JPG': jpeg(at('11:00', 'Else'))});
        // The record outlives the history.
        scratch.home.sub('.local/state/sheaf/history').names().forEach(name => scratch.home.remove(`.local/state/sheaf/history/${name}`));
        await importCard('--skip-known');
        expect(scratch.dir.names()).toEqual(['a.DNG', 'a.xmp', 'c.JPG']);
        await scratch.json('undo');
        expect((await importCard('--skip-known')).shots.map(({name}) => name)).toEqual(['c.JPG']);
        expect((await importCard()).shots.length).toBe(2);
    });
});
