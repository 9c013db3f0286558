import {rated} from '../support/fixtures.js';
import {useScratch} from '../support/scratch.js';

describe('Redo', () => {
    const scratch = useScratch();

    it('makes undone changes again, the last undone first', async () => {
        const {dir} = scratch;
        dir.write({'1.CR2': 'raw', '1.JPG': 'jpeg', '1.xmp': rated(2), '2.JPG': 'other'}).sub('to');
        const states = [dir.contents()];
        for (const words of [
            ['rename', '{n}', '2.JPG', '1.JPG'], ['copy', '2.CR2', 'to'], ['trash', '--only', 'raw', '2.CR2'], ['move', '1.JPG', 'to'],
            ['trash', 'to/1.JPG'],
        ]) {
            await scratch.json(...words);
            states.push(dir.contents());
        }
        for (let count = 1; count < states.length; count++)
            await scratch.json('undo');
        for (const state of states.slice(1)) {
            await scratch.json('redo');
            expect(dir.contents()).toEqual(state);
        }
        expect((await scratch.sheaf('redo')).err).toMatch(/nothing to redo/);
        await scratch.json('undo');
        expect(dir.contents()).toEqual(states.at(-2));
    });

    it('is refused where the name has been taken, and forgotten after another change', async () => {
        scratch.dir.write(['a.JPG']);
        await scratch.json('rename', 'b', 'a.JPG');
        await scratch.json('undo');
        scratch.dir.write(['b.NEF']);
        const {status, err} = await scratch.sheaf('redo');
        expect([status, err]).toEqual([1, jasmine.stringMatching(/would merge/)]);
        await scratch.json('rename', 'c', 'b.NEF');
        expect((await scratch.sheaf('redo')).err).toMatch(/nothing to redo/);
    });
});
