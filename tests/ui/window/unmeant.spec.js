import {useApp} from '../../support/app.js';
import {plain, rated} from '../../support/fixtures.js';
import {output, until} from '../../support/processes.js';

describe('The window acts only on what was meant:', () => {
    const scratch = useApp();

    it('it shows that subfolders are included, names them, and asks before reaching into them', async () => {
        scratch.dir.write({'a.jpg': plain(0), 'x/b.jpg': plain(0), 'x/b.xmp': rated(-1), 'y/z/c.jpg': plain(0), 'y/z/c.xmp': rated(-1)});
        scratch.settings('include-subfolders=true');
        const app = await scratch.open();
        await app.shows('c, JPEG, rejected, in y/z');
        await app.press('ctrl+BackSpace');
        await app.shows('Change Shots in 2 Folders?');
        await app.answer(/1 shot in “x”[^]*1 shot in “y\/z”/, 'Return');
        await app.backInWindow();
        scratch.dir.remove('x/b.xmp');
        await app.shows('b, JPEG, in x');
        await app.press('ctrl+BackSpace');
        await app.answer('Change Shots in a Subfolder?', 'alt+m');
        await app.showsShots('a', 'b');
        await app.pointer(await app.middleOf('Remove “Including Subfolders”'), 'click 1');
        await app.stopsShowing(/^b,/);
        expect(scratch.dir.names()).toEqual(['a.jpg', 'x/b.jpg']);
    });

    it('Enter opens the shot that is selected, however it came to be', async () => {
        scratch.dir.write({'a.jpg': plain(0), 'b.jpg': plain(0), 'c.jpg': plain(0)});
        const app = await scratch.open();
        const opens = async name => {
            await app.press('Return');
            await app.shows(name);
            await app.press('Escape');
            await app.shows('1 selected');
        };
        await app.pointer(await app.middleOf(/^a,/), 'click 1', await app.middleOf(/^b,/), 'click 3');
        await app.showsMenu();
        await app.press('Escape');
        await app.backInWindow();
        await opens('b.jpg');
        await app.press('ctrl+Right');
        await opens('b.jpg');
        await app.pointer(await app.middleOf(/^c,/), 'keydown ctrl', 'click 1', await app.middleOf(/^b,/), 'click 1', 'keyup ctrl');
        await app.press('Left');
        await opens('b.jpg');
    });

    it('a drag that begins straight after a click opens nothing', async () => {
        scratch.dir.write({'a.jpg': plain(0), 'b.jpg': plain(0)});
        const app = await scratch.open();
        const [x, y] = await app.middleOf(/^a,/);
        await app.pointer([x, y], 'click 1 mousedown 1', [x, y + 30], [x, y + 200], 'mouseup 1');
        await app.middleOf('1 selected');
        expect(app.names()).not.toContain('Back to the Grid');
    });

    it('a protected photo shows a lock, and is trashed only behind a question', async () => {
        scratch.dir.write({'a.jpg': plain(0)});
        const app = await scratch.open();
        await app.shows('a, JPEG');
        await output('chmod', 'a-w', `${scratch.dir.path}/a.jpg`);
        await app.shows('a, JPEG, protected');
        await app.press('Home', 'Delete');
        await app.answer('Trash 1 Protected Shot?', 'Return');
        await app.backInWindow();
        await app.shows('1 selected');
        await app.press('Delete');
        await app.answer('Trash 1 Protected Shot?', 'alt+m');
        await until(() => scratch.dir.names().length === 0);
    });
});
