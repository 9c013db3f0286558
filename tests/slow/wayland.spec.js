import GdkPixbuf from 'gi://GdkPixbuf?version=2.0';

import {Role} from '../support/accessibility.js';
import {colourAt, dng, jpeg, picture, plain} from '../support/fixtures.js';
import {until} from '../support/processes.js';
import {SCREEN, useWaylandApp} from '../support/wayland.js';

const COPIED_FILES = 'x-special/gnome-copied-files';

/** Black and white columns, each one pixel wide: any scaling turns them grey or doubles them. */
function stripes(width, height) {
    const pixbuf = GdkPixbuf.Pixbuf.new(GdkPixbuf.Colorspace.RGB, false, 8, width, height);
    pixbuf.fill(0xff);
    for (let x = 0; x < width; x += 2)
        pixbuf.new_subpixbuf(x, 0, 1, height).fill(0xffffffff);
    return pixbuf.save_to_bufferv('png', [], [])[1];
}

function showsStripes(screen) {
    const [pixels, start] = [screen.get_pixels(), (screen.height >> 1) * screen.rowstride];
    const level = x => pixels[start + ((screen.width >> 1) + x) * screen.n_channels];
    return Array.from({length: 64}, (_value, x) => Math.abs(level(x) - level(x + 1))).every(step => step > 240);
}

for (const scale of [1, 2]) {
    describe(`On Wayland at scale ${scale}, the window`, () => {
        const scratch = useWaylandApp(scale);
        const marksOf = async name => (await scratch.json('info', name))[0];

        async function openShoot() {
            scratch.dir.write({
                'a.jpg': plain(0xff0000),
                'a.dng': dng({}, picture(600, 400, [0xff0000])),
                'b.jpg': plain(0x00ff00),
                'c.jpg': plain(0x0000ff),
            });
            const app = await scratch.open();
            await app.showsShots('a', 'b', 'c');
            await app.press('Home');
            await app.shows('1 selected');
            return app;
        }

        it('views, steps, rates, trashes and undoes by keys', async () => {
            const app = await openShoot();
            expect(await scratch.sway.focused()).toEqual(jasmine.objectContaining({
                shell: 'xdg_shell',
                app_id: 'io.github.sheaf_photos.Sheaf',
            }));
            await app.keepScreenshot(`grid-${scale}`);
            await app.press('Return');
            await app.showsColour('red');
            await app.press('Right', '4');
            await app.showsColour('green');
            await app.press('Escape');
            await app.shows('b, JPEG, 4 stars');
            await app.press('Delete');
            await app.showsShots('a', 'c');
            await app.press('ctrl+z');
            await app.showsShots('a', 'b', 'c');
            expect((await marksOf('b.jpg')).rating).toBe(4);
        });

        it('opens its menus, names their items, and takes keys again after them', async () => {
            const app = await openShoot();
            const items = () => app.nodes().filter(({role}) => role === Role.MENU_ITEM).map(({name}) => name);
            for (const [key, item] of [['F10', 'Preferences'], ['shift+F10', 'Move to Trash']]) {
                await app.press(key);
                await app.showsMenu();
                await app.keepScreenshot(`menu-${key}-${scale}`);
                expect(items()).toContain(item);
                expect(items()).not.toContain('');
                await app.press('Escape');
                await until(() => items().length === 0);
            }
            await app.press('Right', 'Menu');
            await app.showsMenu();
            await app.press('Return');
            await app.showsColour('green');
        });

        it('takes text in dialogs, and gets the keys back from them', async () => {
            const app = await openShoot();
            await app.press('F2');
            await app.focusOn('Rename Shot');
            await app.type('Åland');
            await app.keepScreenshot(`rename-${scale}`);
            await app.press('Return');
            await until(() => scratch.dir.has('Åland.dng') && scratch.dir.has('Åland.jpg'));
            await app.backInWindow();
            for (const [key, title] of [['k', 'Keywords'], ['ctrl+comma', 'Preferences']]) {
                await app.press(key);
                await app.focusOn(title);
                await app.keepScreenshot(`${title}-${scale}`);
                await app.press('Escape');
                await app.backInWindow();
            }
            await app.press('2');
            await app.shows('Åland, RAW and JPEG, 2 stars');
        });

        it('copies a whole shot to another program, and pastes one from it', async () => {
            const app = await openShoot();
            const uris = ['a.dng', 'a.jpg'].map(name => scratch.dir.uri(name));
            await app.press('ctrl+c');
            await app.shows('1 shot will be copied when pasted');
            expect(await scratch.sway.paste(COPIED_FILES)).toBe(['copy', ...uris].join('\n'));
            expect(await scratch.sway.paste('text/uri-list')).toBe(uris.map(uri => `${uri}\r\n`).join(''));

            const other = scratch.base.sub('other').write({'d.jpg': plain(0xffff00), 'd.dng': dng()});
            await scratch.sway.copy(COPIED_FILES, `cut\n${other.uri('d.jpg')}`);
            await app.backInWindow();
            await app.press('ctrl+v');
            await app.showsShots('a', 'b', 'c', 'd');
            await until(() => other.names().length === 0);
        });

        it('fills the screen, and leaves it again', async () => {
            scratch.dir.write({'large.jpg': jpeg({}, picture(3000, 2000, [0xff0000]))});
            const app = await scratch.open();
            await app.showsShots('large');
            const window = () => scratch.sway.focused();
            const {rect: before} = await window();
            await app.press('Home', 'Return', 'F11');
            await until(async () => (await window()).fullscreen_mode === 1);
            // The picture is 3:2, and reaches from the top of the screen to its bottom.
            await until(async () => {
                const screen = await app.screenshot();
                return [0.005, 0.5, 0.995].every(y => colourAt(screen, 0.5, y) === 'red');
            });
            await app.keepScreenshot(`full-screen-${scale}`);
            expect((await window()).rect).toEqual({x: 0, y: 0, ...SCREEN});
            await app.press('F11');
            await until(async () => (await window()).rect.width === before.width);
        });

        it('gives each pixel of a photo one pixel of the screen at 100%', async () => {
            scratch.dir.write({'stripes.png': stripes(3000, 2000)});
            const app = await scratch.open();
            await app.showsShots('stripes');
            await app.press('Home', 'Return');
            await app.shows(/1 of 1/);
            expect(showsStripes(await app.screenshot())).toBeFalse();
            // The key does nothing until the picture's size is known.
            await until(async () => {
                await app.press('z');
                return app.names().includes('100%');
            });
            await app.keepScreenshot(`actual-size-${scale}`);
            await until(async () => showsStripes(await app.screenshot()));
        });
    });
}
