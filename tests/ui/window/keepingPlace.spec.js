import {Role} from '../../support/accessibility.js';
import {useApp} from '../../support/app.js';
import {plain} from '../../support/fixtures.js';
import {sleep, until} from '../../support/processes.js';

const COUNT = 400;

describe('The keyboard keeps its place', () => {
    const scratch = useApp();

    beforeEach(() => {
        // Taken in the opposite order to their names.
        for (let index = 0; index < COUNT; index++)
            scratch.dir.write({[`p${index}.jpg`]: plain(0x00ff00, {taken: `${2400 - index}:05:01 12:00:00`})});
    });

    async function openAt(stem) {
        const app = await scratch.open([`${stem}.jpg`]);
        await app.shows(new RegExp(` of ${COUNT}$`));
        await app.press('Escape');
        await app.shows('1 selected');
        return app;
    }

    /** Steps once in the grid, and checks which shot that reaches. */
    async function stepsTo(app, stem) {
        await app.press('Right', 'Return');
        await app.shows(`${stem}.jpg`);
        await app.press('Escape');
        await app.shows('1 selected');
    }

    it('through a search, and a sort whose values arrive one by one', async () => {
        const app = await openAt('p300');
        await app.press('ctrl+f');
        await app.type('p30');
        await app.shows(/^11 of 400 shots/);
        await app.press('Escape');
        await app.shows('400 shots, 400 files');
        await stepsTo(app, 'p301');
        await app.activate('sort-order', 'taken');
        await until(async () => {
            const [[x1, y1], [x0, y0]] = [await app.middleOf(/^p301,/), await app.middleOf(/^p300,/)];
            return y1 < y0 || (y1 === y0 && x1 < x0);
        });
        await app.shows('400 shots, 400 files');
        await app.showsColour('green', /^p301,/);
        await stepsTo(app, 'p300');
    });

    it('through a visit to another folder, and a change of rules', async () => {
        const app = await openAt('p300');
        await app.press('alt+Up');
        await app.shows('photos, folder');
        for (const [key, next] of [['alt+Left', 'p301'], ['ctrl+u', 'p302']]) {
            await app.press(key);
            await sleep(1000);
            await app.shows('1 selected');
            await stepsTo(app, next);
        }
    });

    it('through menus that are dismissed under a resting pointer', async () => {
        const app = await openAt('p300');
        const dismiss = async () => {
            await until(() => app.nodes().some(({role}) => role === Role.MENU_ITEM));
            await sleep(500);
            await app.press('Escape');
            await sleep(500);
        };
        await app.pointer(await app.middleOf(/^p300,/), 'click 3');
        await dismiss();
        await stepsTo(app, 'p301');
        // Newer GTK measures from inside the window's border.
        await app.pointer((await app.middleOf('Main Menu')).map(value => value + 6), 'click 1');
        await dismiss();
        await stepsTo(app, 'p302');
        await app.press('Return');
        for (const next of ['p303.jpg', 'p304.jpg', 'p305.jpg']) {
            await app.pointer([400, 150], [500, 200], 'click 3');
            await dismiss();
            await app.press('Right');
            await app.shows(next);
        }
    });

    it('when a location is typed in the viewer, or its folder goes', async () => {
        const other = scratch.base.sub('12').write({'a.jpg': plain(0)});
        const app = await scratch.open(['p1.jpg']);
        await app.press('ctrl+l');
        await app.type(`${other.path}/a.jpg\n`);
        await app.shows('1 of 1');
        expect(scratch.dir.names().length).toBe(COUNT);
        scratch.base.rename('12', 'gone');
        await app.shows('Folder Not Found');
    });
});
