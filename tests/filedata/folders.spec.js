import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {isCancelled, isMissing} from '../../src/base/errors.js';
import {FileDataContext} from '../../src/filedata/context.js';
import {readFolder} from '../../src/filedata/folder.js';
import {Naming} from '../../src/filedata/naming.js';
import {ShotSource} from '../../src/filedata/shotSource.js';
import {readTree} from '../../src/filedata/walk.js';
import {ODD_NAMES} from '../support/fixtures.js';
import {output, until} from '../support/processes.js';
import {Directory, useScratch} from '../support/scratch.js';

const shotsIn = folder => [...folder.shots].map(shot => shot.files.map(file => file.name).join(' ')).sort();
const openFiles = () => new Directory(`/proc/${GLib.file_read_link('/proc/self')}/fd`).names().length;

describe('Listing', () => {
    const scratch = useScratch();

    it('takes links to photos, and leaves folders, FIFOs and broken links', async () => {
        const {dir} = scratch;
        dir.write(['a.jpg', 'b.jpg/inner.txt', '.comments/a.jpg.xml', 'CaptureOne/Settings1/a.jpg.cos']);
        dir.link('c.jpg', 'a.jpg');
        dir.link('d.jpg', 'nowhere');
        await output('mkfifo', `${dir.path}/e.jpg`);
        expect(shotsIn(await readFolder(dir.root, new Naming()))).toEqual([
            'a.jpg .comments/a.jpg.xml CaptureOne/Settings1/a.jpg.cos',
            'c.jpg',
        ]);
    });

    it('reaches every legal name again', async () => {
        scratch.dir.write([...ODD_NAMES, 'caf\udcea'].flatMap(name => [`${name}.jpg`, `${name}.xmp`]));
        const {shots} = await readFolder(scratch.dir.root, new Naming());
        expect([...shots].map(shot => shot.stem).sort()).toEqual([...ODD_NAMES, 'caf\udcea'].sort());
        expect(
            [...shots].every(shot => shot.files.length === 2 && shot.files.every(({file}) => file.query_exists(null))),
        ).toBeTrue();
    });

    it('gives the same for the part of a huge folder that it holds back', async () => {
        const stems = Array.from({length: 6000}, (_value, index) => `caf\udcea "${index}`);
        scratch.dir.write(stems.flatMap(stem => [`${stem}.jpg`, `${stem}.xmp`]));
        const folder = await readFolder(scratch.dir.root, new Naming());
        expect(shotsIn(folder)).toEqual(stems.map(stem => `${stem}.jpg ${stem}.xmp`).sort());
        expect([...folder.files.values()].every(({name, size, modified}) => size === name.length && modified > 0))
            .toBeTrue();
    });

    it('closes its enumerator when cancelled', async () => {
        scratch.dir.write(Array.from({length: 1500}, (_value, index) => `${index}.jpg`));
        const before = openFiles();
        const context = new FileDataContext();
        const folder = context.acquire(scratch.dir.root);
        await new Promise(resolve => {
            const disconnect = folder.changed.connect(() => {
                disconnect();
                context.release(folder);
                resolve();
            });
        });
        await folder.loaded;
        expect(folder.shots.size).toBeLessThan(1500);
        // One descriptor stays for inotify.
        await until(() => openFiles() <= before + 1);

        const cancellable = new Gio.Cancellable();
        cancellable.cancel();
        expect(await readFolder(scratch.dir.root, new Naming(), cancellable).catch(isCancelled)).toBeTrue();
    });

    it('visits each folder once, under its real name, however links loop', async () => {
        const {dir} = scratch;
        dir.write(['a.jpg', 'x/b.jpg', 'x/y/c.jpg', '.hidden/d.jpg']);
        dir.link('x/y/loop', '../..');
        dir.link('alias', 'x');
        const folders = await readTree(dir.root, new Naming(), fail);
        expect(folders.flatMap(folder => [...folder.shots].map(shot => shot.primary.uri)).sort()).toEqual(
            ['a.jpg', 'x/b.jpg', 'x/y/c.jpg'].map(name => dir.uri(name)),
        );
    });
});

describe('A live folder', () => {
    const scratch = useScratch();
    let context, folder, events;

    beforeEach(async () => {
        scratch.dir.write(['a.CR2', 'b.jpg']);
        context = new FileDataContext();
        folder = context.acquire(scratch.dir.root);
        scratch.onDone(() => context.folders.forEach(each => each.close()));
        await folder.loaded;
        events = [];
        folder.changed.connect(changes => events.push(changes));
    });

    it('regroups only the shot that a file joins or leaves', async () => {
        const {shot} = folder.files.get('a.CR2');
        scratch.dir.write(['a.JPG', 'NKSC_PARAM/a.CR2.nksc']);
        await until(() => shot.files.length === 3);
        scratch.dir.remove('NKSC_PARAM/a.CR2.nksc');
        scratch.dir.remove('a.CR2');
        await until(() => shot.files.length === 1);
        expect(shot.name).toBe('a.JPG');
        expect(new Set(events.flatMap(({added, removed, changed}) => [...added, ...removed, ...changed]))).toEqual(
            new Set([shot]),
        );
    });

    it('says which shot a renamed one became', async () => {
        const {shot} = folder.files.get('b.jpg');
        scratch.dir.rename('b.jpg', 'caf\udce9.jpg');
        await until(() => events.length > 0);
        expect(events[0].successors.get(shot).name).toBe('caf\udce9.jpg');
    });

    it('coalesces a burst of 5,000 files', async () => {
        scratch.dir.write(Array.from({length: 5000}, (_value, index) => `new${index}.jpg`));
        await until(() => folder.shots.size === 5002);
        expect(events.filter(({added}) => added.length > 0).length).toBeLessThan(100);
    });

    it('knows when a file is still being written', async () => {
        const stream = scratch.dir.file('c.jpg').create(Gio.FileCreateFlags.NONE, null);
        await until(() => stream.write_all('half', null) && folder.files.get('c.jpg')?.settled === false);
        stream.close(null);
        await until(() => folder.files.get('c.jpg').settled);
        expect(folder.files.get('c.jpg').size).toBe(scratch.dir.bytes('c.jpg').length);
    });

    it('reports that it has vanished, and recovers when it is back', async () => {
        scratch.base.rename('photos', 'away');
        await until(() => isMissing(folder.error));
        scratch.base.rename('away', 'photos');
        await until(() => folder.error === null);
        expect(shotsIn(folder)).toEqual(['a.CR2', 'b.jpg']);
    });

    it('is shared, and released with its last user', () => {
        expect(context.acquire(scratch.dir.root)).toBe(folder);
        context.release(folder);
        expect([context.fileCount, folder.monitorCount]).toEqual([2, 2]);
        context.release(folder);
        expect([context.fileCount, folder.monitorCount]).toEqual([0, 0]);
    });

    it('takes in subfolders as they come and go', async () => {
        const source = new ShotSource(context, scratch.dir.root, true);
        const shots = new Set();
        source.changed.connect(({added, removed}) => {
            added.forEach(shot => shots.add(shot));
            removed.forEach(shot => shots.delete(shot));
        });
        await source.open();
        scratch.dir.write(['x/y/c.jpg']);
        await until(() => shots.size === 3);
        await output('rm', '-r', `${scratch.dir.path}/x`);
        await until(() => shots.size === 2 && source.folders.length === 1);
        source.close();
        expect(context.folders).toEqual([folder]);
    });
});
