import {sheafWithFault} from '../support/faults.js';
import {dng, jpeg, picture} from '../support/fixtures.js';
import {isRoot, output, run} from '../support/processes.js';
import {sheafAsUser, useScratch} from '../support/scratch.js';

const MAY_DAY = {taken: '2024:05:01 12:00:00'};

describe('An import', () => {
    const scratch = useScratch();
    let card;
    const importCard = (...words) => scratch.json('import', ...words, card.path, '.');

    beforeEach(() => {
        card = scratch.base.sub('card').write({
            'DCIM/100/a.JPG': jpeg(MAY_DAY),
            'DCIM/100/a.DNG': dng(MAY_DAY),
            'DCIM/100/a.WAV': 'note',
            'DCIM/101/b.JPG': jpeg({taken: '2025:01:02 03:00:00'}),
            'MISC/x.dat': '',
        });
    });

    it('copies whole shots into dated folders, never changes the card, and can be undone', async () => {
        const before = card.contents();
        await importCard();
        expect(scratch.dir.names()).toEqual([
            '2024/2024-05-01/a.DNG', '2024/2024-05-01/a.JPG', '2024/2024-05-01/a.WAV', '2025/2025-01-02/b.JPG',
        ]);
        await scratch.json('undo');
        expect([scratch.dir.has('2024'), card.contents()]).toEqual([false, before]);
    });

    it('brings what it can read, and fails for the rest', async () => {
        card.write(['DCIM/100/.comments/a.JPG.xml', 'lost+found/x']);
        await output('chmod', '0', ...['DCIM/101', 'DCIM/100/.comments', 'lost+found'].map(name => `${card.path}/${name}`));
        const {status, err} = await sheafAsUser(scratch, 'import', '--pattern', '{name}', card.path, '.');
        expect([status, scratch.dir.names()]).toEqual([1, ['a.DNG', 'a.JPG', 'a.WAV']]);
        expect(err.match(/DCIM[^”]*|lost/g).sort()).toEqual(['DCIM/100/.comments', 'DCIM/101']);
    });

    it('fails for a folder whose listing a bad sector cuts short', async () => {
        const bad = {fault: 'folder', root: `${card.path}/DCIM/101`};
        const {status, err, out} = await sheafWithFault(
            scratch, ['import', '--pattern', '{name}', card.path, scratch.dir.path], bad,
        );
        expect([status, scratch.dir.names()]).toEqual([1, ['a.DNG', 'a.JPG', 'a.WAV']]);
        expect([err, out]).toEqual([
            /101”: it could not be read to its end/, /Stayed behind: .*101”/,
        ].map(each => jasmine.stringMatching(each)));
        expect((await sheafWithFault(scratch, ['list', bad.root], bad)).status).toBe(1);
    });

    it('accounts for every file that it leaves, but for housekeeping', async () => {
        const left = ['DCIM/100/.hidden.JPG', 'DCIM/100/lost.xmp', 'DCIM/100/memo.WAV', 'PRIVATE/CLIP/1.XYZ'];
        card.write([
            ...left, 'DCIM/100/a.ORI', 'DCIM/100/c.MXF', 'DCIM/100/CaptureOne/Settings1/a.JPG.cos', 'DCIM/CANONMSC/M01.CTG',
            'NIKON001.DSC', 'PRIVATE/M4ROOT/THMBNL/C1T01.JPG', 'PRIVATE/M4ROOT/MEDIAPRO.XML', '.Trashes/1.JPG', 'DCIM/.DS_Store',
            '@eaDir/a.JPG/THUMB.jpg', '$RECYCLE.BIN/x.JPG', ...[1, 2, 3, 4].map(n => `DCIM/${n}.ABC`),
        ]);
        const {leftBehind} = await importCard('--dry-run');
        expect(leftBehind.map(({uri}) => uri.slice(card.root.length + 1)).filter(name => !name.endsWith('ABC')).sort())
            .toEqual(left);
        const {status, out} = await scratch.sheaf('import', '--pattern', '{name}', card.path, '.');
        expect([status, out.match(/^Stayed behind/gm).length]).toEqual([0, 5]);
        expect(out).toContain('4 ABC files, such as');
        expect(scratch.dir.names())
            .toEqual(['CaptureOne/Settings1/a.JPG.cos', 'a.DNG', 'a.JPG', 'a.ORI', 'a.WAV', 'b.JPG', 'c.MXF']);
        card.write({'DCIM/100/a.WAV': 'recorded again'});
        expect((await importCard('--pattern', '{name}')).leftBehind)
            .toContain({uri: card.uri('DCIM/100/a.WAV'), reason: 'differs'});
    });

    it('brings what a camera wrote to two cards as one shot, and another camera’s namesake as another', async () => {
        const [ours, theirs] = ['Ours', 'Theirs'].map(model => ({...MAY_DAY, model}));
        card = scratch.base.sub('cards').write({
            '1/a.DNG': dng(ours), '2/a.JPG': jpeg(ours), '2/a.WAV': 'note',
            '3/a.JPG': jpeg(ours), '4/a.DNG': dng(theirs),
            '1/b.DNG': dng(ours), '2/b.JPG': jpeg({...ours, taken: '2024:05:01 12:00:09'}),
        });
        const expected = ['a-2.DNG', 'a.DNG', 'a.JPG', 'a.WAV', 'b-2.JPG', 'b.DNG'];
        for (const folder of ['', ...'1234', '']) {
            const to = scratch.dir.sub(folder ? 'in turn' : 'together');
            await scratch.json('import', '--pattern', '{name}', `${card.path}/${folder}`, to.path);
        }
        expect(['together', 'in turn'].map(name => scratch.dir.sub(name).names())).toEqual([expected, expected]);
    });

    it('refuses a pattern that leads into the source', async () => {
        const before = card.contents();
        const {status, err} = await scratch.sheaf(
            'import', '--pattern', 'card/new/{name}', card.path, scratch.base.path,
        );
        expect([status, card.contents()]).toEqual([1, before]);
        expect(err).toMatch(/card\/new” is inside the source/);
    });

    it('copies nothing twice, even after the copies were rated or renamed', async () => {
        await importCard();
        await scratch.json('rate', '4', '2024/2024-05-01/a.JPG');
        await scratch.json('rename', 'best', '2025/2025-01-02/b.JPG');
        const before = scratch.dir.contents();
        const {shots, skipped} = await importCard();
        expect([shots, skipped.length, scratch.dir.contents()]).toEqual([[], 2, before]);
    });

    it('keeps the same name with other content as a separate shot, once', async () => {
        card.write({'DCIM/102/a.JPG': jpeg(MAY_DAY, picture(600, 400, [0]))});
        await importCard('--pattern', 'in/{name}');
        await importCard('--pattern', 'in/{name}');
        expect(scratch.dir.names()).toEqual(['in/a-2.JPG', 'in/a.DNG', 'in/a.JPG', 'in/a.WAV', 'in/b.JPG']);
    });

    it('brings a member that is missing to the shot that is there', async () => {
        await importCard('--pattern', '{name}');
        scratch.dir.remove('a.DNG');
        expect((await importCard('--pattern', '{name}')).shots.flatMap(({files}) => files.map(({to}) => to))).toEqual([
            scratch.dir.uri('a.DNG'),
        ]);
    });

    it('brings a voice note that was recorded since', async () => {
        await importCard('--pattern', '{name}');
        card.write(['DCIM/101/b.WAV']);
        await importCard('--pattern', '{name}');
        expect(scratch.dir.text('b.WAV')).toBe('DCIM/101/b.WAV');
    });

    it('never joins an unrelated shot with a member whose copy was edited', async () => {
        await importCard('--pattern', '{name}');
        scratch.dir.write({'a.JPG': 'edited', 'a-2.CR2': 'unrelated'});
        await importCard('--pattern', '{name}');
        expect(scratch.dir.names()).toEqual(['a-2.CR2', 'a-3.JPG', 'a.DNG', 'a.JPG', 'a.WAV', 'b.JPG']);
    });

    it('refuses a destination on the card, and a pattern that leaves the folder', async () => {
        expect((await scratch.sheaf('import', card.path, `${card.path}/DCIM`)).err).toMatch(/inside the source/);
        expect((await scratch.sheaf('import', '--pattern', '../{name}', card.path, '.')).err).toMatch(
            /leave the folder/,
        );
    });
});

describe('An exFAT card', () => {
    const scratch = useScratch();
    let card;

    beforeEach(async () => {
        const image = `${scratch.base.path}/card.img`;
        await output('truncate', '-s', '16M', image);
        await output('mkfs.exfat', image);
        const device = isRoot ? (await run(['losetup', '--find', '--show', image])).out.trim() : '';
        card = scratch.base.sub('card');
        if (device)
            scratch.onDone(() => run(['losetup', '--detach', device]));
        if (
            !device ||
            (await run(['sh', '-c', 'mount.exfat-fuse "$1" "$2" > /dev/null 2>&1', 'sh', device, card.path])).status !==
                0
        )
            pending('mounting an exFAT image needs root, a loop device and FUSE');
        scratch.onDone(() => run(['umount', card.path]));
    });

    it('takes names that differ only in case for one name', async () => {
        scratch.dir.write(['a.jpg', 'A.jpg']);
        expect((await scratch.sheaf('copy', 'a.jpg', 'A.jpg', card.path)).err).toMatch(/both become/);
        await scratch.json('copy', '--on-conflict', 'keep-both', 'a.jpg', 'A.jpg', card.path);
        expect(card.contents()).toEqual({'a.jpg': 'a.jpg', 'A-2.jpg': 'A.jpg'});
    });

    it('allows a rename of case alone, and its undo', async () => {
        card.write(['A.jpg', 'A.xmp']);
        await scratch.json('rename', 'a', `${card.path}/A.jpg`);
        expect(card.names()).toEqual(['a.jpg', 'a.xmp']);
        await scratch.json('undo');
        expect(card.names()).toEqual(['A.jpg', 'A.xmp']);
    });

    it('refuses illegal characters up front', async () => {
        scratch.dir.write(['fine.jpg', '12:30.jpg']);
        expect((await scratch.sheaf('move', 'fine.jpg', '12:30.jpg', card.path)).err).toMatch(
            /12:30\.jpg”: names on that disk cannot hold/,
        );
        expect(card.names()).toEqual([]);
    });

    it('can be rated, trashed from, and imported twice', async () => {
        card.write({'DCIM/a.JPG': jpeg(MAY_DAY)});
        for (const words of [['rate', '2'], ['rate', '3'], ['trash']])
            await scratch.json(...words, `${card.path}/DCIM/a.JPG`);
        await scratch.json('undo');
        await scratch.json('import', card.path, '.');
        expect((await scratch.json('import', card.path, '.')).shots).toEqual([]);
        expect((await scratch.json('list', '--recursive', '.')).map(({rating}) => rating)).toEqual([3]);
    });
});
