// The same operations against every GVfs backend, through the real command.
import GLib from 'gi://GLib';

import {BACKENDS, serve} from '../support/backends.js';
import {sheafWithFault} from '../support/faults.js';
import {dng, jpeg, rated} from '../support/fixtures.js';
import {output, run} from '../support/processes.js';
import {useScratch} from '../support/scratch.js';

const MAY_DAY = {taken: '2024:05:01 12:00:00', model: 'Far'};
/** Well past the 32 renames at which a WebDAV mount used to hang. */
const MANY_SHOTS = 100;

for (const [name, {takes}] of Object.entries(BACKENDS)) {
    describe(`On ${name},`, () => {
        const scratch = useScratch();
        let far, backend;
        const uri = (path = '') => backend.uriOf(far, path);

        async function connect(files = {}, served = scratch.base.sub('served')) {
            far = served.sub('DCIM').write(files);
            far.sub('other');
            backend = await serve(scratch, name, served);
            return far.contents();
        }

        it('files read as they do on a disk', async () => {
            await connect({'a b.JPG': jpeg({...MAY_DAY, xmp: rated(2)}), 'c.DNG': dng(MAY_DAY), 'c.xmp': rated(4)});
            const facts = async folder => (await scratch.json('info', `${folder}/a b.JPG`, `${folder}/c.DNG`))
                .map(shot => ({...shot, files: shot.files.length}));
            const there = await facts(uri());
            expect(there).toEqual(await facts(far.path));
            expect(there.map(({rating, model}) => [rating, model])).toEqual([[2, 'Far'], [4, 'Far']]);
            expect((await scratch.json('thumbnail', uri('a b.JPG'))).length).toBe(1);
        });

        it('shots are imported once, moved off, and deleted', async () => {
            const before = await connect({
                'a.JPG': jpeg(MAY_DAY), 'a.WAV': 'note', 'b.JPG': jpeg({...MAY_DAY, model: 'B'}), 'b.DNG': dng(MAY_DAY),
            });
            await scratch.json('import', uri(), 'in');
            expect(scratch.dir.sub('in/2024/2024-05-01').contents()).toEqual(before);
            if (backend.asked)
                expect(backend.asked('download')).toEqual(Object.keys(before));
            expect((await scratch.json('import', uri(), 'in')).shots).toEqual([]);
            await scratch.json('move', uri('a.JPG'), scratch.dir.sub('moved').path);
            expect((await scratch.sheaf('trash', uri('b.JPG'))).err).toMatch(/no trash/);
            await scratch.json('delete', '--force', uri('b.JPG'));
            expect([far.names(), scratch.dir.sub('moved').names()]).toEqual([[], ['a.JPG', 'a.WAV']]);
        });

        if (!takes) {
            it('whatever would write to it is refused before the first step', async () => {
                const before = await connect({'a.JPG': jpeg()});
                scratch.dir.write(['b.jpg']);
                for (const words of [
                    ['rename', 'x', uri('a.JPG')], ['copy', 'b.jpg', uri()], ['rate', '3', uri('a.JPG')],
                ]) {
                    const {status, err} = await scratch.sheaf(...words);
                    expect([status, err])
                        .toEqual([1, jasmine.stringMatching(/device (that )?(can only give up|cannot store)/)]);
                }
                expect([far.contents(), backend.asked('upload'), backend.asked('delete')]).toEqual([before, [], []]);
            });
            return;
        }

        it('shots are marked, again and again', async () => {
            await connect({'a.JPG': jpeg(), 'b.JPG': jpeg(), 'b.xmp': rated(1)});
            for (const stars of ['3', '4'])
                await scratch.json('rate', stars, uri('a.JPG'), uri('b.JPG'));
            expect([far.names().length, far.text('b.xmp')]).toEqual([4, rated(4)]);
            expect((await scratch.json('list', uri())).map(({rating}) => rating)).toEqual([4, 4]);
        });

        it('names are swapped, and nothing that appears meanwhile is overwritten', async () => {
            const before = await connect(['1.JPG', '1.WAV', '2.JPG']);
            await scratch.json('rename', '{n}', uri('2.JPG'), uri('1.JPG'));
            expect(far.contents()).toEqual({'1.JPG': '2.JPG', '2.JPG': '1.JPG', '2.WAV': '1.WAV'});
            await scratch.json('undo');
            expect(far.contents()).toEqual(before);
            const {status} = await sheafWithFault(scratch, ['rename', '3', uri('2.JPG')], {
                at: 1, root: `${scratch.home.path}/.local/state/sheaf/journal/1`, meanwhile: () =>
                    far.write({'3.JPG': 'newcomer'}),
            });
            expect([status, far.contents()]).toEqual([1, {...before, '3.JPG': 'newcomer'}]);
        });

        it('hundreds of files are moved, marked, renamed and moved on, and come back with their times', async () => {
            await connect();
            const stems = Array.from({length: MANY_SHOTS}, (_value, index) => `p${index}`);
            scratch.dir.write(
                Object.fromEntries(stems.flatMap(stem => [[`${stem}.CR2`, stem], [`${stem}.xmp`, rated(1)]])),
            );
            await output('touch', '--date', '2020-01-02 03:04:05.678', ...scratch.dir.names()
                .map(file => `${scratch.dir.path}/${file}`));
            await scratch.json('move', ...scratch.dir.names(), uri());
            await scratch.json('rate', '5', ...stems.slice(1).map(stem => uri(`${stem}.CR2`)));
            await scratch.json('rename', 'x{name}', ...stems.map(stem => uri(`${stem}.CR2`)));
            await scratch.json('move', ...stems.map(stem => uri(`x${stem}.CR2`)), uri('other'));
            expect([far.sub('other').names().length, far.names().length]).toEqual([2 * MANY_SHOTS, 2 * MANY_SHOTS]);
            for (let count = 0; count < 3; count++)
                await scratch.json('undo');
            expect([far.names(), scratch.dir.names().length, scratch.dir.text('p9.xmp')])
                .toEqual([[], 2 * MANY_SHOTS, rated(5)]);
            const times = (await output('stat', '-c', '%y', ...['p9.CR2', 'p0.xmp', 'p9.xmp'].map(file => `${scratch.dir.path}/${file}`))).split('\n');
            expect(times.slice(0, 3).map(time => time.startsWith('2020-01-02 03:04:05.678')))
                .toEqual([true, true, false]);
        });

        it('a copy is undone', async () => {
            await connect();
            const before = scratch.dir.write(['a.CR2', 'a.WAV']).contents();
            await scratch.json('copy', 'a.CR2', uri());
            expect(far.contents()).toEqual(before);
            await scratch.json('undo');
            expect([far.names(), scratch.dir.contents()]).toEqual([[], before]);
        });

        it('a lack of space is called that, and leaves nothing behind', async () => {
            await connect({'a.JPG': jpeg(), 'a.xmp': rated(1)}, await scratch.tmpfs('1m'));
            scratch.dir.write({'b.CR2': new Uint8Array(2 << 20).fill(1)});
            const moving = await scratch.sheaf('move', 'b.CR2', uri());
            await run(['dd', 'if=/dev/zero', `of=${far.path}/../filler`]);
            const rating = await scratch.sheaf('rate', '2', uri('a.JPG'));
            for (const {status, err} of [moving, rating])
                expect([status, err]).toEqual([1, jasmine.stringMatching(/too little space|is full/)]);
            expect([far.names(), far.text('a.xmp'), scratch.dir.names()])
                .toEqual([['a.JPG', 'a.xmp'], rated(1), ['b.CR2']]);
        });
    });
}

describe('A place that cannot be entered', () => {
    const scratch = useScratch();

    it('says so of a locked phone', async () => {
        const phone = await serve(scratch, 'a phone', scratch.dir, {LOCKED: '1'});
        for (const words of [['list', phone.root], ['import', `mtp://${phone.name}/`, scratch.home.path]]) {
            const {status, err} = await scratch.sheaf(...words);
            expect([status, err]).toEqual([1, jasmine.stringMatching(/shows no storage\. Unlock it/)]);
        }
    });

    it('says so of a wrong password, and stops asking', async () => {
        const server = await BACKENDS['a Samba server'].create(scratch.base.sub('samba'), scratch.dir).start();
        scratch.onDone(() => server.stop());
        const {status, out} = await run(['script', '-qec', '"$SHEAF" list "$ADDRESS"', '/dev/null'], {
            env: {...scratch.env, SHELL: '/bin/sh', SHEAF: GLib.getenv('SHEAF'), ADDRESS: server.root},
            input: '\nwrong\n'.repeat(3),
        });
        expect([status, out]).toEqual([
            1, jasmine.stringMatching(/Cannot connect to .*: the name or password was not accepted/),
        ]);
    });
});
