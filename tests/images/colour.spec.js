import GdkPixbuf from 'gi://GdkPixbuf';
import GLib from 'gi://GLib';

import {cacheKeys, cachePath} from '../../src/images/thumbnailCache.js';
import {glimpseOf} from '../../src/images/thumbnails.js';
import {jpeg, picture} from '../support/fixtures.js';
import {output} from '../support/processes.js';
import {samples} from '../support/scratch.js';
import {decoderPids, distance, levelsOf, pixbufOf, profile, useDecoders} from './decoders.js';

const vivid = () => picture(600, 400, [0xd03030, 0x20b050, 0x2090c0, 0xe0b010]);
const from = name => `convert vivid.png -profile ${profile('sRGB')} -profile ${profile(name)}`;

describe('Colour', () => {
    const scratch = useDecoders();
    const shown = async (name, look) => levelsOf(pixbufOf(await scratch.picture(name, 300, look)));
    // Glycin would apply the profile.
    const stored = async name => {
        const [path, bare] = [`${scratch.dir.path}/${name}`, `${scratch.base.path}/bare.jpg`];
        await output('jpegtran', '-copy', 'none', '-outfile', bare, path);
        return levelsOf(GdkPixbuf.Pixbuf.new_from_file(bare));
    };
    const expectVivid = async (names, tolerance) => {
        for (const name of names)
            expect(distance(await shown(name), levelsOf(vivid()))).withContext(name).toBeLessThanOrEqual(tolerance);
    };

    beforeEach(() => scratch.dir.write({'vivid.png': vivid().save_to_bufferv('png', [], [])[1]}));

    it('follows the ICC profile of every format', async () => {
        await scratch.make(
            `${from('AdobeRGB1998')} -quality 100 a.jpg`,
            `${from('AdobeRGB1998')} PNG24:b.png`,
            `${from('AdobeRGB1998')} PNG32:alpha.png`,
            `${from('AdobeRGB1998')} -define webp:lossless=true c.webp`,
            `convert vivid.png -depth 16 -profile ${profile('sRGB')} -profile ${profile('ProPhotoRGB')} PNG48:deep.png`,
            'convert deep.png -type TrueColor -depth 16 deep16.tif',
            'convert deep.png -type TrueColor TIFF64:big.tif',
            'heif-enc -q 100 -o d.heic a.jpg',
            'avifenc --lossless b.png e.avif',
            'cjxl -d 0 b.png f.jxl',
        );
        expect(distance(await stored('a.jpg'), levelsOf(vivid()))).toBeGreaterThan(50);
        await expectVivid(scratch.dir.names(), 8);
    });

    it('converts CMYK, Lab and grey', async () => {
        await scratch.make(
            'convert vivid.png -modulate 90,40 PNG24:muted.png',
            'vips icc_transform muted.png a.jpg[Q=100] cmyk --input-profile srgb',
            'vips icc_transform muted.png b.tif cmyk --input-profile srgb',
            'vips colourspace muted.png c.tif labs',
            'convert -size 60x40 xc:gray(128) -type Grayscale -depth 16 grey.tif',
        );
        for (const name of ['a.jpg', 'b.tif', 'c.tif'])
            expect(distance(await shown(name), await shown('muted.png'))).withContext(name).toBeLessThan(20);
        expect(distance(await shown('grey.tif'), new Array(12).fill(128))).toBeLessThan(2);
    });

    it('follows a grey profile', async () => {
        const word = value => [24, 16, 8, 0].map(shift => value >> shift & 255);
        const text = letters => [...letters].map(letter => letter.charCodeAt(0));
        const linear = new Uint8Array(156);
        linear.set([...word(156), ...word(0), 2, 0x10, 0, 0, ...text('mntrGRAYXYZ ')]);
        linear.set(text('acsp'), 36);
        linear.set([...word(1), ...text('kTRC'), ...word(144), ...word(12), ...text('curv')], 128);
        scratch.dir.write({'linear.icc': linear});
        await scratch.make(
            'convert -size 60x40 xc:gray(128) -type Grayscale a.jpg',
            'convert a.jpg b.tif',
            'exiftool -overwrite_original -ICC_Profile<=linear.icc a.jpg b.tif',
        );
        for (const name of ['a.jpg', 'b.tif'])
            expect(distance(await shown(name), new Array(12).fill(188))).withContext(name).toBeLessThan(2);
    });

    it('takes Adobe RGB from Exif alone, for the small thumbnail too, unless a profile says otherwise', async () => {
        await scratch.make(`${from('AdobeRGB1998')} -strip PNG24:dull.png`, `${from('sRGB')} -quality 100 edited.jpg`);
        scratch.dir.write({'a.jpg': jpeg({}, GdkPixbuf.Pixbuf.new_from_file(`${scratch.dir.path}/dull.png`))});
        await scratch.make('exiftool -overwrite_original -ColorSpace#=65535 -InteropIndex#=R03 a.jpg edited.jpg');
        await expectVivid(['a.jpg', 'edited.jpg'], 10);
        const glimpse = await glimpseOf(scratch.pool, await scratch.file('a.jpg'), 256, true);
        expect(distance(levelsOf(pixbufOf(glimpse.pixels)), levelsOf(vivid()))).toBeLessThan(12);
    });

    it('follows nclx, and eases HDR into white', async () => {
        // Pure sRGB red, green and blue in Display P3; and 20, 203, 1,000 and 10,000 nits in PQ.
        const write = (name, colours) =>
            scratch.dir.write({[name]: picture(64, 64, colours).save_to_bufferv('png', [], [])[1]});
        write('p3.png', [0xea3323, 0x75fb4c, 0x0000f5, 0xffffff]);
        write('pq.png', [0x5b5b5b, 0x949494, 0xc0c0c0, 0xffffff]);
        await scratch.make('avifenc -l --cicp 12/13/0 p3.png a.avif', 'avifenc -l --cicp 9/16/0 pq.png b.avif');
        expect(distance(await shown('a.avif'), levelsOf(picture()))).toBeLessThan(8);
        const greys = (await shown('b.avif')).filter((_level, at) => at % 3 === 1);
        expect(distance(greys, [88, 225, 249, 254])).toBeLessThan(3);
    });

    it('goes to the display’s profile', async () => {
        await scratch.make(`${from('AdobeRGB1998')} -quality 100 wide.jpg`);
        const look = {displayProfile: profile('AdobeRGB1998')};
        for (const name of ['vivid.png', 'wide.jpg'])
            expect(distance(await shown(name, look), await stored('wide.jpg'))).toBeLessThan(3);
        expect(await shown('vivid.png', {displayProfile: `${scratch.dir.path}/gone.icc`})).toEqual(levelsOf(vivid()));
    });

    it('leaves sRGB as it is without loading libvips, and takes a damaged profile for sRGB', async () => {
        await scratch.make(`${from('sRGB')} -quality 100 a.jpg`, `${from('AdobeRGB1998')} -quality 100 b.jpg`);
        const bytes = scratch.dir.bytes('b.jpg');
        const start = String.fromCharCode(...bytes.subarray(0, 200)).indexOf('acsp');
        scratch.dir.write({'b.jpg': bytes.fill(0xfe, start + 92, start + 400)});
        for (const name of ['a.jpg', 'b.jpg'])
            expect(levelsOf(pixbufOf(await scratch.picture(name)))).toEqual(await stored(name));
        const [decoder] = await decoderPids();
        const libraries = new TextDecoder().decode(GLib.file_get_contents(`/proc/${decoder}/maps`)[1]);
        expect([libraries.includes('libgdk_pixbuf'), libraries.includes('libvips')]).toEqual([true, false]);
    });

    it('replaces a dull thumbnail that an earlier version cached, and keeps a true one', async () => {
        await scratch.make(`${from('AdobeRGB1998')} -quality 100 wide.jpg`, 'convert vivid.png plain.jpg');
        const isKept = async name => {
            const file = await scratch.file(name);
            const text = Object.entries({...cacheKeys(file.uri, file), Software: 'Sheaf'});
            const path = cachePath(file.uri, 256);
            GLib.mkdir_with_parents(GLib.path_get_dirname(path), 0o700);
            picture(8, 8).savev(path, 'png', text.map(([key]) => `tEXt::${key}`), text.map(([, value]) => value));
            const glimpse = await glimpseOf(scratch.pool, file, 256, true);
            await scratch.call('thumbnail', name, {size: 256, wantPixels: false});
            return [glimpse?.isFromCache ?? false, GdkPixbuf.Pixbuf.new_from_file(path).width === 8];
        };
        expect([await isKept('wide.jpg'), await isKept('plain.jpg')]).toEqual([[false, false], [true, true]]);
    });

    it('of a phone’s HEIC is the same in its own thumbnail', async () => {
        scratch.dir.link('a.heic', `${samples().dir.path}/other/IMG_2682.heic`);
        const mean = pixels => levelsOf(pixbufOf(pixels).scale_simple(2, 2, GdkPixbuf.InterpType.TILES));
        const {pixels} = await glimpseOf(scratch.pool, await scratch.file('a.heic'), 256, true);
        expect(pixels.width).toBe(320);
        expect(distance(mean(pixels), mean(await scratch.picture('a.heic', 320)))).toBeLessThan(4);
    });
});
