import Gio from 'gi://Gio';

import {drawScenery} from '../../build-aux/demo/scenery.js';
import {bySharpness, stacksOf} from '../../src/culling/stacks.js';
import {Look} from '../../src/filedata/lookup.js';
import {Naming} from '../../src/filedata/naming.js';
import {measuresOf} from '../../src/images/measures.js';
import {NO_FACTS} from '../../src/metadata/facts.js';
import {useDecoders} from '../images/decoders.js';
import {dice, dng, jpeg, picture} from '../support/fixtures.js';
import {output, until} from '../support/processes.js';
import {samples} from '../support/scratch.js';

const SHAKES = [0, 30, 45, 90, 135].map(degrees => `-morphology Convolve Blur:0x1.5,${degrees}`);
const FAULTS = [
    '-blur 0x0.7',
    ...SHAKES,
    '-blur 0x1 -seed 1 -attenuate 0.5 +noise Gaussian',
    '-blur 0x1.5 -seed 1 -attenuate 2 +noise Gaussian',
    '-blur 0x0.8 -evaluate multiply 1.2',
];

/** Small patches of many shades about one colour, which give edges everywhere. */
function patchwork(seed, tint = [1, 0.8, 0.6]) {
    const [pixbuf, {below}] = [picture(600, 400, [0x606060]), dice(seed)];
    for (let count = 0; count < 800; count++) {
        const [shade, side] = [30 + below(170), 4 + below(count < 100 ? 120 : 20)];
        const colour = tint.reduce((bits, share) => bits * 256 + Math.round(shade * share), 0);
        pixbuf.new_subpixbuf(below(600 - side), below(400 - side), side, side).fill(colour * 256 + 255);
    }
    return pixbuf;
}

describe('Measures', () => {
    const scratch = useDecoders();
    const shotOf = name => new Look(new Naming()).shot(scratch.dir.uri(name));
    const measured = async name => measuresOf(scratch.pool, await shotOf(name));

    /** A second apart, with nothing in Exif to help. */
    async function framesOf(...names) {
        const frames = [];
        for (const [at, item] of names.entries())
            frames.push({item, measures: await measured(item), facts: {...NO_FACTS, taken: `2024-05-01T12:00:${10 + at}`}});
        return frames;
    }

    const sharpestOf = async (...names) => bySharpness(await framesOf(...names))[0].item;
    const stackSizes = async (...names) => stacksOf(await framesOf(...names), 'normal').map(stack => stack.length);

    it('tell a sharp frame from one out of focus, shaken in any direction, or soft and noisy', async () => {
        scratch.dir.write({'sharp.jpg': jpeg({}, patchwork(1))});
        await scratch.make(...FAULTS.map((fault, at) => `convert sharp.jpg -roll +3+5 ${fault} ${at}.jpg`));
        const {sharpness} = await measured('sharp.jpg');
        for (const [at, fault] of FAULTS.entries())
            expect((await measured(`${at}.jpg`)).sharpness).withContext(fault).toBeLessThan(0.9 * sharpness);
    });

    it('hold neither a blurred background nor grain against a sharp subject', async () => {
        scratch.dir.write({'all.jpg': jpeg({}, patchwork(2))});
        await scratch.make(
            'convert all.jpg -blur 0x1 soft.jpg',
            'convert all.jpg -blur 0x6 ( all.jpg -crop 120x120+400+60 ) -flatten subject.jpg',
            'convert all.jpg -seed 1 -attenuate 0.7 +noise Gaussian grainy.jpg',
        );
        expect(await sharpestOf('soft.jpg', 'subject.jpg')).toBe('subject.jpg');
        expect(await sharpestOf('soft.jpg', 'grainy.jpg')).toBe('grainy.jpg');
    });

    it('look where the camera focused, however the picture is turned', async () => {
        scratch.dir.write({'all.jpg': jpeg({orientation: 6}, patchwork(3))});
        await scratch.make(
            'convert all.jpg -blur 0x3 ( all.jpg -blur 0x0.7 -crop 200x200+0+0 ) -flatten hit.jpg',
            'convert all.jpg ( all.jpg -blur 0x3 -crop 200x200+0+0 ) -flatten missed.jpg',
        );
        expect(await sharpestOf('hit.jpg', 'missed.jpg')).toBe('missed.jpg');
        await output('exiftool', '-q', '-overwrite_original', '-SubjectArea=100 100', scratch.dir.path);
        expect(await sharpestOf('missed.jpg', 'hit.jpg')).toBe('hit.jpg');
    });

    it('join a retake from aside, and part it from another scene', async () => {
        scratch.dir.write({'a.jpg': jpeg({}, patchwork(4)), 'c.jpg': jpeg({}, patchwork(5, [0.5, 1, 0.6]))});
        await scratch.make('convert a.jpg -crop 480x320+100+60 -blur 0x2 b.jpg');
        expect(await stackSizes('a.jpg', 'b.jpg', 'c.jpg')).toEqual([2, 1]);
    });

    it('hold a bracket together by its looks alone', async () => {
        scratch.dir.write({'0.jpg': jpeg({}, patchwork(6)), 'other.jpg': jpeg({}, patchwork(7, [0.4, 0.6, 1]))});
        await scratch.make('convert 0.jpg -evaluate multiply 0.35 under.jpg', 'convert 0.jpg -evaluate multiply 2.8 over.jpg');
        expect(await stackSizes('0.jpg', 'under.jpg', 'over.jpg', 'other.jpg')).toEqual([3, 1]);
    });

    it('tell black-and-white scenes apart by texture', async () => {
        scratch.dir.write({'a.jpg': jpeg({}, patchwork(8, [1, 1, 1])), 'land.jpg': jpeg({}, drawScenery(1, 600, 400))});
        await scratch.make('convert a.jpg -roll +40+30 b.jpg', 'convert land.jpg -colorspace Gray c.jpg');
        expect(await stackSizes('a.jpg', 'b.jpg', 'c.jpg')).toEqual([2, 1]);
    });

    it('are the same for a RAW as for its JPEG, and come from the RAW where the JPEG is damaged', async () => {
        scratch.dir.write({'a.jpg': jpeg({}, patchwork(9)), 'b.dng': dng({}, patchwork(9)), 'b.jpg': 'damaged'});
        expect((await measured('a.jpg')).sharpness).toBeGreaterThan(0);
        expect(await measured('b.dng')).toEqual(await measured('a.jpg'));
    });

    it('are numbers for the smallest and blackest pictures, and null for none', async () => {
        scratch.dir.write({'damaged.jpg': 'damaged', 'clip.mp4': 'a clip'});
        await scratch.make('convert -size 1x1 xc:red dot.png', 'convert -size 3000x9 xc:black strip.jpg');
        for (const name of ['dot.png', 'strip.jpg']) {
            const {colours, textures, layout, sharpness} = await measured(name);
            expect([...colours ?? [], ...textures, ...layout, sharpness].every(Number.isFinite)).toBeTrue();
        }
        expect([await measured('damaged.jpg'), await measured('clip.mp4')]).toEqual([null, null]);
    });

    it('are cached, so that a second time needs no decoder', async () => {
        scratch.dir.write({'a.jpg': jpeg()});
        const call = spyOn(scratch.pool, 'call').and.callThrough();
        const first = await measured('a.jpg');
        // A file that has only just been written is not cached yet.
        await until(async () => {
            call.calls.reset();
            expect(await measured('a.jpg')).toEqual(first);
            return !call.calls.any();
        });
    });

    it('reject when cancelled, and are taken the next time', async () => {
        scratch.dir.write({'a.jpg': jpeg()});
        const cancellable = new Gio.Cancellable();
        cancellable.cancel();
        await expectAsync(measuresOf(scratch.pool, await shotOf('a.jpg'), {cancellable})).toBeRejected();
        expect(await measured('a.jpg')).not.toBeNull();
    });

    it('see a near miss in a camera’s photo', async () => {
        scratch.dir.write({'sharp.jpg': samples().dir.bytes('jpeg/Nikon_D70.jpg')});
        await scratch.make('convert -quiet sharp.jpg -blur 2x1 missed.jpg');
        expect((await measured('missed.jpg')).sharpness).toBeLessThan(0.9 * (await measured('sharp.jpg')).sharpness);
    });
});
