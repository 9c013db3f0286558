import {serve} from '../../support/backends.js';
import {useApp} from '../../support/app.js';
import {dng, packet, plain, rated} from '../../support/fixtures.js';
import {until} from '../../support/processes.js';

describe('From card to delivery, the window', () => {
    const scratch = useApp();
    const factOf = async (name, fact) => (await scratch.json('info', name))[0][fact];
    const comesTo = (name, fact, value) => until(async () => await factOf(name, fact) === value, () => `${fact} ${value}`);

    it('imports chosen days to two places under the job’s name, and says what the card still holds', async () => {
        const [card, backup] = [scratch.base.sub('card'), scratch.base.sub('backup')];
        card.write({
            'DCIM/old.JPG': plain(0, {taken: '2024:04:30 12:00:00'}),
            'DCIM/new.DNG': dng({taken: '2024:05:01 12:00:00'}),
        });
        scratch.settings(
            `import-folder='${scratch.dir.root}'`, `import-backup='${backup.root}'`, 'import-pattern=\'{job}/{job}-{next:4}\'',
            'import-job=\'Harbour\'', 'import-creator=\'The studio\'',
        );
        const app = await scratch.open([card.path]);
        await app.press('ctrl+shift+i');
        await app.answer('2 new shots, 0 already imported', 'Tab', 'Tab', 'space');
        await app.answer('1 new shot, 0 already imported', 'alt+i');
        await app.answer(/Do not format the card/, 'Return');
        await app.showsShots('Harbour-0001');
        await app.backInWindow();

        await app.activate('import-from', card.root);
        await app.answer('1 new shot, 1 already imported', 'alt+i');
        await app.answer(/Every shot on the card has two checked copies/, 'Return');
        expect(backup.contents()).toEqual(scratch.dir.contents());
        expect(await factOf('Harbour/Harbour-0002.JPG', 'creator')).toBe('The studio');
    });

    it('says where only a sidecar is new', async () => {
        const photo = dng({taken: '2024:05:01 12:00:00'});
        const card = scratch.base.sub('card').write({'DCIM/a.DNG': photo, 'DCIM/a.xmp': rated(3)});
        scratch.dir.write({'a.DNG': photo});
        scratch.settings(`import-folder='${scratch.dir.root}'`, 'import-pattern=\'{name}\'');
        const app = await scratch.open();
        await app.activate('import-from', card.root);
        await app.answer(/^only a new sidecar for 1 shot/, 'alt+i');
        await app.answer(/Every shot on the card has a checked copy/, 'Return');
        expect(scratch.dir.names()).toEqual(['a.DNG', 'a.xmp']);
    });

    it('offers a camera that is plugged in, imports from it, and offers to eject it', async () => {
        scratch.settings(`import-folder='${scratch.dir.root}'`, 'import-pattern=\'{name}\'');
        const app = await scratch.open();
        const camera = await serve(scratch, 'a camera', scratch.base.sub('card').write({'DCIM/a.JPG': plain(0xff0000)}));
        await app.shows(/is plugged in/);
        await app.pointer(await app.middleOf('Import…'), 'click 1');
        await app.answer('1 new shot, 0 already imported', 'alt+i');
        await app.answer(/Every shot on the card has a checked copy/, 'alt+e');
        await until(async () => !await camera.isMounted());
        expect(scratch.dir.names()).toEqual(['a.JPG']);
    });

    it('offers a camera that was plugged in before it started', async () => {
        await serve(scratch, 'a camera', scratch.base.sub('card').write({'DCIM/a.JPG': plain(0xff0000)}));
        const app = await scratch.open();
        await app.shows(/is plugged in/);
    });

    it('describes several shots, leaves a field that differs alone, shifts their time, and undoes both', async () => {
        const titled = title => packet('',
            `<dc:title><rdf:Alt><rdf:li xml:lang="x-default">${title}</rdf:li></rdf:Alt></dc:title>`);
        const photo = dng({taken: '2024:05:01 12:00:00'});
        scratch.dir.write({'a.dng': photo, 'a.xmp': titled('One'), 'b.dng': photo, 'b.xmp': titled('Two')});
        const before = scratch.dir.contents();
        const app = await scratch.open();
        await app.showsShots('a', 'b');
        await app.press('ctrl+a', 'shift+k');
        await app.shows(/^Title.*differ/i);
        await app.type('\tAt the harbour\n');
        await comesTo('b.dng', 'caption', 'At the harbour');
        expect([await factOf('a.dng', 'title'), await factOf('b.dng', 'title')]).toEqual(['One', 'Two']);

        await app.press('ctrl+t');
        await app.focusOn('Shift the Time of 2 Shots');
        await app.press('Tab', 'ctrl+a');
        await app.type('2024-05-01 13:30:00\n');
        await comesTo('b.dng', 'taken', '2024-05-01T13:30:00');
        await app.backInWindow();
        await app.press('ctrl+z');
        await comesTo('b.dng', 'taken', '2024-05-01T12:00:00');
        await app.press('ctrl+z');
        await until(() => JSON.stringify(scratch.dir.contents()) === JSON.stringify(before));
        await app.press('ctrl+shift+z');
        await comesTo('a.dng', 'caption', 'At the harbour');
    });

    it('turns a shot, exports it, and takes the export back', async () => {
        const out = scratch.base.sub('out');
        scratch.dir.write({'a.jpg': plain(0xff0000)});
        scratch.settings(`export-folder='${out.root}'`);
        const app = await scratch.open();
        await app.showsShots('a');
        await app.press('Home', 'bracketright', 'ctrl+shift+e');
        await app.answer('Export 1 Shot', 'alt+e');
        await app.shows(/^Exported/);
        expect([await factOf(`${out.path}/a.jpg`, 'width'), await factOf(`${out.path}/a.jpg`, 'height')]).toEqual([400, 600]);
        await app.backInWindow();
        await app.press('ctrl+z');
        await until(() => out.names().length === 0);
    });
});
