import GdkPixbuf from 'gi://GdkPixbuf';
import GLib from 'gi://GLib';

import {jpegSegment} from '../../build-aux/demo/cameraFiles.js';
import {concatBytes, viewOf} from '../../src/base/bytes.js';
import {bundledPath} from '../../src/base/config.js';
import {Look} from '../../src/filedata/lookup.js';
import {Naming} from '../../src/filedata/naming.js';
import {DecoderPool} from '../../src/images/decoderPool.js';
import {isCached} from '../../src/images/thumbnailCache.js';
import {glimpseOf, makeThumbnail} from '../../src/images/thumbnails.js';
import {dng, jpeg, ODD_NAMES, picture, quartersOf} from '../support/fixtures.js';
import {isRunning, output, run, until} from '../support/processes.js';
import {useScratch} from '../support/scratch.js';
import {decoderPids, pixbufOf, UPRIGHT} from './decoders.js';

/** A JPEG followed by a second image, which MPF gives the type `type`. */
function withMpf(main, second, type) {
    const words = values => new Uint8Array(Uint32Array.from(values).buffer);
    const segment = offset =>
        jpegSegment(
            0xe2,
            'MPF\0II*\0',
            words([8]),
            Uint8Array.of(1, 0, 2, 0xb0, 7, 0),
            words([32, 26, 0, 0x030000, 0, 0, 0, type, second.length, offset, 0]),
        );
    return concatBytes([main.subarray(0, 2), segment(main.length + segment(0).length - 10), main.subarray(2), second]);
}

describe('A decoder', () => {
    const scratch = useScratch();
    let pool;
    const file = async name => (await new Look(new Naming()).shot(scratch.dir.uri(name))).primary;
    const decode = async (name, side) => pool.call('picture', await file(name), {box: {width: side, height: side}});
    const usePool = options => {
        const made = pool = new DecoderPool(options);
        scratch.onDone(() => made.close());
    };
    const faulty = {size: 1, command: ['gjs', '-m', bundledPath('support-faultyDecoder.js')]};

    beforeEach(() => usePool());

    it('turns all eight orientations upright, in JPEGs, their Exif thumbnails, RAWs, PNGs and TIFFs', async () => {
        for (const [index, expected] of UPRIGHT.entries()) {
            const orientation = index + 1;
            const encoded = type => picture().save_to_bufferv(type, [], [])[1];
            scratch.dir.write({
                'a.jpg': jpeg({orientation}),
                'b.dng': dng({orientation}),
                'c.png': encoded('png'),
                'd.tif': encoded('tiff'),
            });
            await output(
                'exiftool', '-overwrite_original', '-n', `-Orientation=${orientation}`, `${scratch.dir.path}/c.png`,
                `${scratch.dir.path}/d.tif`,
            );
            for (const name of scratch.dir.names()) {
                const pixels = await decode(name, 300);
                expect([quartersOf(pixbufOf(pixels)), pixels.width, pixels.full.width]).withContext(
                    `${name} ${orientation}`,
                )
                    .toEqual([expected, ...orientation > 4 ? [200, 400] : [300, 600]]);
            }
            expect(quartersOf(pixbufOf((await glimpseOf(pool, await file('a.jpg'), 1024, true)).pixels))).toBe(expected);
        }
    });

    it('uses an MPF preview only where it is sharp enough, and never a gain map', async () => {
        const [main, small] = [jpeg({}, picture(1200, 800, [0xff0000])), jpeg({}, picture(600, 400, [0x00ff00]))];
        scratch.dir.write({'preview.jpg': withMpf(main, small, 0x010002), 'gain.jpg': withMpf(main, small, 0)});
        const colourOf = async (name, side) => quartersOf(pixbufOf(await decode(name, side))).split(' ')[0];
        expect([
            await colourOf('preview.jpg', 600), await colourOf('preview.jpg', 602), await colourOf('gain.jpg', 300),
        ]).toEqual(['green', 'red', 'red']);
    });

    it('falls back to the next preview where the largest is damaged', async () => {
        const bytes = dng();
        const starts = [...bytes.keys()].filter(at =>
            bytes[at] === 0xff && bytes[at + 1] === 0xd8 && bytes[at + 2] === 0xff && bytes[at + 3] === 0xe0,
        );
        scratch.dir.write({'a.dng': bytes.fill(0, starts.at(-1), starts.at(-1) + 600)});
        const pixels = await decode('a.dng', 600);
        expect([quartersOf(pixbufOf(pixels)), pixels.full.width]).toEqual([UPRIGHT[0], 256]);
    });

    it('reads RAWs under any name', async () => {
        for (const name of ODD_NAMES) {
            scratch.dir.write({[`${name}.dng`]: dng()});
            expect(quartersOf(pixbufOf(await decode(`${name}.dng`, 100)))).withContext(name).toBe(UPRIGHT[0]);
        }
    });

    it('refuses a picture past the pixel limit', async () => {
        const huge = picture(16, 16).save_to_bufferv('jpeg', [], [])[1];
        viewOf(huge).setUint32(
            huge.findIndex((byte, at) => byte === 0xff && huge[at + 1] === 0xc0) + 5, 60000 * 0x10001,
        );
        const gif = Uint8Array.of(
            ...new TextEncoder().encode('GIF89a'),
            96,
            234,
            96,
            234,
            0,
            0,
            0,
            0x2c,
            0,
            0,
            0,
            0,
            1,
            0,
            1,
            0,
            0x80,
            0,
            0,
            0,
            9,
            9,
            9,
            2,
            2,
            0x44,
            1,
            0,
            0x3b,
        );
        scratch.dir.write({'a.jpg': huge, 'b.gif': gif});
        for (const name of scratch.dir.names())
            await expectAsync(decode(name, 256)).withContext(name).toBeRejectedWithError(
                /over the limit of 500 megapixels/,
            );
    });

    it('does not grow with the files that it reads', async () => {
        usePool({size: 1});
        scratch.dir.write({'a.jpg': concatBytes([jpeg(), new Uint8Array(8 << 20)])});
        const megabytesAfter = async count => {
            for (let round = 0; round < count; round++)
                pixbufOf(await decode('a.jpg', 100));
            const [pid] = await decoderPids();
            return /VmRSS:\s+(\d+)/.exec(await output('cat', `/proc/${pid}/status`))[1] / 1024;
        };
        const early = await megabytesAfter(3);
        expect(await megabytesAfter(20) - early).toBeLessThan(40);
    });

    it('takes the most urgent job first, and drops cancelled ones', async () => {
        usePool({size: 1});
        scratch.dir.write({'a.jpg': jpeg()});
        const [source, order] = [await file('a.jpg'), []];
        const ask = (priority, cancellable) =>
            pool.call('embedded', source, {}, {priority: () => priority, cancellable}).then(
                () => order.push(priority), () => {},
            );
        await Promise.all([ask(9), ask(5), ask(1, {is_cancelled: () => true}), ask(7), ask(2)]);
        expect(order).toEqual([2, 5, 7, 9]);
    });

    it('leaves no pixels behind that were never taken, and spares another pool’s', async () => {
        usePool({size: 1});
        scratch.dir.write({'a.jpg': jpeg()});
        const other = new DecoderPool({size: 1});
        scratch.onDone(() => other.close());
        const box = {width: 100, height: 100};
        const source = await file('a.jpg');
        const pictures = await Promise.all([pool, other].map(each => each.call('picture', source, {box})));
        pool.close();
        expect(pictures.map(({path}) => GLib.file_test(path, GLib.FileTest.EXISTS))).toEqual([false, true]);
    });

    it('that crashes costs one file, which is remembered', async () => {
        usePool(faulty);
        scratch.dir.write({'crash.jpg': jpeg(), 'good.jpg': jpeg()});
        const [bad, good] = [await file('crash.jpg'), await file('good.jpg')];
        const results = await Promise.allSettled(
            [bad, good].map(each => makeThumbnail(pool, each, {size: 128, wantPixels: false})),
        );
        expect(results.map(({status, reason}) => reason?.message ?? status)).toEqual([
            'the decoder crashed', 'fulfilled',
        ]);
        expect([await isCached(bad, 'fail'), await isCached(good, 128)]).toEqual([true, true]);
    });

    it('that crashes in a batch of glimpses leaves the rest to the next', async () => {
        usePool(faulty);
        const names = ['a.jpg', 'crash.jpg', 'b.jpg'];
        scratch.dir.write(Object.fromEntries(names.map(name => [name, jpeg()])));
        const files = await Promise.all(names.map(file));
        for (const good of [files[0], files[2]])
            await makeThumbnail(pool, good, {size: 256, wantPixels: false});
        const results = await Promise.allSettled(files.map(each => glimpseOf(pool, each, 128, true)));
        expect(results.map(({value, reason}) => reason?.message ?? [value.isFromCache, pixbufOf(value.pixels).width]))
            .toEqual([[true, 128], 'the decoder crashed', [true, 128]]);
    });

    it('that hangs is replaced, and none is left after closing', async () => {
        usePool({...faulty, timeoutMs: 3000});
        scratch.dir.write({'hang.jpg': jpeg(), 'good.jpg': jpeg()});
        await expectAsync(decode('hang.jpg', 100)).toBeRejectedWithError(/took too long/);
        expect(pixbufOf(await decode('good.jpg', 100)).width).toBe(100);
        pool.close();
        await until(async () => !(await decoderPids()).some(isRunning));
    });
});

describe('The shared thumbnail cache', () => {
    const scratch = useScratch();
    const thumbnail = async (...words) => (await scratch.sheaf('thumbnail', ...words)).out.trim();

    it('is written privately, and so that GIO finds it valid', async () => {
        scratch.dir.write({'a b#é.jpg': jpeg()});
        const path = await thumbnail('a b#é.jpg');
        expect(GdkPixbuf.Pixbuf.new_from_file(path).width).toBe(256);
        expect(await output('stat', '-c', '%a', path, GLib.path_get_dirname(path))).toBe('600\n700\n');
        const {out} = await run(['gio', 'info', '-a', 'thumbnail::*', scratch.dir.uri('a b#é.jpg')], {
            env: scratch.env,
        });
        expect(out).toContain(`thumbnail::path: ${path}`);
        expect(out).toContain('thumbnail::is-valid: TRUE');
    });

    it('is read where another program filled it, until the photo changes', async () => {
        scratch.dir.write({'a.jpg': jpeg()}).setTime('a.jpg', 1000);
        const path = await thumbnail('--size', '128', 'a.jpg');
        picture(8, 8, [0]).savev(
            path, 'png', ['tEXt::Thumb::URI', 'tEXt::Thumb::MTime'], [scratch.dir.uri('a.jpg'), '1000'],
        );
        expect(GdkPixbuf.Pixbuf.new_from_file(await thumbnail('--size', '128', 'a.jpg')).width).toBe(8);
        scratch.dir.setTime('a.jpg', 2000);
        expect(GdkPixbuf.Pixbuf.new_from_file(await thumbnail('--size', '128', 'a.jpg')).width).toBe(128);
    });

    it('records a failure, and uses another member where there is one', async () => {
        scratch.dir.write({'a.jpg': 'not a picture', 'b.jpg': 'nor this', 'b.dng': dng()});
        const {status, out, err} = await scratch.sheaf('thumbnail', 'a.jpg', 'b.jpg');
        expect([status, out.trim().split('\n').length]).toEqual([1, 1]);
        expect(err).toMatch(/^sheaf: No thumbnail for “.*a\.jpg”: /);
        expect(scratch.home.names().filter(name => name.includes('thumbnails/fail/sheaf-')).length).toBe(2);
    });
});
