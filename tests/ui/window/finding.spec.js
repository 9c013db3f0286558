import {useApp} from '../../support/app.js';
import {packet, plain, rated} from '../../support/fixtures.js';
import {until} from '../../support/processes.js';

const tagged = word => packet('', `<dc:subject><rdf:Bag><rdf:li>${word}</rdf:li></rdf:Bag></dc:subject>`);

describe('Finding in the window', () => {
    const scratch = useApp();

    it('searches facts and pasted frames, and filters by chips and counted choices', async () => {
        scratch.dir.write({
            'IMG_0043.jpg': plain(0xff0000, {taken: '2023:06:01 10:00:00', model: 'R5', xmp: rated(5)}),
            'IMG_0048.jpg': plain(0x00ff00, {taken: '2024:05:01 10:00:00', model: 'R50', xmp: rated(3)}),
            'IMG_0050.jpg': plain(0x0000ff, {taken: '2024:07:01 10:00:00', model: 'R50'}),
            'IMG_0050.xmp': tagged('Café_&lt;b>'),
        });
        const app = await scratch.open();
        await app.press('ctrl+f');
        await app.type('cafe');
        await app.showsShots('IMG_0050');
        await app.press('ctrl+a');
        await app.type('IMG_0043.CR3 0048');
        await app.shows('No Matching Shots');
        await app.press('ctrl+a', 'ctrl+x', 'ctrl+v');
        await app.showsShots('IMG_0043', 'IMG_0048');
        await app.activate('clear-filters');

        await app.activate('filter-camera', 'Sheaf R5');
        await app.showsShots('IMG_0043');
        await app.pointer(await app.middleOf('Remove “Sheaf R5”'), 'click 1');
        await app.activate('filter-rating', '2-4');
        await app.showsShots('IMG_0048');
        await app.activate('filter-rating', '');
        await app.activate('choose-dates');
        await app.focusOn('Range of Dates');
        await app.type('2024-05\n');
        await app.backInWindow();
        await app.shows('Remove “From May 2024”');
        await app.showsShots('IMG_0048', 'IMG_0050');

        await app.pointer(await app.middleOf('Filter and Sort'), 'click 1');
        await app.showsMenu();
        await app.press('Home', 'Return');
        await app.shows('Exactly 3 Stars (1)');
        expect(app.names()).not.toContain('Exactly 5 Stars (1)');
    });

    it('selects every shot straight after a filter has gone, though only a screenful has tiles yet', async () => {
        const photo = plain(0xff0000);
        scratch.dir.write(Object.fromEntries(Array.from({length: 90}, (_value, index) => [`a${index}.jpg`, photo])));
        const app = await scratch.open();
        await app.press('ctrl+f');
        await app.type('a89');
        await app.showsShots('a89');
        await app.press('Escape', 'ctrl+a');
        await app.shows('90 selected');
    });

    it('trashes duplicates with undo, keeps the last copy, and warns of a sidecar', async () => {
        const {dir} = scratch;
        dir.write({'a.jpg': plain(0xff0000), 'b.jpg': plain(0xff0000), 'b.xmp': rated(4), 'c.jpg': plain(0x00ff00)});
        const app = await scratch.open();
        await app.activate('duplicates');
        await app.focusOn('Duplicates');
        await app.shows(/4 stars/);
        for (const name of ['b', 'a']) {
            const point = await app.middleOf(new RegExp(`^Trash “${name}.jpg” in “photos”`));
            await app.pointer(`getwindowfocus mousemove --window %1 ${point.join(' ')}`, 'click 1');
        }
        await app.shows(/^1 shot selected/);
        await app.press('alt+t');
        await app.shows(/b\.xmp” may hold marks or edits/);
        await app.answer('Go On Anyway?', 'alt+g');
        await app.showsShots('a', 'c');
        await app.backInWindow();
        await app.press('ctrl+z');
        await until(() => dir.names().join() === 'a.jpg,b.jpg,b.xmp,c.jpg');
    });
});
