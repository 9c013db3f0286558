import {marksInText} from '../../../src/metadata/xmp/xmpMarks.js';
import {useApp} from '../../support/app.js';
import {dng, jpeg, packet, picture, plain, rated} from '../../support/fixtures.js';
import {output, until} from '../../support/processes.js';

describe('Culling', () => {
    const scratch = useApp();
    const marksOf = name => scratch.dir.has(name) ? marksInText(scratch.dir.text(name)) : {};

    beforeEach(() => {
        scratch.dir.write({
            'a.jpg': plain(0xff0000),
            'b.jpg': plain(0x00ff00),
            'b.dng': dng({}, picture(600, 400, [0xffff00])),
            'c.jpg': plain(0x0000ff),
        });
    });

    it('opens a photo in the viewer, steps, switches members, and returns to the grid', async () => {
        const app = await scratch.open(['a.jpg']);
        await app.showsColour('red');
        await app.shows('1 of 3');
        await app.press('Right');
        await app.showsColour('green');
        await app.press('m');
        await app.showsColour('yellow');
        await app.shows('This RAW file holds only a small preview (600 × 400)');
        await app.press('End');
        await app.showsColour('blue');
        await app.press('Escape');
        await app.shows('1 selected');
        await app.press('Left', 'Return');
        await app.shows('b.jpg');
        await app.press('Escape');
        await app.pointer(await app.middleOf(/^a,/), 'click --repeat 2 --delay 50 1');
        await app.shows('a.jpg');
    });

    it('decodes the picture itself at each visit, with its place in the filmstrip', async () => {
        for (let index = 0; index < 400; index++)
            scratch.dir.link(`d${index}.dng`, 'b.dng');
        const app = await scratch.open();
        await app.shows('403 shots, 404 files');
        for (const keys of [['Home', 'Down', 'Down', 'Down', 'Down'], ['Left']]) {
            await app.press(...keys, 'Return');
            // A thumbnail that stands in says nothing of the preview's size.
            await app.shows(/only a small preview/);
            await app.showsColour('yellow', [0.93, 0.94]);
            await app.press('Escape');
            await app.shows('1 selected');
        }
    });

    it('returns from a photo that was opened directly to its place in a long grid', async () => {
        const green = plain(0x00ff00);
        scratch.dir.write(Object.fromEntries(Array.from({length: 400}, (_value, index) => [`d${index}.jpg`, green])));
        const app = await scratch.open(['d300.jpg']);
        await app.shows('304 of 403');
        await app.press('Escape');
        await app.showsColour('green', /^d300,/);
        await app.press('Right', 'Return');
        await app.shows('d301.jpg');
    });

    it('goes to 100% at the pointer, and holds it while stepping', async () => {
        scratch.dir.write({
            'a.jpg': jpeg({}, picture(6000, 4000)),
            'b.jpg': jpeg({}, picture(6000, 4000, [0, 0, 0xffff00, 0])),
        });
        const app = await scratch.open(['a.jpg']);
        await app.showsColour('green', [0.7, 0.2]);
        await app.pointer([250, 600]);
        await app.press('z');
        await app.shows('100%');
        await app.showsColour('blue', [0.7, 0.2]);
        await app.press('Right');
        await app.showsColour('yellow', [0.7, 0.2]);
        await app.pointer(
            [250, 100],
            'mousedown 1',
            [250, 300],
            [250, 650],
            'mouseup 1',
            [250, 100],
            'mousedown 1',
            [250, 300],
            [250, 650],
            'mouseup 1',
        );
        await app.showsColour('black', [0.7, 0.2]);
        await app.pointer('click 4');
        await app.shows('125%');
    });

    it('rates, rejects and labels the whole selection, and undoes that', async () => {
        const app = await scratch.open();
        await app.showsShots('a', 'b', 'c');
        await app.press('Home', 'shift+Right', '3', '8', 'End', 'x');
        await app.shows('c, JPEG, rejected');
        expect(app.tiles().slice(0, 2)).toEqual([
            'a, JPEG, 3 stars, label Green',
            'b, RAW and JPEG, 3 stars, label Green',
        ]);
        await until(() => marksOf('c.jpg.xmp').rating === -1);
        expect(marksOf('b.xmp')).toEqual({rating: 3, label: 'green'});
        await app.press('ctrl+z', 'ctrl+z');
        await app.shows('a, JPEG, 3 stars');
        await until(() => !('label' in marksOf('a.jpg.xmp')) && marksOf('c.jpg.xmp').rating === 0);
    });

    it('advances after a rating, and has the last of many keys on disk though it closes at once', async () => {
        const app = await scratch.open(['a.jpg']);
        await app.shows('1 of 3');
        await app.showsColour('red');
        await app.press('a', '5');
        await app.showsColour('green');
        await output('xdotool', 'key', '--delay', '5', ...'a1234512342', 'ctrl+q');
        await app.running.done;
        expect([marksOf('a.jpg.xmp'), marksOf('b.xmp')]).toEqual([{rating: 5}, {rating: 2}]);
    });

    it('outlives toasts that follow one another at once', async () => {
        const app = await scratch.open();
        await app.showsShots('a', 'b', 'c');
        await app.press('Home', '4');
        await app.shows(/^a, .*4 stars/);
        await app.press(...Array(12).fill(['ctrl+z', 'ctrl+shift+z']).flat(), 'ctrl+shift+z');
        await app.shows('There is nothing to redo');
        expect(marksOf('a.jpg.xmp')).toEqual({rating: 4});
    });

    it('edits keywords with completion, and filters by them', async () => {
        scratch.dir.write({
            'c.xmp': packet('xmp:Rating="1"', '<dc:subject><rdf:Bag><rdf:li>harbour</rdf:li></rdf:Bag></dc:subject>'),
        });
        const app = await scratch.open();
        await app.shows('c, JPEG, 1 star');
        await app.press('Home', 'k');
        await app.focusOn('Keywords');
        await app.type('ha\t\n<b>&\n\n');
        await until(() => marksOf('a.jpg.xmp').keywords);
        expect(marksOf('a.jpg.xmp').keywords).toEqual(['harbour', '<b>&']);
        await app.activate('filter-keyword', 'harbour');
        await app.showsShots('a', 'c');
    });

    it('compares side by side, and rates or drops each there', async () => {
        const app = await scratch.open();
        await app.showsShots('a', 'b', 'c');
        await app.press('ctrl+a', 'c');
        await app.showsColour('blue', [0.85, 0.5]);
        await app.press('Right', '4', 'd');
        await app.showsColour('blue', [0.6, 0.5]);
        await until(() => marksOf('b.xmp').rating === 4);
        await app.press('Escape');
        await app.shows('2 selected');
    });

    it('takes a trashed shot back into the comparison on undo', async () => {
        const app = await scratch.open();
        await app.showsShots('a', 'b', 'c');
        await app.press('ctrl+a', 'c');
        await app.showsColour('blue', [0.85, 0.5]);
        await app.press('Right', 'Delete');
        await app.showsColour('blue', [0.6, 0.5]);
        await app.press('ctrl+z');
        await app.showsColour('green', [0.5, 0.5]);
        await app.showsColour('blue', [0.85, 0.5]);
        await app.press('3');
        await until(() => marksOf('b.xmp').rating === 3);
    });

    it('says why a sidecar was left alone', async () => {
        scratch.dir.write({'a.xmp': `<!DOCTYPE x>${rated(1)}`});
        const app = await scratch.open();
        await app.showsShots('a', 'b', 'c');
        await app.press('Home', '5');
        await app.answer(/a\.xmp” was left unchanged: it has a DOCTYPE/, 'Escape');
        await app.shows('a, JPEG');
        expect(scratch.dir.text('a.xmp')).toBe(`<!DOCTYPE x>${rated(1)}`);
    });

    it('runs a slideshow in full screen', async () => {
        scratch.settings('slideshow-seconds=1');
        const app = await scratch.open();
        await app.showsShots('a', 'b', 'c');
        await app.press('F5');
        await app.showsColour('blue');
        expect((await app.screenshot()).width).toBe(1400);
        await app.press('Escape');
        await app.shows(/of 3$/);
    });

    it('flags members that were taken days apart, and can split them', async () => {
        scratch.dir.write({
            'a.jpg': plain(0, {taken: '2020:01:01 00:00:00'}),
            'a.dng': dng({taken: '2024:01:01 00:00:00'}),
        });
        const app = await scratch.open();
        await app.showsShots('a', 'b', 'c');
        await app.press('Home', 'i');
        await app.shows('These files were taken more than a day apart');
        await app.activate('split');
        await app.showsShots('a', 'a', 'b', 'c');
    });
});
