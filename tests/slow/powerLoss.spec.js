// The power fails at each system call that touches a photo or the journal, and once more after the command has ended.
import {sheafWithFault} from '../support/faults.js';
import {useScratch} from '../support/scratch.js';
import {World} from '../torture/world.js';

describe('After a power cut', () => {
    const scratch = useScratch();
    const CHANGES = {
        'a move to another disk': ({library, archive}) => ['move', `${library.path}/a/1.CR2`, archive.path],
        'a move from another disk': ({library, archive}) => ['move', `${archive.path}/c/3.CR2`, `${library.path}/a`],
        'a swap of names': ({archive}) => ['rename', '{n}', `${archive.path}/d/2.CR2`, `${archive.path}/d/1.CR2`],
        'an import': ({library, slot}) => ['import', '--pattern', 'new/{name}', slot.path, library.path],
        'a trash': ({archive}) => ['trash', `${archive.path}/c/3.CR2`],
        'a sidecar write': ({archive}) => ['tag', '--add', 'harbour', `${archive.path}/c/3.CR2`],
    };

    for (const [name, wordsIn] of Object.entries(CHANGES)) {
        it(`at any point of ${name}, every shot is whole`, async () => {
            const world = await World.make(scratch);
            const env = {GIO_USE_VFS: 'local'};
            let at = 0;
            for (let struck = true; struck; at++) {
                await world.reset(invariant => {
                    const {library, archive, cards: [card]} = world;
                    for (const [disk, path] of [[library, 'a/1'], [archive, 'c/3'], [archive, 'd/1'], [archive, 'd/2'], [card, '4']])
                        disk.write(invariant.newShot(path, ['CR2', 'xmp']));
                });
                const meanwhile = () => world.cutPower().then(() => 'KILL');
                ({struck} = await sheafWithFault(scratch, wordsIn(world), {at, root: world.top.path, meanwhile, env}));
                if (!struck)
                    await world.cutPower();
                // Once an import has ended, the card is formatted.
                if (!struck && name === 'an import')
                    world.cards[0].names().forEach(file => world.cards[0].remove(file));
                await world.powerOn();
                await scratch.sheaf('history');
                expect([...world.invariant.breachesAtRest(world.files()), ...world.unfinished]).withContext(`call ${at}`).toEqual([]);
            }
            expect(at).toBeGreaterThan(10);
        });
    }
});
