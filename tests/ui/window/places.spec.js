import {useApp} from '../../support/app.js';
import {BACKENDS, serve} from '../../support/backends.js';
import {plain, rated} from '../../support/fixtures.js';
import {run, until} from '../../support/processes.js';

describe('The window, on', () => {
    const scratch = useApp();

    for (const name of ['a Samba server', 'a WebDAV server', 'a phone under GVfs 1.58', 'a camera']) {
        it(`${name}, browses, marks and renames where it can, moves off and deletes`, async () => {
            const far = scratch.base.sub('served').write({'a.JPG': plain(0xff0000), 'b.JPG': plain(0x00ff00)});
            const {takes} = BACKENDS[name];
            if (takes)
                far.write({'a.xmp': rated(1)});
            const backend = await serve(scratch, name, far);
            const app = await scratch.open([backend.uriOf(far)]);
            await app.showsColour('green', /^b,/);
            await app.press('Home', '4');
            if (takes) {
                await until(() => far.has('a.xmp') && far.text('a.xmp') === rated(4));
                await app.press('F2');
                await app.focusOn('Rename Shot');
                await app.type('a1\n');
                await app.showsShots('a1', 'b');
                await app.backInWindow();
            } else {
                await app.answer(/cannot store sidecars/, 'Escape');
                await app.backInWindow();
            }
            await app.shows('1 selected');
            await app.activate('move-to-folder', scratch.dir.root);
            await app.shows(/^Moved/);
            await app.showsShots('b');
            await app.press('Home', 'shift+Delete');
            await app.answer('Permanently Delete “b”?', 'alt+d');
            await until(() => far.names().length === 0);
            expect(scratch.dir.names()).toEqual(takes ? ['a1.JPG', 'a1.xmp'] : ['a.JPG']);
        });
    }
});

describe('The window says so of', () => {
    const scratch = useApp();

    it('a wrong password', async () => {
        const server = await BACKENDS['a Samba server'].create(scratch.base.sub('samba'), scratch.dir).start();
        scratch.onDone(() => server.stop());
        const app = await scratch.open();
        await app.activate('go', server.root);
        await app.answer('Password', 'alt+p', 'x', 'Return');
        await app.answer('Wrong Name or Password', 'Escape');
        await app.backInWindow();
    });

    it('a locked phone', async () => {
        const phone = await serve(scratch, 'a phone', scratch.dir, {LOCKED: '1'});
        const app = await scratch.open([`mtp://${phone.name}/`]);
        await app.shows(/shows no storage\. Unlock it/);
    });

    it('a full phone, and keeps the shot', async () => {
        const far = (await scratch.tmpfs('1m')).sub('DCIM');
        await run(['dd', 'if=/dev/zero', `of=${far.path}/../filler`]);
        const phone = await serve(scratch, 'a phone', far);
        scratch.dir.write({'a.JPG': plain(0xff0000)});
        const app = await scratch.open();
        await app.showsShots('a');
        await app.press('Home');
        await app.shows('1 selected');
        await app.activate('move-to-folder', phone.uriOf(far));
        await app.answer(/too little space|is full/, 'Escape');
        await app.showsShots('a');
        expect([scratch.dir.names(), far.names()]).toEqual([['a.JPG'], []]);
    });
});
