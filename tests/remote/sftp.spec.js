import GLib from 'gi://GLib';

import {perform} from '../../src/changes/performer/perform.js';
import {recover} from '../../src/changes/performer/recover.js';
import {planTransfer} from '../../src/changes/planning/planTransfer.js';
import {FileDataContext} from '../../src/filedata/context.js';
import {queryInfo} from '../../src/filedata/locations.js';
import {environmentIn} from '../support/changes.js';
import {dng, jpeg, picture, rated} from '../support/fixtures.js';
import {output, run, until} from '../support/processes.js';
import {useScratch} from '../support/scratch.js';
import {SshServer} from '../support/sshServer.js';

describe('A folder on an SSH server', () => {
    const scratch = useScratch();
    let server, remote;
    const uri = name => server.uriOf(remote, name);

    async function startServer(wantsPassword) {
        const started = server = await new SshServer(scratch.base.sub(`keys-${wantsPassword}`), wantsPassword).start();
        scratch.onDone(() => started.kill());
    }

    /** What the server's processes have read from files and pipes so far. */
    async function bytesRead() {
        const counts = await output('sh', '-c', 'for pid; do cat /proc/"$pid"/io; done', 'sh', ...await server.pids());
        return Math.max(...[...counts.matchAll(/^rchar: (\d+)/gm)].map(match => Number(match[1])));
    }

    beforeEach(async () => {
        remote = scratch.base.sub('remote');
        await startServer(false);
    });

    it('is mounted on demand, listed, read and rated', async () => {
        remote.write({
            'a b.jpg': jpeg({taken: '2024:05:01 12:00:00', xmp: rated(2)}),
            'a b.dng': dng(),
            'c.dng': dng({model: 'Far'}),
        });
        expect((await scratch.json('list', uri())).map(({name, rating}) => [name, rating])).toEqual([
            ['a b.dng', 2],
            ['c.dng', 0],
        ]);
        expect((await scratch.json('info', uri('c.dng')))[0].model).toBe('Far');
        expect((await scratch.json('thumbnail', uri('a b.jpg'), uri('c.dng'))).length).toBe(2);
        for (const stars of ['3', '4'])
            await scratch.json('rate', stars, uri('a b.jpg'));
        expect([remote.names(), remote.text('a b.xmp')]).toEqual([
            ['a b.dng', 'a b.jpg', 'a b.xmp', 'c.dng'],
            jasmine.stringMatching('Rating="4"'),
        ]);
    });

    it('gives a RAW’s thumbnail without its sensor data', async () => {
        const size = 12e6;
        remote.write({'a.dng': dng({}, picture(3000, 2000))});
        await server.mount();
        const before = await bytesRead();
        await scratch.json('thumbnail', uri('a.dng'));
        expect(remote.bytes('a.dng').length).toBeGreaterThan(size);
        expect(await bytesRead() - before).toBeLessThan(size / 10);
    });

    it('is polled for changes', async () => {
        await server.mount();
        const context = new FileDataContext();
        const folder = context.acquire(uri());
        scratch.onDone(() => context.release(folder));
        await folder.loaded;
        remote.write(['a.jpg']);
        expect(await until(() => folder.shots.size)).toBe(1);
    });

    it('takes moves both ways, renames, and their undos', async () => {
        const before = scratch.dir.write(['a.CR2', 'a.CR2.xmp', '.comments/a.CR2.xml']).contents();
        scratch.dir.setTime('a.CR2', 1e9);
        await scratch.json('move', 'a.CR2', uri());
        expect([remote.contents(), scratch.dir.names()]).toEqual([before, []]);
        await scratch.json('rename', 'b', uri('a.CR2'));
        await scratch.json('move', uri('b.CR2'), '.');
        expect([scratch.dir.names().length, remote.names()]).toEqual([3, []]);
        for (let count = 0; count < 3; count++)
            await scratch.json('undo');
        expect([scratch.dir.contents(), remote.names()]).toEqual([before, []]);
        expect(await output('stat', '-c', '%Y', `${scratch.dir.path}/a.CR2`)).toBe('1000000000\n');
    });

    it('never has a file overwritten that appears after the check', async () => {
        await server.mount();
        const environment = environmentIn(scratch.home.path);
        const plan = await planTransfer(environment, 'move', [scratch.dir.write(['a.jpg']).uri('a.jpg')], uri());
        remote.write({'a.jpg': 'newcomer'});
        expect((await perform(plan, environment)).failed.length).toBe(1);
        expect([remote.contents(), scratch.dir.names()]).toEqual([{'a.jpg': 'newcomer'}, ['a.jpg']]);
    });

    it('has no trash, and says so', async () => {
        remote.write(['a.jpg']);
        const {status, err} = await scratch.sheaf('trash', uri('a.jpg'));
        expect([status, err, remote.names()]).toEqual([1, jasmine.stringMatching(/no trash[^]*delete --force/), [
            'a.jpg',
        ]]);
    });

    for (const direction of ['to', 'from']) {
        it(`loses nothing when the server dies in a move ${direction} it, and is put right when it is back`, async () => {
            for (const fatalStep of [1, 3, 5, 7]) {
                const [here, there] = [scratch.dir.sub(`${fatalStep}`), remote.sub(`${fatalStep}`)];
                const [source, target] = direction === 'to' ? [here, there] : [there, here];
                const address = (folder, name) => folder === there ? server.uriOf(there, name) : folder.uri(name ?? '');
                const before = source.write(['a.CR2', 'a.JPG']).contents();
                await server.mount();
                const environment = environmentIn(scratch.home.path);
                const plan = await planTransfer(environment, 'move', [address(source, 'a.JPG')], address(target));
                const pids = await server.pids();
                let steps = 0;
                await perform(plan, {
                    ...environment,
                    onStep: () =>
                        steps++ === fatalStep &&
                        GLib.spawn_sync(null, ['/bin/sh', '-c', 'kill -9 "$@"', 'sh', ...pids], null, 0, null),
                });
                expect(new Set([...Object.values(source.contents()), ...Object.values(target.contents())])).toEqual(
                    new Set(Object.values(before)),
                );

                await server.kill();
                await until(() =>
                    queryInfo(uri(), 'standard::type').then(() => false, error => /not mounted/i.test(error.message)),
                );
                await server.start();
                await server.mount();
                await recover(environment.stateFolder);
                expect([source.contents(), target.contents()].map(files => JSON.stringify(files)).sort()).withContext(
                    `step ${fatalStep}`,
                )
                    .toEqual([JSON.stringify(before), '{}']);
                expect(scratch.home.sub('journal').names()).toEqual([]);
            }
        });
    }

    it('asks for a password on a terminal only, and never shows one', async () => {
        await startServer(true);
        const {status, err} = await scratch.sheaf('list', uri().replace('//', '//nobody:secret@'));
        expect([status, err.includes('secret'), err]).toEqual([
            1,
            false,
            jasmine.stringMatching(/needs a password; run this in a terminal/),
        ]);
        const typed = await run(['timeout', '4', 'script', '-qec', '"$SHEAF" list "$ADDRESS"', '/dev/null'], {
            env: {...scratch.env, SHELL: '/bin/sh', ADDRESS: uri().replace('//', '//nobody@')},
            input: '',
        });
        expect(typed.out).toContain('Password:');
    });
});
