// stored/ has what real runs left on disk: version 1 from Sheaf 0.1.0, and version 2 from 0.2.0. Only the paths differ.
import {Owner} from '../../src/base/ownership.js';
import {journalLine} from '../../src/changes/journal.js';
import {useScratch} from '../support/scratch.js';
import version1 from './stored/version1.json';
import version2 from './stored/version2.json';

const SHOT = {'a.CR2': 'first a.CR2', 'a.WAV': 'first a.WAV'};
const TIME = 1e9;

for (const [version, states] of [[1, version1], [2, version2]]) {
    describe(`With what version ${version} stored,`, () => {
        const scratch = useScratch();

        /** Returns the card. */
        async function restore(name) {
            const card = await scratch.tmpfs();
            const owner = new Owner(`${scratch.home.path}/.local/state/sheaf/journal`);
            owner.release();
            const moved = text => text.replaceAll('/top/disk', card.path).replaceAll('/top/', `${scratch.base.path}/`);
            for (const [path, value] of Object.entries(JSON.parse(moved(JSON.stringify(states[name]))))) {
                const [folder, file] = path.startsWith('disk/') ? [card, path.slice(5)] : [scratch.base, path];
                if (typeof value === 'string')
                    folder.write({[file]: value}).setTime(file, TIME);
                else if (Array.isArray(value))
                    folder.write({[file.replace('OWNER', owner.name)]: value.map(journalLine).join('')});
                else
                    folder.write({[file]: JSON.stringify(value)});
            }
            return card;
        }

        function formatAndShootOn(card) {
            card.write({'a.CR2': 'later a.CR2', 'a.WAV': 'later a.WAV'}).names().forEach(name => card.setTime(name, TIME));
        }

        it('a killed import keeps what had arrived, though the card has been used again', async () => {
            formatAndShootOn(await restore('killed import'));
            await scratch.sheaf('history');
            expect(scratch.dir.contents()).toEqual(SHOT);
        });

        it('a killed import is completed by the next', async () => {
            const card = await restore('killed import');
            expect((await scratch.sheaf('import', '--pattern', '{name}', card.path, '.')).status).toBe(0);
            expect(scratch.dir.contents()).toEqual(SHOT);
        });

        it('a killed move is finished, and can be undone', async () => {
            const card = await restore('killed move');
            await scratch.sheaf('history');
            expect([card.contents(), scratch.dir.contents()]).toEqual([{}, SHOT]);
            await scratch.json('undo');
            expect([card.contents(), scratch.dir.contents()]).toEqual([SHOT, {}]);
        });

        it('a killed move keeps its originals if a copy has since been damaged', async () => {
            const card = await restore('killed move');
            scratch.dir.write({'a.CR2': 'FIRST a.CR2'}).setTime('a.CR2', TIME);
            await scratch.sheaf('history');
            expect(card.contents()).toEqual(SHOT);
        });

        it('an import is undone, but not once its copies are the only ones', async () => {
            const card = await restore('import');
            formatAndShootOn(card);
            expect([(await scratch.sheaf('undo')).status, scratch.dir.contents()]).toEqual([1, SHOT]);
            card.write(SHOT).names().forEach(name => card.setTime(name, TIME));
            await scratch.json('undo');
            expect(scratch.dir.names()).toEqual([]);
        });

        it('an import is known after its copies have gone', async () => {
            const card = await restore('import');
            scratch.dir.names().forEach(name => scratch.dir.remove(name));
            expect((await scratch.json('import', '--skip-known', card.path, '.')).shots).toEqual([]);
        });

        if ('undone import' in states) {
            it('an import that was undone is redone', async () => {
                await restore('undone import');
                await scratch.json('redo');
                expect(scratch.dir.contents()).toEqual(SHOT);
            });
        }
    });
}
