import {marksInText} from '../../../src/metadata/xmp/xmpMarks.js';
import {useApp} from '../../support/app.js';
import {jpeg, picture, rated} from '../../support/fixtures.js';
import {until} from '../../support/processes.js';

describe('With stacks on,', () => {
    const scratch = useApp();
    const ratingOf = stem => scratch.dir.has(`${stem}.jpg.xmp`) ? marksInText(scratch.dir.text(`${stem}.jpg.xmp`)).rating : 0;
    const rates = (...ratings) => until(() => [...'abcdef'].map(ratingOf).join() === ratings.join(), () => `${ratings}`);

    async function openStacked() {
        const frame = (time, colours) => jpeg({taken: `2024:05:01 ${time}`}, picture(600, 400, colours));
        const [warm, cold] = [[0xff0000, 0xffff00, 0xff8000, 0x800000], [0x0000ff, 0x00ffff, 0x000080, 0xffffff]];
        scratch.dir.write({
            'a.jpg': frame('12:00:00', warm),
            'b.jpg': frame('12:00:01', warm),
            'b.jpg.xmp': rated(2),
            'c.jpg': frame('12:00:02', warm),
            'd.jpg': frame('14:00:00', [0x00ff00]),
            'e.jpg': frame('16:00:00', cold),
            'f.jpg': frame('16:00:01', cold),
        });
        const app = await scratch.open();
        await app.showsShots(...'abcdef');
        await app.press('ctrl+g');
        await app.showsShots('b', 'd', 'e');
        return app;
    }

    it('a stack shows its best frame, opens in place, and a closed one is rated whole', async () => {
        const app = await openStacked();
        await app.press('Home', 's');
        await app.showsShots('a', 'b', 'c', 'd', 'e');
        await app.press('Right', '1');
        await rates(0, 2, 1, 0, 0, 0);
        await app.press('s');
        await app.showsShots('b', 'd', 'e');
        await app.press('End');
        await app.shows('2 selected');
        await app.press('3');
        await rates(0, 2, 1, 0, 3, 3);
        await app.press('ctrl+g');
        await app.showsShots(...'abcdef');
    });

    it('one key keeps a frame, rejects the unrated rest and goes on, as one undo', async () => {
        const app = await openStacked();
        await app.press('Home', 'Return');
        await app.shows('b.jpg');
        await app.press('Left');
        await app.shows('a.jpg');
        await app.press('b');
        await app.shows('d.jpg');
        await rates(0, 2, -1, 0, 0, 0);
        await app.press('Down');
        await app.shows('e.jpg');
        await app.press('ctrl+z');
        await app.shows('Undone: Choice in a Stack');
        await rates(0, 2, 0, 0, 0, 0);
    });
});
