import {concatBytes, latin1, viewOf} from '../../src/base/bytes.js';
import {composed} from '../../src/metadata/orientation.js';
import {AID_COLOURS} from '../../src/images/protocol.js';
import {isCached} from '../../src/images/thumbnailCache.js';
import {glimpseOf, makeThumbnail} from '../../src/images/thumbnails.js';
import {dng, jpeg, picture, quartersOf} from '../support/fixtures.js';
import {samples} from '../support/scratch.js';
import {levelsOf, pixbufOf, UPRIGHT, useDecoders} from './decoders.js';
import {cr3, dngWithSmallPreview, raf} from './rawFiles.js';

const png = pixbuf => pixbuf.save_to_bufferv('png', [], [])[1];
const indexOf = (bytes, text) => latin1(bytes).indexOf(text);

describe('A RAW', () => {
    const scratch = useDecoders();
    const describePicture = pixels => [quartersOf(pixbufOf(pixels)), pixels.full.width, pixels.raw.isDeveloped];

    it('gives a CR3’s full-size JPEG, its smaller one where that will do, and a RAF’s', async () => {
        scratch.dir.write({
            'a.cr3': cr3(jpeg({}, picture(600, 400, [0xff0000])), jpeg({}, picture(1800, 1200, [0x00ff00]))),
            'b.raf': raf(jpeg({orientation: 6})),
        });
        const colourOf = async side => describePicture(await scratch.picture('a.cr3', side)).join().split(' ').at(-1);
        expect([await colourOf(600), await colourOf(601)]).toEqual(['red,1800,false', 'green,1800,false']);
        expect(describePicture(await scratch.picture('b.raf'))).toEqual([UPRIGHT[5], 400, false]);
    });

    it('is developed where it has no preview, upright, and nothing is written beside it', async () => {
        scratch.dir.write({'a.dng': dngWithSmallPreview({orientation: 6}, {hasNone: true})});
        expect(describePicture(await scratch.picture('a.dng'))).toEqual([UPRIGHT[5], 400, true]);
        expect(describePicture(await scratch.picture('a.dng', 100))).toEqual([UPRIGHT[5], 400, true]);
        expect(scratch.dir.names()).toEqual(['a.dng']);
    });

    it('is developed on request only where its preview is smaller than the sensor', async () => {
        scratch.dir.write({'small.dng': dngWithSmallPreview(), 'full.dng': dng()});
        const preview = await scratch.picture('small.dng');
        expect([...describePicture(preview), preview.raw.sensor])
            .toEqual([UPRIGHT[0], 256, false, {width: 600, height: 400}]);
        expect(describePicture(await scratch.picture('small.dng', 1000, {develops: true}))).toEqual([UPRIGHT[0], 600, true]);
        expect(describePicture(await scratch.picture('full.dng', 1000, {develops: true}))).toEqual([UPRIGHT[0], 600, false]);
    });

    it('that LibRaw cannot read keeps its preview, and names the library', async () => {
        scratch.dir.write({
            'a.dng': dngWithSmallPreview({}, {compression: 999}),
            'b.dng': dngWithSmallPreview({}, {compression: 999, hasNone: true}),
            'c.dng': 'not a photo',
        });
        const {full, raw} = await scratch.picture('a.dng', 1000, {develops: true});
        expect([full.width, raw.fault]).toEqual([256, jasmine.stringMatching('LibRaw')]);
        await expectAsync(scratch.picture('b.dng')).toBeRejectedWithError(/LibRaw.*newer version/);
        await expectAsync(scratch.picture('c.dng')).toBeRejectedWithError(/damaged/);
    });
});

describe('A picture', () => {
    const scratch = useDecoders();

    beforeEach(() => scratch.dir.write({'source.png': png(picture())}));

    it('takes another orientation in place of its own, or a further turn, in every format', async () => {
        scratch.dir.write({'a.jpg': jpeg({orientation: 6}), 'b.dng': dng({orientation: 6})});
        await scratch.make(
            'avifenc -s 10 --irot 3 source.png c.avif',
            'cjxl a.jpg d.jxl',
            'convert source.png -type TrueColor -orient RightTop TIFF64:e.tif',
        );
        for (const name of scratch.dir.names().filter(each => each !== 'source.png')) {
            const shown = async look => {
                const pixels = await scratch.picture(name, 300, look);
                return [quartersOf(pixbufOf(pixels)), pixels.width];
            };
            const expected = orientation => [UPRIGHT[orientation - 1], orientation > 4 ? 200 : 300];
            expect(await shown({})).withContext(name).toEqual(expected(6));
            for (let orientation = 1; orientation <= 8; orientation++) {
                expect([await shown({orientation}), await shown({turn: orientation})]).withContext(`${name} ${orientation}`)
                    .toEqual([expected(orientation), expected(composed(6, orientation))]);
            }
        }
    });

    it('gives a part that is the same, pixel for pixel, as in the whole', async () => {
        await scratch.make('convert -size 1001x703 -seed 1 plasma: -sampling-factor 2x2 a.jpg');
        const size = {width: 300, height: 200};
        for (const [orientation, x, y] of [[1, 0.5, 0.5], [6, 0.1, 0.95], [7, 1, 0], [2, 0.31, 0.4]]) {
            const pixels = await scratch.call('part', 'a.jpg', {view: {centre: {x, y}, size}, orientation});
            const [{part, full}, whole] = [pixels, pixbufOf(await scratch.picture('a.jpg', 2000, {orientation}))];
            const left = Math.max(0, Math.min(x * full.width - 150, full.width - 300));
            expect(part.x <= left && part.x + part.width >= left + 300 && part.width < 350).toBeTrue();
            const inner = (pixbuf, at) =>
                png(pixbuf.new_subpixbuf(at.x + 1, at.y + 1, part.width - 2, part.height - 2)).join();
            expect(inner(pixbufOf(pixels), {x: 0, y: 0}) === inner(whole, part)).withContext(orientation).toBeTrue();
        }
        expect(await scratch.call('part', 'source.png', {view: {centre: {x: 0, y: 0}, size}})).toBeNull();
    });

    it('in a HEIC shows its own thumbnail first, and keeps its transparency', async () => {
        await scratch.make(
            'heif-enc -t 150 -o a.heic source.png',
            'convert source.png -transparent white PNG32:clear.png',
            'heif-enc -o b.heic clear.png',
            'avifenc -s 10 clear.png c.avif',
        );
        const {pixels, isFromCache} = await glimpseOf(scratch.pool, await scratch.file('a.heic'), 128, true);
        expect([quartersOf(pixbufOf(pixels)), pixels.width, pixels.full.width, isFromCache])
            .toEqual([UPRIGHT[0], 150, 600, false]);
        for (const name of ['b.heic', 'c.avif']) {
            const levels = pixbufOf(await scratch.picture(name)).get_pixels();
            expect([levels[3] > 240, levels.at(-1) < 15]).withContext(name).toEqual([true, true]);
        }
    });

    it('opens in the less usual forms of its format', async () => {
        await scratch.make(
            'avifenc -s 10 source.png source.png sequence.avif',
            'avifenc -s 10 --grid 2x2 source.png grid.avif',
            'convert source.png -depth 16 PNG48:deep.png',
            'heif-enc -b 10 -o ten.heic deep.png',
            'cjxl deep.png sixteen.jxl',
            'convert source.png -type TrueColor -define quantum:format=floating-point -depth 32 float.tif',
            'convert source.png -type Palette palette.tif',
            'convert source.png -type TrueColorAlpha -depth 16 alpha.tif',
            'vips tiffsave source.png tiled.tif --tile --pyramid --compression jpeg',
            'convert source.png plain.jpg',
            'jpegtran -arithmetic -outfile arithmetic.jpg plain.jpg',
        );
        for (const name of scratch.dir.names()) {
            const pixels = await scratch.picture(name, 100);
            expect([quartersOf(pixbufOf(pixels)), pixels.width, pixels.isCutShort]).withContext(name)
                .toEqual([UPRIGHT[0], 100, false]);
        }
    });

    it('that is too new for its library says so, and is tried again', async () => {
        await scratch.make('heif-enc -o a.heic source.png');
        const bytes = scratch.dir.bytes('a.heic');
        bytes.set(new TextEncoder().encode('zzz9'), indexOf(bytes, 'hvc1'));
        scratch.dir.write({'a.heic': bytes});
        const file = await scratch.file('a.heic');
        await expectAsync(makeThumbnail(scratch.pool, file, {size: 128}))
            .toBeRejectedWithError(/libheif.*newer version/);
        expect(await isCached(file, 'fail')).toBeFalse();
    });

    it('that is cut short shows what it has with a warning, which the cache keeps, or says why it cannot', async () => {
        await scratch.make(
            'convert source.png -seed 1 -attenuate 0.5 +noise Gaussian PNG24:noisy.png',
            ...['a.jpg', 'b.png', 'c.gif', 'd.bmp', 'e.webp', 'f.tif', 'TIFF64:g.tif'].map(name => `convert noisy.png ${name}`),
            'convert noisy.png -interlace JPEG progressive.jpg',
            'heif-enc -o h.heic noisy.png',
            // ExifTool puts the directory before the picture.
            'vips tiffsave noisy.png rows.tif --tile-height 16',
            'exiftool -overwrite_original -Artist=a rows.tif',
            'cjxl --container=1 noisy.png i.jxl',
        );
        scratch.dir.write({'j.cr3': cr3(jpeg(), scratch.dir.bytes('a.jpg')), 'k.raf': raf(jpeg())});
        const shown = [];
        for (const name of scratch.dir.names().filter(each => !/^(source|noisy)/.test(each))) {
            expect((await scratch.picture(name)).isCutShort).withContext(name).toBeFalse();
            const bytes = scratch.dir.bytes(name);
            scratch.dir.write({[name]: bytes.subarray(0, bytes.length * 0.7)});
            try {
                const {pixels} = await scratch.call('thumbnail', name, {size: 128, wantPixels: true});
                const cached = await glimpseOf(scratch.pool, await scratch.file(name), 128, false);
                expect([pixels.isCutShort, cached.pixels.isCutShort]).withContext(name).toEqual([true, true]);
                shown.push(name);
            } catch (error) {
                expect(error.message).withContext(name).toBe('it is cut short');
            }
        }
        expect(shown).toEqual(jasmine.arrayContaining(['a.jpg', 'b.png', 'progressive.jpg', 'rows.tif', 'j.cr3', 'k.raf']));
    });

    it('with something appended is whole, and one whose end is zeros is not', async () => {
        const whole = jpeg();
        scratch.dir.write({
            'a.jpg': concatBytes([whole, new Uint8Array(100_000).fill(7)]),
            'b.jpg': whole.slice().fill(0, whole.length - 500),
        });
        expect([(await scratch.picture('a.jpg')).isCutShort, (await scratch.picture('b.jpg')).isCutShort]).toEqual([false, true]);
    });

    it('past the pixel limit is refused by every decoder', async () => {
        await scratch.make('heif-enc -o a.heic source.png', 'vips black b.tif[compression=ccittfax4,bitdepth=1] 23000 23000');
        const heic = scratch.dir.bytes('a.heic');
        [8, 12].forEach(at => viewOf(heic).setUint32(indexOf(heic, 'ispe') + at, 20000));
        scratch.dir.write({'a.heic': heic, 'c.dng': dngWithSmallPreview({}, {hasNone: true, side: 30000})});
        for (const name of ['a.heic', 'b.tif', 'c.dng'])
            await expectAsync(scratch.picture(name)).withContext(name).toBeRejectedWithError(/over the limit of/);
    });

    it('shows where it is clipped, and which edges are sharp', async () => {
        scratch.dir.write({'a.png': png(picture(600, 400, [0xffffff, 0x000000, 0x808080, 0xf0e0d0]))});
        const levels = colours => levelsOf(picture(4, 4, colours));
        expect(levelsOf(pixbufOf(await scratch.picture('a.png', 600, {showsClipping: true}))))
            .toEqual(levels([AID_COLOURS.highlights, AID_COLOURS.shadows, 0x808080, 0xf0e0d0]));

        await scratch.make('convert a.png -blur 0x3 PNG24:soft.png');
        const countPeaks = async name => pixbufOf(await scratch.picture(name, 600, {showsPeaking: true})).get_pixels()
            .filter((level, at, all) =>
                at % 3 === 0 && (level << 16 | all[at + 1] << 8 | all[at + 2]) === AID_COLOURS.sharp)
            .length;
        expect([await countPeaks('a.png') > 1000, await countPeaks('soft.png')]).toEqual([true, 0]);
    });

    it('has its focus point turned with it, and none where none is recorded', async () => {
        scratch.dir.write({'a.jpg': jpeg({orientation: 6}), 'b.jpg': jpeg()});
        await scratch.make('exiftool -overwrite_original -SubjectArea=150\t100\t20\t20 a.jpg');
        expect([
            await scratch.call('focusPoint', 'a.jpg'),
            await scratch.call('focusPoint', 'a.jpg', {orientation: 1}),
            await scratch.call('focusPoint', 'b.jpg'),
        ]).toEqual([{x: 0.75, y: 0.25}, {x: 0.25, y: 0.25}, null]);
    });

    it('has the focus point that its maker records', async () => {
        const expected = {
            'raw/Sony_ZV-E10.arw': [0.39, 0.43],
            'raw/Canon_PowerShot_S90.cr2': [0.5, 0.5],
            'jpeg/Panasonic_DMC-LX7.jpg': [0.5, 0.5],
            'other/IMG_2682.heic': [0.68, 0.63],
        };
        for (const [path, point] of Object.entries(expected)) {
            const name = path.split('/')[1];
            scratch.dir.link(name, `${samples().dir.path}/${path}`);
            const {x, y} = await scratch.call('focusPoint', name);
            expect([x, y].map(value => Math.round(value * 100) / 100)).withContext(name).toEqual(point);
        }
    });
});
