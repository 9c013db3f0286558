import Gio from 'gi://Gio';

import {Role} from '../../support/accessibility.js';
import {useApp} from '../../support/app.js';
import {dng, picture, plain, rated} from '../../support/fixtures.js';
import {childrenOf, isRoot, isRunning, output, run, until} from '../../support/processes.js';

describe('The grid', () => {
    const scratch = useApp();
    const fill = () => scratch.dir.write({
        'IMG_2.JPG': plain(0xff0000, {taken: '2024:01:01 00:00:00'}),
        'IMG_2.DNG': dng(),
        'IMG_2.xmp': rated(4),
        'IMG_10.JPG': plain(0x00ff00, {taken: '2020:01:01 00:00:00'}),
        'z.dng': dng({taken: '2022:01:01 00:00:00'}, picture(600, 400, [0x0000ff])),
    });

    it('shows shots with their pictures, in words that a screen reader can say', async () => {
        fill().write({'<b>caf\udce9&.CR2': 'not a photo'});
        const app = await scratch.open();
        await app.shows('IMG_2, RAW and JPEG, 4 stars');
        expect(app.tiles()).toEqual(['<b>caf\ufffd&, RAW', 'IMG_2, RAW and JPEG, 4 stars', 'IMG_10, JPEG', 'z, RAW']);
        await app.shows('4 shots, 6 files');
        await app.showsColour('red', /^IMG_2,/);
        await app.showsColour('blue', /^z,/);
        await app.press('Home', 'Right', 'i');
        await app.shows('Sheaf Demo One');
        await app.shows('IMG_2.DNG');
        const controls = app.nodes().filter(({role}) =>
            [Role.PUSH_BUTTON, Role.TOGGLE_BUTTON].includes(role),
        );
        expect(controls.length).toBeGreaterThan(15);
        expect(controls.map(({name}) => name).filter(name => !name || /^(Gtk|Adw)/.test(name))).toEqual([]);
    });

    it('selects by click, range, rubber band and keyboard', async () => {
        fill();
        const app = await scratch.open();
        const [first, last] = [await app.middleOf(/^IMG_2,/), await app.middleOf(/^z,/)];
        await app.pointer(first, 'click 1');
        await app.shows('1 selected');
        await app.pointer(last, 'keydown shift click 1 keyup shift');
        await app.shows('3 selected');
        await app.press('Escape');
        await app.stopsShowing(/selected/);
        await app.pointer(
            [last[0], last[1] + 300],
            'mousedown 1',
            [last[0] - 50, last[1] + 200],
            [last[0] - 200, last[1]],
            'mouseup 1',
        );
        await app.shows('2 selected');
        await app.press('Home', 'shift+Right', 'shift+Right');
        await app.shows('3 selected');
    });

    it('follows the disk, and keeps its selection and its place', async () => {
        const photo = plain(0xff0000);
        scratch.dir.write(Object.fromEntries(Array.from({length: 60}, (_value, index) => [`m${index}.jpg`, photo])));
        const app = await scratch.open();
        await app.shows('60 shots, 60 files');
        await app.press('End', 'i');
        await app.shows('m59.jpg');
        scratch.dir.write(Object.fromEntries(Array.from({length: 600}, (_value, index) => [`a${index}.jpg`, photo])));
        await app.shows('660 shots, 660 files');
        scratch.dir.write({'m59.xmp': rated(2)});
        await app.shows('m59, JPEG, 2 stars');
        scratch.dir.rename('m59.jpg', 'm99.jpg');
        await app.shows('m99.jpg');
        await app.showsColour('red', 'm99, JPEG');
    });

    it('shows a file that is being written once it is whole, and again when it changes', async () => {
        const [app, bytes] = [await scratch.open(), plain(0x00ff00)];
        await app.shows('No Shots Here');
        const stream = scratch.dir.file('a.jpg').create(Gio.FileCreateFlags.NONE, null);
        stream.write_all(bytes.subarray(0, 100), null);
        await app.showsShots('a');
        stream.write_all(bytes.subarray(100), null);
        stream.close(null);
        await app.showsColour('green', 'a, JPEG');
        scratch.dir.write({'a.jpg': plain(0x0000ff)});
        await app.showsColour('blue', 'a, JPEG');
        await output('rm', '-r', scratch.dir.path);
        await app.shows('Folder Not Found');
    });

    it('sorts, searches and filters, and remembers its settings', async () => {
        fill().write({'sub/deep.jpg': plain(0)});
        let app = await scratch.open();
        await app.press('ctrl+f');
        await app.type('img');
        await app.showsShots('IMG_2', 'IMG_10');
        await app.activate('filter-kind', '+raw');
        await app.showsShots('IMG_2');
        await app.activate('filter-rating', '5');
        await app.shows('No shot here matches');
        await app.activate('clear-filters');
        await app.activate('sort-order', 'taken');
        await app.showsShots('IMG_10', 'z', 'IMG_2');
        await app.press('ctrl+u');
        await app.showsShots('IMG_10', 'z', 'IMG_2', 'deep');
        await app.quit();
        app = await scratch.open([]);
        await app.showsShots('IMG_10', 'z', 'IMG_2', 'deep');
    });

    it('goes by path bar, sidebar, bookmarks, back, forward and up', async () => {
        scratch.dir.write({'a.jpg': plain(0), 'sub #1/b.jpg': plain(0)});
        scratch.home.write({
            '.config/gtk-3.0/bookmarks': `${scratch.base.sub('far').write({'c.jpg': plain(0)}).root} My <Trips>\n`,
        });
        const app = await scratch.open();
        await app.pointer(await app.middleOf('sub #1'), 'click 1');
        await app.showsShots('b');
        await app.press('alt+Up');
        await app.showsShots('a');
        await app.pointer(await app.middleOf('My <Trips>'), 'click 1');
        await app.showsShots('c');
        await app.press('alt+Left', 'alt+Left');
        await app.showsShots('b');
        await app.press('alt+Right');
        await app.showsShots('a');
        await app.press('ctrl+l');
        await app.type('../nowhere\n');
        await app.shows('Folder Not Found');
    });

    it('lists a disk as soon as it is mounted', async () => {
        const [app, point] = [await scratch.open(), scratch.home.sub('CARD')];
        const image = `${scratch.base.path}/card.img`;
        await output('truncate', '-s', '8M', image);
        await output('mkfs.ext2', '-q', image);
        if (!isRoot || (await run(['mount', '-o', 'loop', image, point.path])).status !== 0)
            pending('mounting an image needs root and a loop device');
        scratch.onDone(() => run(['umount', point.path]));
        await app.shows('Eject “CARD”');
        await output('umount', point.path);
        await app.stopsShowing('CARD');
        expect(app.names()).not.toContain('Eject “CARD”');
    });

    it('opens each dialog, at 360 pixels too, and several windows in one process', async () => {
        fill();
        scratch.settings('window-width=360', 'window-height=640');
        const app = await scratch.open();
        expect((await app.screenshot()).width).toBeLessThanOrEqual(370);
        for (const [action, title] of [
            ['preferences', 'Preferences'],
            ['shortcuts', 'Keyboard Shortcuts'],
            ['about', /^About/],
            ['import', 'Import'],
        ]) {
            await app.activate(action);
            await app.focusOn(title);
            await app.press('Escape');
            await app.backInWindow();
        }
        expect((await scratch.sheaf(scratch.base.sub('second').path)).status).toBe(0);
        await app.focusOn('second');
    });

    it('keeps taking keys from one empty folder to another', async () => {
        const [first, second] = ['first', 'second'].map(name => scratch.base.sub(name));
        const app = await scratch.open([first.path]);
        await app.activate('filter-rating', '3');
        for (const [folder, title] of [[second, 'second'], [first, 'first']]) {
            await app.press('ctrl+l');
            await app.type(`${folder.path}\n`);
            await app.focusOn(title);
            await app.shows('No Shots Here');
        }
    });

    it('opens a window for each folder, and one for photos that are neighbours', async () => {
        const folders = ['one', 'two', 'three'].map(name =>
            scratch.base.sub(name).write({'a.jpg': plain(0), 'b.jpg': plain(0)}));
        const photos = ['a', 'b'].map(stem => `${folders[2].path}/${stem}.jpg`);
        await scratch.open([folders[0].path, folders[1].path, ...photos]);
        const search = ['xdotool', 'search', '--onlyvisible', '--name', '.', 'getwindowname', '%@'];
        await until(async () => (await output(...search)).trim().split('\n').sort().join() === 'one,three,two');
    });

    it('speaks German', async () => {
        fill();
        await output('localedef', '-i', 'de_DE', '-f', 'UTF-8', `${scratch.base.path}/de_DE.UTF-8`);
        const app = await scratch.open(['.'], {LANG: 'de_DE.UTF-8', LOCPATH: scratch.base.path});
        await app.shows('IMG_2, RAW und JPEG, 4 Sterne');
        await app.shows('3 Aufnahmen, 5 Dateien');
    });

    it('leaves no decoder behind when it is killed', async () => {
        fill();
        const app = await scratch.open();
        await app.showsColour('blue', /^z,/);
        const decoders = await childrenOf(app.running.pid);
        expect(decoders.length).toBeGreaterThan(0);
        await output('sh', '-c', 'kill -s STOP "$@"', 'sh', ...decoders.map(String));
        app.ended = true;
        app.running.process.force_exit();
        await until(() => !decoders.some(isRunning));
    });
});
