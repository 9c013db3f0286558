import {drawScenery} from '../../build-aux/demo/scenery.js';
import {useDecoders} from '../images/decoders.js';
import {dng, jpeg, plain} from '../support/fixtures.js';

const at = seconds => ({taken: `2024:05:01 12:00:${seconds}`});

describe('sheaf stacks', () => {
    const scratch = useDecoders();
    const stacks = async (...words) => (await scratch.json('stacks', ...words, '.'))
        .map(({shots, sharpest}) => `${shots.map(({name}) => name).join(' ')}: ${sharpest}`);

    beforeEach(async () => {
        const scene = drawScenery(1, 600, 400);
        scratch.dir.write({
            'c.jpg': jpeg(at(10), scene),
            'b.dng': dng(at(11), scene),
            'b.jpg': jpeg(at(11), scene),
            'a.jpg': plain(0xff00ff, at(12)),
            'damaged.jpg': 'damaged',
            'sub/d.jpg': plain(0xff00ff, at(13)),
        });
        await scratch.make('mogrify -blur 0x2 c.jpg');
    });

    it('puts each shot in one stack, names the sharpest, and changes no file', async () => {
        const before = scratch.dir.contents();
        expect(await stacks()).toEqual(['c.jpg b.dng: b.dng', 'a.jpg: a.jpg', 'damaged.jpg: damaged.jpg']);
        expect((await stacks('--recursive'))[1]).toBe('a.jpg d.jpg: a.jpg');
        expect((await scratch.sheaf('stacks', '.')).out)
            .toBe('1\tc.jpg\n1\tb.dng\tlooks sharpest\n2\ta.jpg\n3\tdamaged.jpg\n');
        expect(scratch.dir.contents()).toEqual(before);
    });

    it('measures a photo again once it has changed', async () => {
        expect((await stacks())[0]).toBe('c.jpg b.dng: b.dng');
        await scratch.make('mogrify -blur 0x5 b.jpg');
        expect((await stacks())[0]).toBe('c.jpg b.dng: c.jpg');
    });

    it('fails for a folder that does not exist', async () => {
        const {status, err} = await scratch.sheaf('stacks', 'missing');
        expect([status, err]).toEqual([1, jasmine.stringContaining('it does not exist')]);
    });
});
