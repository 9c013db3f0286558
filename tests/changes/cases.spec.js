// What other browsers got wrong, and their near relations, through the real command.
import {marksInText} from '../../src/metadata/xmp/xmpMarks.js';
import {LoopDisk} from '../support/disks.js';
import {dng, jpeg, ODD_NAMES, packet, rated} from '../support/fixtures.js';
import {output} from '../support/processes.js';
import {sheafAsUser, useScratch} from '../support/scratch.js';

describe('A change', () => {
    const scratch = useScratch();
    let dir, to;

    beforeEach(() => {
        [dir, to] = [scratch.dir, scratch.base.sub('to')];
    });

    async function succeeds(...words) {
        const {status, err} = await scratch.sheaf(...words);
        expect([status, err]).withContext(words.join(' ')).toEqual([0, '']);
    }

    async function isRefused(words, ...reasons) {
        const before = [dir.contents(), to.contents()];
        const {status, err} = await scratch.sheaf(...words);
        expect(status).withContext(words.join(' ')).toBe(1);
        reasons.forEach(reason => expect(err).toMatch(reason));
        expect([dir.contents(), to.contents()]).toEqual(before);
    }

    it('copies a.CR2.xmp as a.CR2.xmp, with times and permissions', async () => {
        dir.write(['a.CR2', 'a.CR2.xmp']);
        await output('chmod', '604', `${dir.path}/a.CR2`);
        await succeeds('copy', 'a.CR2', to.path);
        expect(to.contents()).toEqual(dir.contents());
        expect(await output('stat', '-c', '%a %y', `${to.path}/a.CR2`)).toBe(
            await output('stat', '-c', '%a %y', `${dir.path}/a.CR2`),
        );
    });

    it('moves all of a.HEIC, a.MOV and a.txt, and companions in subfolders', async () => {
        const before = dir.write(['a.HEIC', 'a.MOV', 'a.txt', 'CaptureOne/Settings1/a.HEIC.cos']).contents();
        await succeeds('move', 'a.MOV', 'a.txt', to.path);
        expect([to.contents(), dir.has('CaptureOne')]).toEqual([before, false]);
        await succeeds('undo');
        expect([dir.contents(), to.has('CaptureOne')]).toEqual([before, false]);
    });

    it('refuses a folder that does not exist, or is a file', async () => {
        dir.write(['a.jpg', 'b.jpg']);
        await isRefused(['move', 'a.jpg', 'b.jpg', 'nowhere'], /nowhere” does not exist/);
        await isRefused(['move', 'a.jpg', 'b.jpg'], /b\.jpg” is not a folder/);
    });

    it('refuses to rename two shots to one name', async () => {
        dir.write(['a.jpg', 'b.jpg', 'c.NEF']);
        await isRefused(
            ['rename', 'trip', 'a.jpg', 'b.jpg', 'c.NEF'], /both become “.*trip\.jpg/, /trip\.NEF” would merge/,
        );
    });

    it('swaps names, with their sidecars', async () => {
        const before = dir.write(['1.jpg', '1.xmp', '2.jpg', '2.jpg.xmp']).contents();
        await succeeds('rename', '{n}', '2.jpg', '1.jpg');
        expect(dir.contents()).toEqual({
            '2.jpg': '1.jpg',
            '2.xmp': '1.xmp',
            '1.jpg': '2.jpg',
            '1.jpg.xmp': '2.jpg.xmp',
        });
        await succeeds('undo');
        expect(dir.contents()).toEqual(before);
    });

    it('renames a.NEF.pp3 with a.NEF', async () => {
        dir.write(['a.NEF', 'a.NEF.pp3']);
        await succeeds('rename', 'b.jpg', 'a.NEF');
        expect(dir.contents()).toEqual({'b.NEF': 'a.NEF', 'b.NEF.pp3': 'a.NEF.pp3'});
    });

    it('fills a pattern from the camera’s data', async () => {
        dir.write({'a.jpg': jpeg({taken: '2024:05:01 12:30:00', model: 'X/1'}), 'b.jpg': 'no Exif'}).setTime(
            'b.jpg', 86400,
        );
        await succeeds('rename', '{date:%Y%m%d-%H%M} {camera} {{{n:3}}} {name}', 'a.jpg', 'b.jpg');
        expect(dir.names()).toEqual(['19700102-0000 unknown {002} b.jpg', '20240501-1230 X-1 {001} a.jpg']);
    });

    it('reports every problem at once', async () => {
        dir.write(['taken.jpg', 'side.jpg', 'side.xmp', 'merge.JPG', 'adopt.jpg', 'fine.jpg']);
        to.write(['taken.jpg', 'side.xmp', 'MERGE.CR2', 'adopt.jpg.pp3']);
        await isRefused(
            ['move', 'gone.jpg', 'taken.jpg', 'side.jpg', 'merge.JPG', 'adopt.jpg', 'fine.jpg', to.path],
            /gone\.jpg” does not exist/,
            /taken\.jpg” already exists/,
            /side\.xmp” already exists/,
            /merge.*MERGE\.CR2/,
            /adopt the unrelated/,
        );
    });

    it('refuses names that are too long, hidden, or leave the folder', async () => {
        dir.write(['a.jpg', 'a.jpg.pp3']);
        await isRefused(['rename', 'x'.repeat(250), 'a.jpg'], /\.pp3”: the name is too long/);
        await isRefused(['rename', '../a', 'a.jpg'], /leave the folder/);
        await isRefused(['rename', '{date:%Y/%m}', 'a.jpg'], /leave the folder/);
        await isRefused(['rename', '.a', 'a.jpg'], /hidden/);
    });

    it('refuses a copy onto itself, by way of a link too', async () => {
        dir.write(['a.jpg']);
        scratch.base.link('alias', 'photos');
        await isRefused(['copy', 'a.jpg', '../alias'], /onto itself/);
    });

    it('skips, or keeps both under one new stem', async () => {
        dir.write(['a.CR2', 'a.CR2.xmp', 'a-2.jpg']);
        to.write({'a.jpg': 'other'});
        await succeeds('copy', '--on-conflict', 'keep-both', 'a.CR2', 'a-2.jpg', to.path);
        expect(to.contents()).toEqual({
            'a.jpg': 'other',
            'a-2.jpg': 'a-2.jpg',
            'a-3.CR2': 'a.CR2',
            'a-3.CR2.xmp': 'a.CR2.xmp',
        });
        expect((await scratch.json('move', '--on-conflict=skip', 'a.CR2', to.path)).skipped.map(({name}) => name))
            .toEqual(['a.CR2']);
    });

    it('does not take the name of a shot that is skipped', async () => {
        const before = dir.write(['0.jpg', '1.jpg', '2.jpg']).contents();
        await succeeds('rename', '--on-conflict', 'skip', '{n}', '0.jpg', '1.jpg');
        expect(dir.contents()).toEqual(before);
    });

    it('changes nothing in a dry run', async () => {
        dir.write(['a.jpg']);
        expect((await scratch.json('move', '--dry-run', 'a.jpg', to.path)).shots)
            .toEqual([{
                name: 'a.jpg',
                status: 'planned',
                error: null,
                files: [{from: dir.uri('a.jpg'), to: to.uri('a.jpg')}],
            }]);
        expect([dir.names(), await scratch.json('history')]).toEqual([['a.jpg'], []]);
    });

    it('warns of members that were taken days apart', async () => {
        dir.write({'a.jpg': jpeg({taken: '2024:05:01 12:00:00'}), 'a.dng': dng({taken: '2023:01:01 12:00:00'})});
        expect((await scratch.sheaf('move', 'a.jpg', to.path)).err).toMatch(/more than a day apart/);
        expect(to.names()).toEqual(['a.dng', 'a.jpg']);
    });

    it('keeps a moved link’s picture within reach', async () => {
        dir.write(['originals/x.jpg']);
        dir.link('a.jpg', 'originals/x.jpg');
        await succeeds('move', 'a.jpg', to.path);
        expect([to.contents(), dir.names()]).toEqual([{'a.jpg': 'originals/x.jpg'}, ['originals/x.jpg']]);
    });

    it('refuses a shot whose members link to each other', async () => {
        dir.write(['a.CR2', 'a.CR2.xmp']).link('a.xmp', 'a.CR2.xmp');
        await isRefused(['rename', 'b', 'a.CR2'], /a\.xmp” is a link to another file of its shot/);
    });

    it('reads .. after a link as the shell does', async () => {
        to.write(['a.jpg', 'inner/x.txt']);
        dir.write(['a.jpg']).link('link', '../to/inner');
        await succeeds('delete', '--force', 'link/../a.jpg');
        expect([dir.has('a.jpg'), to.has('a.jpg')]).toEqual([true, false]);
    });

    it('takes only its own part of a split shot, by way of a link too', async () => {
        dir.write(['a.CR2', 'a.JPG']);
        scratch.base.link('alias', 'photos');
        scratch.home.write({
            '.config/glib-2.0/settings/keyfile': `[io/github/sheaf_photos/Sheaf]\nsplit-shots=['${dir.uri('a')}']\n`,
        });
        expect((await scratch.json('list', '../alias')).length).toBe(2);
        await succeeds('delete', '--force', '../alias/a.JPG');
        expect(dir.names()).toEqual(['a.CR2']);
    });

    it('takes any legal name to another disk, to the trash and back', async () => {
        const [{directory: disk}, before] = [
            await LoopDisk.make(scratch, scratch.base.sub('disk')),
            dir.write(ODD_NAMES.flatMap(name => [`${name}.jpg`, `${name}.xmp`])).contents(),
        ];
        await succeeds('move', '--', ...dir.names(), disk.path);
        expect(disk.contents()).toEqual(before);
        await succeeds('trash', ...disk.names().map(name => `${disk.path}/${name}`));
        await succeeds('undo');
        await succeeds('undo');
        expect([dir.contents(), disk.names()]).toEqual([before, []]);
    });

    it('refuses a disk with too little space', async () => {
        dir.write({'a.CR2': new Uint8Array(2 << 20)});
        to = await scratch.tmpfs('1m');
        await isRefused(['move', 'a.CR2', to.path], /too little space/);
    });

    it('is refused to a user who may not write or read, before anything moves', async () => {
        dir.write(['a.jpg', 'b.jpg', 'locked/c.jpg']);
        await output('chmod', '555', to.path, dir.path);
        await output('chmod', '000', `${dir.path}/b.jpg`, `${dir.path}/locked`);
        const moving = await sheafAsUser(scratch, 'move', 'a.jpg', to.path);
        expect([moving.status, moving.err.match(/is read-only/g).length]).toEqual([1, 2]);
        expect((await sheafAsUser(scratch, 'copy', 'a.jpg', 'b.jpg', scratch.home.path)).err).toMatch(
            /b\.jpg”: permission was denied/,
        );
        const listing = await sheafAsUser(scratch, 'list', '--recursive', '.');
        expect([listing.status, listing.out]).toEqual([0, 'a.jpg\tjpg\nb.jpg\tjpg\n']);
        expect(listing.err).toMatch(/locked”: permission was denied/);
        expect([to.names(), scratch.home.has('a.jpg')]).toEqual([[], false]);
    });

    describe('to the trash', () => {
        it('can be undone, on a second file system too', async () => {
            for (const folder of [dir, (await LoopDisk.make(scratch, scratch.base.sub('disk'))).directory.sub('x')]) {
                const before = folder.write(['a.JPG', 'a.CR2']).contents();
                await succeeds('trash', `${folder.path}/a.JPG`);
                expect(folder.names()).toEqual([]);
                await succeeds('undo');
                expect(folder.contents()).toEqual(before);
            }
        });

        it('leaves notes by which other programs restore it', async () => {
            dir.write(['a b%.jpg']);
            await succeeds('trash', 'a b%.jpg');
            expect(scratch.home.text('.local/share/Trash/info/a b%.jpg.trashinfo'))
                .toMatch(
                    new RegExp(
                        `^\\[Trash Info]\nPath=${dir.path}/a%20b%25.jpg\nDeletionDate=\\d{4}-[\\d-]+T[\\d:]+\n$`,
                    ),
                );
            await succeeds('undo');
            expect(scratch.home.names().filter(name => name.includes('Trash'))).toEqual([]);
        });

        it('gives back the later of two files of one name, and never over it the earlier', async () => {
            for (const contents of ['first', 'second']) {
                dir.write({'a.jpg': contents});
                await succeeds('trash', 'a.jpg');
            }
            await succeeds('undo');
            expect(dir.contents()).toEqual({'a.jpg': 'second'});
            await isRefused(['undo'], /already exists/);
        });

        it('never falls back to deleting', async () => {
            const disk = (await scratch.tmpfs()).write(['a.jpg', '.Trash-0']);
            await isRefused(['trash', `${disk.path}/a.jpg`], /There is no trash/);
            expect(disk.has('a.jpg')).toBeTrue();
        });

        it('of only the RAW takes its companions, and keeps the marks', async () => {
            const before = dir.write({
                'a.CR2': '',
                'a.JPG': '',
                'a.CR2.pp3': '',
                'a.txt': '',
                'a.CR2.xmp': packet('xmp:Rating="4" xmp:Label="Red"'),
            }).contents();
            await succeeds('trash', '--only', 'raw', 'a.JPG');
            expect([dir.names(), marksInText(dir.text('a.JPG.xmp'))]).toEqual([['a.JPG', 'a.JPG.xmp', 'a.txt'], {
                rating: 4,
                label: 'red',
            }]);
            await isRefused(['trash', '--only', 'image', 'a.JPG'], /no photo left/);
            await succeeds('undo');
            expect(dir.contents()).toEqual(before);
        });

        it('of only the RAW keeps stars that were inside it, or newer than those that remain', async () => {
            dir.write({
                'a.dng': dng({xmp: rated(3)}),
                'a.jpg': jpeg(),
                'b.CR2': '',
                'b.jpg': '',
                'b.xmp': rated(1),
                'b.CR2.xmp': rated(5),
            }).setTime('b.xmp', 1000);
            await output('chmod', '640', `${dir.path}/b.xmp`);
            await succeeds('trash', '--only', 'raw', 'a.jpg', 'b.jpg');
            expect(dir.names()).toEqual(['a.jpg', 'a.jpg.xmp', 'b.jpg', 'b.xmp']);
            expect((await scratch.json('list', '.')).map(({rating}) => rating)).toEqual([3, 5]);
            expect(await output('stat', '-c', '%a', `${dir.path}/b.xmp`)).toBe('640\n');
        });

        it('of only the RAW writes through a sidecar that is a link', async () => {
            to.write({'real.xmp': rated(1)}).setTime('real.xmp', 1000);
            dir.write({'a.CR2': '', 'a.jpg': '', 'a.CR2.xmp': rated(5)}).link('a.xmp', `${to.path}/real.xmp`);
            await succeeds('trash', '--only', 'raw', 'a.jpg');
            expect([to.contents(), await output('readlink', `${dir.path}/a.xmp`)])
                .toEqual([{'real.xmp': rated(5)}, `${to.path}/real.xmp\n`]);
        });
    });

    it('keeps the source where the disk reports a failed write once, early in a long copy', async () => {
        dir.write(['b.jpg']);
        await output('truncate', '--size', '70M', `${dir.path}/a.mov`);
        const bin = scratch.base.sub('bin').write({sync: `#!/bin/sh
            case "$*" in *.tmp*) mkdir "$0.told" 2> /dev/null && echo 'Input/output error' >&2 && exit 1;; esac
            exec /bin/sync "$@"`});
        await output('chmod', '+x', `${bin.path}/sync`);
        scratch.env.PATH = `${bin.path}:/usr/bin:/bin`;
        const disk = await scratch.tmpfs('100m');
        const {status, err} = await scratch.sheaf('move', 'a.mov', 'b.jpg', disk.path);
        expect([status, dir.names(), disk.names()]).toEqual([1, ['a.mov', 'b.jpg'], []]);
        expect(err).toContain('Cannot write to the disk: Input/output error');
    });

    it('deletes only with --force, and for good', async () => {
        dir.write(['a.jpg', 'a.xmp', 'b.jpg']);
        expect((await scratch.sheaf('delete', 'a.jpg')).status).toBe(2);
        await succeeds('delete', '--force', 'a.jpg');
        expect(dir.names()).toEqual(['b.jpg']);
        await isRefused(['undo'], /nothing to undo/);
    });

    describe('that is undone', () => {
        it('takes a sidecar made since along', async () => {
            dir.write(['a.jpg']);
            await succeeds('rename', 'b', 'a.jpg');
            await succeeds('rate', '3', 'b.jpg');
            await succeeds('undo');
            expect(dir.names()).toEqual(['a.jpg', 'a.jpg.xmp']);
        });

        it('never removes a copy that was edited, even with its time put back', async () => {
            dir.write({'a.jpg': 'one'});
            await succeeds('copy', 'a.jpg', to.path);
            to.write({'a.jpg': 'two'});
            await isRefused(['undo'], /has been edited/);
            await output('touch', '-r', `${dir.path}/a.jpg`, `${to.path}/a.jpg`);
            await isRefused(['undo'], /changed while it was being worked on/);
        });

        it('never moves another file that has taken the name', async () => {
            dir.write(['a.jpg']);
            await succeeds('move', 'a.jpg', to.path);
            to.write({'a.jpg': 'a stranger'});
            await isRefused(['undo'], /not the file that was put there/);
        });

        it('never removes a copy to which its original has become a link', async () => {
            dir.write(['a.jpg']);
            await succeeds('copy', 'a.jpg', to.path);
            dir.remove('a.jpg');
            dir.link('a.jpg', '../to/a.jpg');
            await isRefused(['undo'], /only copy/);
        });

        it('never removes what has become the only copy, and can be forgotten', async () => {
            dir.write(['a.jpg']);
            await succeeds('copy', 'a.jpg', to.path);
            dir.remove('a.jpg');
            await isRefused(['undo'], /only copy/);
            await succeeds('undo', '--forget');
            expect([await scratch.json('history'), to.names()]).toEqual([[], ['a.jpg']]);
        });
    });
});
