import {useApp} from '../../support/app.js';
import {BACKENDS, serve} from '../../support/backends.js';
import {plain, rated} from '../../support/fixtures.js';
import {until} from '../../support/processes.js';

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
