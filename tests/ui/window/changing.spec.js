import {useApp} from '../../support/app.js';
import {dng, plain, rated} from '../../support/fixtures.js';
import {output, start, until} from '../../support/processes.js';
import {SshServer} from '../../support/sshServer.js';

describe('In the window, a change', () => {
    const scratch = useApp();
    const holds = (folder, ...names) =>
        until(() => folder.names().join() === names.join(), () => `${names}, not ${folder.names()}`);

    beforeEach(() => {
        scratch.dir.write({'a.jpg': plain(0xff0000), 'a.dng': dng(), 'a.xmp': rated(2), 'b.jpg': plain(0x00ff00)});
    });

    async function openWithFirstSelected(words) {
        const app = await scratch.open(words);
        await app.showsShots('a', 'b');
        await app.press('Home');
        await app.shows('1 selected');
        return app;
    }

    it('trashes with an Undo toast, and deletes only behind a question', async () => {
        const app = await openWithFirstSelected();
        await app.press('Delete');
        await app.shows('Moved “a” to the trash');
        expect(scratch.dir.names()).toEqual(['b.jpg']);
        await app.pointer(await app.middleOf('Undo'), 'click 1');
        await app.shows('Undone: Trashing of 1 Shot');
        await app.showsShots('a', 'b');
        await app.activate('trash-raw');
        await app.shows('a, JPEG, 2 stars');
        await app.press('shift+Delete');
        await app.answer('Permanently Delete “a”?', 'Return');
        await app.backInWindow();
        expect(scratch.dir.names()).toEqual(['a.jpg', 'a.xmp', 'b.jpg']);
        await app.press('shift+Delete');
        await app.answer('Permanently Delete “a”?', 'alt+d');
        await holds(scratch.dir, 'b.jpg');
    });

    it('renames one shot, and several with a preview that marks conflicts', async () => {
        const app = await openWithFirstSelected();
        await app.press('F2');
        await app.focusOn('Rename Shot');
        await app.type('{x}\n');
        await app.showsShots('b', '{x}');
        await app.backInWindow();
        await app.press('ctrl+a', 'F2');
        await app.focusOn('Rename 2 Shots');
        await app.type('trip');
        await app.shows('⚠ trip.dng');
        await app.type('{n:2}');
        await app.shows('trip02.dng');
        await app.press('Return');
        await holds(scratch.dir, 'trip01.jpg', 'trip02.dng', 'trip02.jpg', 'trip02.xmp');
    });

    it('cuts and pastes with other programs, and asks about conflicts', async () => {
        const [app, other] = [
            await openWithFirstSelected(),
            scratch.base.sub('other').write(['a.NEF', 'a.NEF.pp3', 'b.jpg']),
        ];
        await app.press('ctrl+x');
        await app.shows('1 shot will be moved when pasted');
        expect(await output('xclip', '-o', '-selection', 'clipboard', '-t', 'x-special/gnome-copied-files'))
            .toBe(['cut', ...['a.dng', 'a.jpg', 'a.xmp'].map(name => scratch.dir.uri(name))].join('\n'));

        const owner = start(['xclip', '-quiet', '-selection', 'clipboard', '-t', 'x-special/gnome-copied-files'], {
            input: `cut\n${other.uri('a.NEF')}\n${other.uri('b.jpg')}`,
        });
        scratch.onDone(() => owner.process.force_exit());
        await until(async () =>
            (await output('xclip', '-o', '-selection', 'clipboard', '-t', 'x-special/gnome-copied-files')).includes(
                'other',
            ),
        );
        await app.press('ctrl+v');
        await app.answer(/already has a shot named “a”/, 'alt+k');
        await app.answer(/already has a shot named “b”/, 'alt+s');
        await holds(other, 'b.jpg');
        await app.showsShots('a', 'a-2', 'b');
    });

    it('settles every conflict with one answer, and asks before trashing more pictures than the JPEG', async () => {
        const other = scratch.base.sub('other').write(['a.jpg', 'b.jpg']);
        scratch.dir.write(['a.tif']);
        const app = await openWithFirstSelected();
        await app.press('ctrl+a');
        await app.shows('2 selected');
        await app.activate('copy-to-folder', other.root);
        await app.answer('Do the same for all 2 conflicts', 'alt+a', 'alt+k');
        await holds(other, 'a-2.dng', 'a-2.jpg', 'a-2.tif', 'a-2.xmp', 'a.jpg', 'b-2.jpg', 'b.jpg');
        await app.backInWindow();
        await app.activate('trash-image');
        await app.answer('a.tif', 'alt+m');
        await holds(scratch.dir, 'a.dng', 'a.xmp', 'b.jpg');
    });

    it('makes a folder, and takes whole shots dragged onto it', async () => {
        const app = await openWithFirstSelected();
        await app.press('ctrl+shift+n');
        await app.answer('New Folder', ...'keep', 'Return');
        await app.backInWindow();
        const [[x, y], target] = [await app.middleOf(/^a,/), await app.middleOf('keep')];
        await app.pointer(
            [x, y], 'mousedown 1', [x - 20, y], [x - 60, y], [target[0] + 10, target[1]], target, target, 'mouseup 1',
        );
        await holds(scratch.dir, 'b.jpg', 'keep/a.dng', 'keep/a.jpg', 'keep/a.xmp');
        await app.showsShots('b');
    });

    it('cleans up orphans', async () => {
        scratch.dir.write(['lost.CR2.xmp', 'notes.txt']);
        const app = await openWithFirstSelected();
        await app.activate('orphans');
        await app.answer('lost.CR2.xmp', 'alt+m');
        await holds(scratch.dir, 'a.dng', 'a.jpg', 'a.xmp', 'b.jpg', 'notes.txt');
    });

    describe('on a server', () => {
        let server;

        beforeEach(async () => {
            server = await new SshServer(scratch.base.sub('keys')).start();
            scratch.onDone(() => server.kill());
        });

        it('works as on a disk, asks before deleting, and never freezes the window', async () => {
            const app = await openWithFirstSelected([server.uriOf(scratch.dir)]);
            await app.showsColour('green', /^b,/);
            await app.press('5', 'Return');
            await app.showsColour('red');
            await until(() => scratch.dir.text('a.xmp') === rated(5));
            await app.press('Delete');
            await app.answer(/3 files will be deleted/, 'Escape');
            await app.backInWindow();
            expect(scratch.dir.names().length).toBe(4);

            await server.signal('STOP');
            await app.press('m', 'Right', 'Escape', 'ctrl+r', 'alt+Up');
            await app.shows('Loading…');
            await app.press('ctrl+l');
            await app.type(`${scratch.dir.path}\n`);
            await app.showsColour('green', /^b,/);
        });

        it('ends a day’s work: import, cull, compare, trash the rejects, undo, rename, and move', async () => {
            const day = {taken: '2024:05:01 12:00:00'};
            const [card, archive] = [scratch.base.sub('card'), scratch.base.sub('archive')];
            for (const [index, colour] of [0xff0000, 0x00ff00, 0x0000ff, 0xffff00].entries())
                card.write({[`DCIM/P${index}.JPG`]: plain(colour, day), [`DCIM/P${index}.DNG`]: dng(day)});
            const [before, shoot] = [card.contents(), scratch.home.sub('Pictures/2024/2024-05-01')];
            scratch.settings('auto-advance=true');
            const app = await scratch.open([card.path]);

            await app.press('ctrl+shift+i');
            await app.answer('4 new shots, 0 already imported', 'alt+i');
            await app.answer(/^4 shots arrived/, 'Return');
            await app.showsShots('P0', 'P1', 'P2', 'P3');
            await app.backInWindow();
            await app.pointer(await app.middleOf('Remove “Last Import”'), 'click 1');
            await app.stopsShowing('Remove “Last Import”');
            shoot.write({'visitor.jpg': plain(0)});
            await app.shows('5 shots, 9 files');
            await app.press('Home', 'Return');
            for (const [colour, key] of [['red', '4'], ['green', 'x']]) {
                await app.showsColour(colour);
                await app.press(key);
            }
            await app.showsColour('blue');
            await app.press('c');
            await app.showsColour('yellow', [0.75, 0.5]);
            shoot.remove('visitor.jpg');
            await app.press('x', '5', 'Escape', 'ctrl+BackSpace');
            await app.shows('Moved 2 shots to the trash');
            await app.showsShots('P0', 'P3');
            await app.press('ctrl+z');
            await app.showsShots('P0', 'P1', 'P2', 'P3');

            await app.activate('filter-rating', '4');
            await app.showsShots('P0', 'P3');
            await app.press('ctrl+a', 'F2');
            await app.focusOn('Rename 2 Shots');
            await app.type('best-{n}\n');
            await app.showsShots('best-1', 'best-2');
            await app.shows('2 selected');
            await app.activate('move-to-folder', server.uriOf(archive));
            await app.shows('Moved 2 shots');
            expect(archive.names()).toEqual(
                ['1', '2'].flatMap(n => ['DNG', 'JPG', 'xmp'].map(extension => `best-${n}.${extension}`)),
            );
            expect([archive.contents()['best-2.JPG'], card.contents()]).toEqual([before['DCIM/P3.JPG'], before]);
            expect([...new Set(shoot.names().map(name => name.split('.')[0]))]).toEqual(['P1', 'P2']);
        });
    });
});
