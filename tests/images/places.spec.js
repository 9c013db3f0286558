import GLib from 'gi://GLib';

import {Look} from '../../src/filedata/lookup.js';
import {Naming} from '../../src/filedata/naming.js';
import {forgetMounts} from '../../src/filedata/places.js';
import {glimpseOf} from '../../src/images/thumbnails.js';
import {serve} from '../support/backends.js';
import {dng, jpeg, picture, quartersOf} from '../support/fixtures.js';
import {isRoot, run, signal, start, until} from '../support/processes.js';
import {pixbufOf, UPRIGHT, useDecoders} from './decoders.js';
import {cr3, dngWithSmallPreview, raf} from './rawFiles.js';

describe('Pictures', () => {
    const scratch = useDecoders();
    const fileOn = async (backend, name) =>
        (await new Look(new Naming()).shot(backend.uriOf(scratch.dir, name))).primary;
    const box = {width: 256, height: 256};

    it('on a server are the same as on a disk', async () => {
        scratch.dir.write({
            'a.cr3': cr3(jpeg(), jpeg({}, picture(1800, 1200))),
            'b.raf': raf(jpeg({orientation: 6})),
            'c.dng': dngWithSmallPreview(),
            'd.dng': dngWithSmallPreview({}, {hasNone: true}),
            'e.jpg': jpeg().subarray(0, -500),
        });
        await scratch.make('convert e.jpg TIFF64:f.tif', 'heif-enc -o g.heic e.jpg');
        const server = await serve(scratch, 'a WebDAV server', scratch.dir);
        for (const name of scratch.dir.names()) {
            const files = [await fileOn(server, name), await scratch.file(name)];
            const [there, here] = await Promise.all(files.map(async file => {
                const pixels = await scratch.pool.call('picture', file, {box});
                return [pixels.full, pixels.isCutShort, pixbufOf(pixels).get_pixels().join()];
            }));
            expect(JSON.stringify(there) === JSON.stringify(here)).withContext(name).toBeTrue();
        }
    });

    it('of a CR3 and a RAF on a server leave the sensor data there', async () => {
        scratch.dir.write({'a.cr3': cr3(jpeg(), jpeg(), 16 << 20), 'b.raf': raf(jpeg(), 16 << 20)});
        const server = await serve(scratch, 'an SSH server', scratch.dir);
        const bytesRead = async () => (await server.pids()).reduce((total, pid) =>
            total + Number(/rchar: (\d+)/.exec(new TextDecoder().decode(GLib.file_get_contents(`/proc/${pid}/io`)[1]))[1]), 0);
        const before = await bytesRead();
        for (const name of scratch.dir.names())
            expect(quartersOf(pixbufOf(await scratch.pool.call('picture', await fileOn(server, name), {box})))).toBe(UPRIGHT[0]);
        const read = await bytesRead() - before;
        expect([read > 0, read < 8 << 20]).withContext(read).toEqual([true, true]);
    });

    it('on a disk do not wait for a network mount that has died', async () => {
        if (!isRoot)
            pending('mounting needs root');
        scratch.dir.write({'server/a.jpg': jpeg(), 'b.jpg': jpeg()});
        const mount = scratch.dir.sub('mount');
        const daemon = start(['bindfs', '-f', `${scratch.dir.path}/server`, mount.path]);
        scratch.onDone(() => run(['umount', '--lazy', mount.path]));
        scratch.onDone(() => daemon.process.force_exit());
        await until(() => mount.has('a.jpg'));
        forgetMounts();
        // Found now, since listing its folder would wait on the mount too.
        const local = await scratch.file('b.jpg');
        await signal('STOP', String(daemon.pid));
        const stuck = scratch.pool.call('picture', {uri: mount.uri('a.jpg'), role: 'image'}, {box}, {priority: () => 0});
        expect(quartersOf(pixbufOf(await scratch.pool.call('picture', local, {box})))).toBe(UPRIGHT[0]);
        await expectAsync(stuck).toBePending();
        await signal('CONT', String(daemon.pid));
        expect(quartersOf(pixbufOf(await stuck))).toBe(UPRIGHT[0]);
    });

    it('on a camera are browsed by its previews, and downloaded once to be viewed', async () => {
        scratch.dir.write({'a.jpg': jpeg(), 'b.dng': dng(), 'c.jpg': jpeg()});
        const camera = await serve(scratch, 'a camera', scratch.dir);
        const {pool} = scratch;
        const [a, b, c] = await Promise.all(['a.jpg', 'b.dng', 'c.jpg'].map(name => fileOn(camera, name)));
        for (const file of [a, b]) {
            expect(quartersOf(pixbufOf((await glimpseOf(pool, file, 256, true)).pixels))).toBe(UPRIGHT[0]);
            await pool.call('thumbnail', file, {size: 256});
            await pool.call('histogram', file, {});
            await pool.embeddedReader()(file);
        }
        expect(camera.asked('download')).toEqual([]);

        await Promise.all([box, {width: 900, height: 900}].map(size => pool.call('picture', a, {box: size})));
        await pool.call('focusPoint', a, {});
        expect((await pool.embeddedReader({mayDownload: true})(c)).camera.width).toBe(600);
        expect(camera.asked('download')).toEqual(['a.jpg', 'c.jpg']);
    });
});
