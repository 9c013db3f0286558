import {useApp} from '../../support/app.js';
import {plain, rated} from '../../support/fixtures.js';
import {start, until} from '../../support/processes.js';

describe('Subfolders', () => {
    const scratch = useApp();

    beforeEach(() => {
        scratch.dir.write({'Picks/p.jpg': plain(0x00ff00), 'Shoot/a.jpg': plain(0xff0000), 'Shoot/a.xmp': rated(1)});
    });

    async function typeUntilSuggested() {
        const app = await scratch.open(['Shoot']);
        await app.showsShots('a');
        await app.press('ctrl+l');
        await app.type(`${scratch.dir.path}/Pi`);
        await until(async () => await app.selectedText() === 'cks/');
        return app;
    }

    it('show as tiles with a cover, and open by keyboard', async () => {
        const app = await scratch.open();
        await app.showsColour('red', 'Shoot, folder');
        await app.press('Home', 'Right', 'Return');
        await app.showsShots('a');
        await app.press('alt+Up');
        await app.shows('Picks, folder');
        await app.press('Left', 'Return');
        await app.showsShots('p');
    });

    it('are in the sidebar’s tree, where the open folder’s neighbour takes a drop', async () => {
        const app = await scratch.open(['Shoot']);
        const [[x, y], target] = [await app.middleOf(/^a,/), await app.middleOf('Picks')];
        await app.pointer(
            [x, y], 'mousedown 1', [x - 20, y], [x - 60, y], [target[0] + 10, target[1]], target, target, 'mouseup 1',
        );
        await until(() => scratch.dir.names().join() === 'Picks/a.jpg,Picks/a.xmp,Picks/p.jpg');
    });

    it('are completed as a location is typed', async () => {
        const app = await typeUntilSuggested();
        await app.press('Return');
        await app.showsShots('p');
    });

    it('are suggested by text that typing replaces, even once another program has taken the selection', async () => {
        const app = await typeUntilSuggested();
        const rival = start(['xclip', '-quiet', '-selection', 'primary', '/dev/null']);
        scratch.onDone(() => rival.process.force_exit());
        await until(async () => await app.selectedText() === '');
        await app.type('cks\n');
        await app.showsShots('p');
    });
});
