import GdkPixbuf from 'gi://GdkPixbuf';

import {dng, jpeg, picture, quartersOf, rated} from '../support/fixtures.js';
import {output} from '../support/processes.js';
import {useScratch} from '../support/scratch.js';

describe('An export', () => {
    const scratch = useScratch();
    let to;
    const pictureIn = name => GdkPixbuf.Pixbuf.new_from_file(`${to.path}/${name}`);

    beforeEach(() => {
        to = scratch.base.sub('to');
        scratch.dir.write({'a.JPG': jpeg({model: 'Ours'}, picture(3000, 2000)), 'a.xmp': rated(4), 'b.DNG': dng(), 'c.MOV': 'clip'});
    });

    it('makes turned JPEGs with their marks and no location, never enlarges, and is undone', async () => {
        await output('exiftool', '-overwrite_original', '-GPSLatitude=50', '-GPSLatitudeRef=N', '-GPSLongitude=8', '-GPSLongitudeRef=E', `${scratch.dir.path}/a.JPG`);
        await scratch.json('rotate', 'right', 'a.JPG');
        await scratch.json('describe', '--caption', 'The harbour', 'a.JPG');
        const {skipped} = await scratch.json('export', 'a.xmp', 'b.DNG', 'c.MOV', to.path);
        const [a, b] = ['a.jpg', 'b.jpg'].map(pictureIn);
        expect([to.names(), skipped.length, a.height, b.width <= 600]).toEqual([['a.jpg', 'b.jpg'], 1, 2048, true]);
        expect(quartersOf(a)).toBe('blue red white green');
        expect(await output('exiftool', '-s3', '-Model', '-Rating', '-Description', '-*GPS*', `${to.path}/a.jpg`)).toBe('Ours\n4\nThe harbour\n');
        await scratch.json('undo');
        expect([to.names(), scratch.home.sub('.cache/sheaf/exports').names()]).toEqual([[], []]);
    });

    it('never overwrites, and goes on past a photo that gives no picture', async () => {
        to.write(['x-1.jpg']);
        scratch.dir.write(['bad.JPG']);
        const words = ['export', '--size', '100', '--pattern', 'x-{n}', 'a.JPG', 'bad.JPG', to.path];
        expect([(await scratch.sheaf(...words)).err, to.names()]).toEqual([jasmine.stringMatching(/already exists/), ['x-1.jpg']]);
        const {status, err} = await scratch.sheaf(...words, '--on-conflict', 'keep-both');
        expect([status, err, to.names()]).toEqual([1, jasmine.stringMatching(/Cannot export “.*bad\.JPG”/), ['x-1-2.jpg', 'x-1.jpg']]);
        expect([pictureIn('x-1-2.jpg').width, to.text('x-1.jpg')]).toEqual([100, 'x-1.jpg']);
    });

    it('refuses a size or quality that makes no sense', async () => {
        for (const option of ['--size=0', '--size=big', '--quality=101'])
            expect((await scratch.sheaf('export', option, 'a.JPG', to.path)).status).toBe(2);
    });
});
