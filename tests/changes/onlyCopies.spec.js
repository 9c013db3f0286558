// Cards that are reused, and disks that lie: nothing goes unasked unless its bytes have just been seen elsewhere.
import GLib from 'gi://GLib';

import {LoopDisk} from '../support/disks.js';
import {sheafWithFault} from '../support/faults.js';
import {isRoot, output, run} from '../support/processes.js';
import {sheafAsUser, useScratch} from '../support/scratch.js';

const NAMES = ['1.CR2', '1.WAV', '2.CR2', '2.WAV'];

describe('A card that is used again', () => {
    const scratch = useScratch();
    let card, round;

    /** With the same names, sizes and times each time. */
    function shoot(day) {
        card.write(Object.fromEntries(NAMES.map(name => [name, `${day} ${name}`])));
        NAMES.forEach(name => card.setTime(name, 1e9));
        return card.contents();
    }

    beforeEach(async () => {
        [card, round] = [await scratch.tmpfs(), 0];
    });

    /** Stops the command at each call in turn. `check` gets the destination, and what was in it at that moment. */
    async function atEveryCall(wordsFor, meanwhile, check) {
        let at = 0;
        for (let struck = true; struck; at++) {
            const to = scratch.dir.sub(String(round++));
            scratch.env.HOME = scratch.home.sub(String(round)).path;
            shoot('Mon');
            let held = {};
            const result = await sheafWithFault(scratch, wordsFor(to), {at, root: to.path, meanwhile() {
                held = to.contents();
                return meanwhile();
            }});
            struck = result.struck;
            if (struck)
                await check(to, held, result, `call ${at}`);
        }
        expect(at).toBeGreaterThan(10);
    }

    const importing = to => ['import', '--pattern', '{name}', card.path, to.path];
    const wholeIn = files => Object.values(files).filter(text => /^Mon \d\.\w{3}$/.test(text)).sort();
    const shotsIn = files =>
        ['1', '2'].filter(stem => wholeIn(files).filter(text => text.includes(`${stem}.`)).length === 2);

    for (const [name, wordsFor] of Object.entries({
        import: importing,
        move: to => ['move', ...NAMES.map(file => `${card.path}/${file}`), to.path],
    })) {
        it(`costs a killed ${name} nothing that had arrived`, () => atEveryCall(wordsFor, () => 'KILL', async (to, held, _result, context) => {
            const later = shoot('Tue');
            await scratch.sheaf('history');
            expect(wholeIn(to.contents())).withContext(context).toEqual(wholeIn(held));
            expect(to.names().filter(file => !file.endsWith('.partial'))).withContext(context)
                .toEqual(shotsIn(held).flatMap(stem => [`${stem}.CR2`, `${stem}.WAV`]));
            expect(card.contents()).withContext(context).toEqual(jasmine.objectContaining(later));
        }));
    }

    it('never lends its files to a shot from the card that was there a moment before', async () => {
        const other = await scratch.tmpfs();
        NAMES.forEach(name => other.write({[name]: `Tue ${name}`}).setTime(name, 1e9));
        await atEveryCall(importing, () => output('mount', '--bind', other.path, card.path), async (to, _held, _result, context) => {
            await output('umount', card.path);
            for (const stem of ['1', '2'].filter(each => to.has(`${each}.CR2`)))
                expect(to.text(`${stem}.WAV`).slice(0, 3)).withContext(context).toBe(to.text(`${stem}.CR2`).slice(0, 3));
        });
    });

    it('never mixes two shots that trade names during an import', () => {
        const swapNames = () => ['CR2', 'WAV'].forEach(kind =>
            [[1, 3], [2, 1], [3, 2]].forEach(([from, to]) => card.rename(`${from}.${kind}`, `${to}.${kind}`)));
        return atEveryCall(importing, swapNames, (to, _held, _result, context) => {
            for (const stem of ['1', '2'].filter(each => to.has(`${each}.CR2`)))
                expect(to.text(`${stem}.WAV`)).withContext(context).toBe(to.text(`${stem}.CR2`).replace('CR2', 'WAV'));
        });
    });

    it('is judged and copied as one card, or else not imported', async () => {
        const other = await scratch.tmpfs();
        for (const [disk, day] of [[card, 'Mon'], [other, 'Tue']])
            ['1.CR2', '1.JPG'].forEach(name => disk.write({[name]: `${day} ${name}`}).setTime(name, 1e9));
        let at = 0;
        for (let struck = true; struck; at++) {
            // An earlier import has brought half of the first card's shot.
            const to = scratch.dir.sub(String(at)).write({'1.JPG': 'Mon 1.JPG'});
            const meanwhile = () => output('mount', '--bind', other.path, card.path);
            ({struck} = await sheafWithFault(scratch, importing(to), {at, meanwhile}));
            if (struck)
                await output('umount', card.path);
            for (const raw of to.names().filter(name => name.endsWith('.CR2')))
                expect(to.contents()[raw.replace('CR2', 'JPG')]).withContext(`call ${at}`).toBe(to.text(raw).replace('CR2', 'JPG'));
        }
        expect(at).toBeGreaterThan(10);
    });

    it('never has half a shot imported beside copies that an undo has just removed', async () => {
        card.write({'1.CR2': 'raw', '1.JPG': 'picture'});
        let at = 0;
        for (let struck = true; struck; at++) {
            const to = scratch.dir.sub(String(at)).write(card.contents());
            const meanwhile = () => to.names().forEach(name => to.remove(name));
            ({struck} = await sheafWithFault(scratch, importing(to), {at, meanwhile}));
            expect([[], card.names()]).withContext(`call ${at}`).toContain(to.names());
        }
        expect(at).toBeGreaterThan(4);
    });

    it('has no part imported again of a shot that it holds twice, once with a file that cannot be read', async () => {
        const [from, names] = [scratch.base.sub('twice'), ['1.CR2', '1.JPG']];
        for (const [folder, stem] of [[from, '1'], [from, '2'], [scratch.dir, '1']]) {
            for (const kind of ['CR2', 'JPG'])
                folder.write({[`${stem}.${kind}`]: kind}).setTime(`${stem}.${kind}`, 1e9);
        }
        const words = ['import', '--pattern', '{name}', from.path, scratch.dir.path];
        const {status, err} = await sheafWithFault(scratch, words, {fault: 'read', at: 0, root: `${from.path}/1.CR2`});
        expect([status, err, scratch.dir.names()]).toEqual([1, jasmine.stringContaining('1.CR2'), names]);
    });

    it('is not imported from while a shot is half way onto it', async () => {
        const from = scratch.base.sub('from').write(['9.CR2', '9.WAV']);
        let refusals = 0;
        for (let at = 0; refusals === 0 && from.names().length > 0; at++) {
            await sheafWithFault(scratch, ['copy', `${from.path}/9.CR2`, card.path], {at, root: card.path, async meanwhile() {
                if (card.has('9.CR2') !== card.has('9.WAV'))
                    refusals += (await scratch.sheaf(...importing(scratch.dir))).status;
                if (card.has('9.CR2') && card.has('9.WAV'))
                    from.names().forEach(name => from.remove(name));
            }});
            card.names().forEach(name => card.remove(name));
        }
        expect([refusals, scratch.dir.names()]).toEqual([1, []]);
    });

    it('is neither waited for nor claimed by an import that was pulled out, and the next goes on from there', async () => {
        const away = scratch.base.sub('away');
        scratch.onDone(() => run(['umount', away.path]));
        await output('mount', '--bind', card.path, away.path);
        const pull = () => output('umount', '--lazy', card.path);
        await atEveryCall(importing, pull, async (to, held, {status, err}, context) => {
            const arrived = shotsIn(to.contents()).filter(stem => to.has(`${stem}.CR2`));
            expect(status === 0 ? arrived.length : err).withContext(context)
                .toEqual(status === 0 ? 2 : jasmine.stringMatching(/no longer connected/));
            expect(wholeIn(to.contents())).withContext(context).toEqual(jasmine.arrayContaining(wholeIn(held)));
            expect((await scratch.sheaf('history')).err).withContext(context).toBe('');
            await output('mount', '--bind', away.path, card.path);
            expect((await scratch.json(...importing(to))).skipped.length).withContext(context).toBe(arrived.length);
            expect(to.contents()).withContext(context).toEqual(card.contents());
        });
    });

    it('does not let the undo of an import or a copy take the only copies', async () => {
        for (const words of [importing, to => ['copy', `${card.path}/1.CR2`, `${card.path}/2.CR2`, to.path]]) {
            const [to, before] = [scratch.dir.sub(String(round++)), shoot('Mon')];
            await scratch.json(...words(to));
            shoot('Tue');
            const {status, err} = await scratch.sheaf('undo');
            expect([status, err, to.contents()]).toEqual([1, jasmine.stringMatching(/only copy/), before]);
            shoot('Mon');
            card.write({'1.WAV': 'Mon again'});
            await scratch.sheaf('undo', '--on-conflict', 'skip');
            expect(to.names()).toEqual(['1.CR2', '1.WAV']);
        }
    });

    it('is not taken for the card on which a rename was killed', async () => {
        const before = shoot('Mon');
        const words = ['rename', 'x{name}', `${card.path}/1.CR2`];
        await sheafWithFault(scratch, words, {fault: 'kill', at: 1, root: card.path});
        const other = scratch.base.sub('other').write(['x1.CR2']);
        const disk = await scratch.tmpfs();
        await output('cp', `${other.path}/x1.CR2`, disk.path);
        await output('mount', '--bind', disk.path, card.path);
        expect([(await scratch.sheaf('history')).err, card.names()])
            .toEqual([jasmine.stringMatching(/not be put right yet/), ['x1.CR2']]);
        await output('umount', card.path);
        await scratch.sheaf('history');
        expect(card.contents()).toEqual(before);
    });
});

describe('A disk that fails as it stores', () => {
    const scratch = useScratch();

    async function moveToIt(tools) {
        const bin = scratch.base.sub('bin');
        await tools(bin);
        scratch.env.PATH = `${bin.path}:/usr/bin:/bin`;
        // It has less room behind it than it claims.
        const {directory} = await LoopDisk.make(scratch, scratch.base.sub('disk'), {
            images: await scratch.tmpfs('8m'), size: '100M', mkfs: ['mkfs.ext4', '-q', '-O', '^has_journal'],
        });
        await output('dd', 'if=/dev/urandom', `of=${scratch.dir.path}/a.CR2`, 'bs=1M', 'count=16');
        await output('chmod', 'a-w', `${scratch.dir.path}/a.CR2`);
        const before = scratch.dir.contents();
        const {status, err} = await sheafAsUser(scratch, 'move', 'a.CR2', directory.path);
        expect([status, scratch.dir.contents()]).toEqual([1, before]);
        return err;
    }

    it('keeps the source, with GNU’s tools', async () => {
        expect(await moveToIt(() => {})).toMatch(/Cannot write to the disk/);
    });

    it('keeps the source, with uutils’', async () => {
        const paths = (await run(['dpkg', '--listfiles', 'rust-coreutils'])).out.match(/^\S*bin\/\S*\/(sync|dd)$/gm);
        if (!paths)
            pending('uutils’ coreutils are not installed');
        expect(await moveToIt(bin => paths.forEach(path => bin.link(path.split('/').at(-1), path))))
            .toMatch(/Cannot write to the disk/);
    });

    it('keeps the source, with tools that never complain', async () => {
        expect(await moveToIt(bin => ['sync', 'dd'].forEach(name => bin.link(name, '/bin/true'))))
            .toMatch(GLib.fsync ? /Cannot write to the disk/ : /Nothing was removed/);
    });
});

describe('The trash', () => {
    const scratch = useScratch();

    it('takes nothing that the desktop’s Trash would not show', async () => {
        const {directory: ext} = await LoopDisk.make(scratch, scratch.base.sub('ext'));
        const [bound, inner] = [scratch.base.sub('bound'), ext.sub('inner')];
        const folders = [await scratch.tmpfs(), bound, inner];
        for (const target of [bound, inner]) {
            await output('mount', '--bind', ext.sub(`${target === bound}`).path, target.path);
            scratch.onDone(() => run(['umount', target.path]));
        }
        if (isRoot && /btrfs/.test(await output('cat', '/proc/filesystems'))) {
            const {directory} = await LoopDisk.make(
                scratch, scratch.base.sub('btrfs'), {mkfs: ['mkfs.btrfs', '-q'], size: '130M'},
            );
            await output('btrfs', 'subvolume', 'create', `${directory.path}/nested`);
            folders.push(directory.sub('nested'));
        }
        for (const folder of folders) {
            const {status, err} = await scratch.sheaf('trash', `${folder.write(['a.jpg']).path}/a.jpg`);
            expect([status, err, folder.names()]).withContext(folder.path)
                .toEqual([1, jasmine.stringMatching(/no trash/), ['a.jpg']]);
        }
    });
});
