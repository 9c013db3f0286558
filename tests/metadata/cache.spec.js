import {bundledPath} from '../../src/base/config.js';
import {Look} from '../../src/filedata/lookup.js';
import {Naming} from '../../src/filedata/naming.js';
import {DecoderPool} from '../../src/images/decoderPool.js';
import {readEach} from '../../src/metadata/cache/cachedFacts.js';
import {keepingEntries} from '../../src/metadata/cache/carrying.js';
import {FileCache} from '../../src/metadata/cache/fileCache.js';
import {Shelves} from '../../src/metadata/cache/shelves.js';
import {Storage} from '../../src/metadata/cache/storage.js';
import {frameListQuery} from '../../src/metadata/search.js';
import {jpeg} from '../support/fixtures.js';
import {output, sleep} from '../support/processes.js';
import {useScratch} from '../support/scratch.js';

const REST_MS = 60;

describe('The cache', () => {
    const scratch = useScratch();
    const filesOf = async name => (await new Look(new Naming()).shot(scratch.dir.uri(name))).files;
    const valueIn = async (cache, name, fresh) => cache.get(await filesOf(name), async () => fresh);

    it('keeps a value between processes, until a file or the version changes', async () => {
        const open = () => new Shelves(new Storage(scratch.home.path));
        scratch.dir.write(['a.jpg', 'a.xmp']);
        await sleep(REST_MS);
        const shelves = open();
        await valueIn(new FileCache('spec', 1, shelves), 'a.jpg', 'first');
        await shelves.flush();
        expect(await valueIn(new FileCache('spec', 1, open()), 'a.jpg', 'second')).toBe('first');
        expect(await valueIn(new FileCache('spec', 2, open()), 'a.jpg', 'second')).toBe('second');
        await output('touch', '-r', `${scratch.dir.path}/a.xmp`, `${scratch.dir.path}/a.xmp`);
        expect(await valueIn(new FileCache('spec', 1, open()), 'a.jpg', 'second')).toBe('second');
    });

    it('follows a move that it is told of, but not a file that was edited first', async () => {
        const {dir} = scratch;
        const cache = new FileCache('spec', 1);
        dir.write(['a.jpg', 'b.jpg', 'sub/other.jpg']);
        await sleep(REST_MS);
        await Promise.all(['a.jpg', 'b.jpg'].map(name => valueIn(cache, name, 'kept')));
        await output('touch', '-r', `${dir.path}/b.jpg`, `${dir.path}/b.jpg`);
        const moves = [['a.jpg', 'sub/c.jpg'], ['b.jpg', 'sub/d.jpg']];
        await keepingEntries(
            moves.map(([from, to]) => ({from: dir.uri(from), to: dir.uri(to)})),
            async () => moves.forEach(move => dir.rename(...move)),
        );
        expect(await Promise.all(moves.map(([, to]) => valueIn(cache, to, 'read')))).toEqual(['kept', 'read']);
    });

    it('drops its oldest files to stay in bounds, and shrugs off a folder that it cannot make', async () => {
        const storage = new Storage(scratch.home.path, 8192);
        for (const [index, name] of ['a', 'b', 'c'].entries()) {
            await storage.write(name, name);
            scratch.home.setTime(name, 1000 + index);
        }
        await storage.trim();
        expect(await Promise.all(['a', 'b', 'c'].map(name => storage.read(name)))).toEqual(['', 'b', 'c']);
        const blocked = new Storage(`${scratch.home.path}/b/below`);
        await blocked.write('a', 'a');
        expect(await blocked.read('a')).toBe('');
    });

    it('is filled in batches, in which a crash costs one file', async () => {
        const pool = new DecoderPool({size: 1, command: ['gjs', '-m', bundledPath('support-faultyDecoder.js')]});
        scratch.onDone(() => pool.close());
        const names = ['a.jpg', 'crash.jpg', 'b.jpg'];
        scratch.dir.write(Object.fromEntries(names.map(name => [name, jpeg({model: name})])));
        const files = (await Promise.all(names.map(filesOf))).flat();
        const read = await Promise.all(files.map(pool.embeddedReader()));
        expect(read.map(({camera}) => camera.model)).toEqual(['a.jpg', null, 'b.jpg']);

        const [shots, models] = [files.map(file => file.shot), new Map()];
        await readEach(shots, {naming: new Naming(), readEmbedded: pool.embeddedReader()}, async (shot, readFacts) => {
            models.set(shot, (await readFacts(shot)).model);
        });
        expect(shots.map(shot => models.get(shot))).toEqual(['a.jpg', null, 'b.jpg']);
    });
});

describe('A pasted list of frames', () => {
    it('becomes alternatives, and other text stays', () => {
        expect(['1. IMG_0043.jpg\r\n2. IMG_0048.jpg\r\n', '#0043; 0048.', 'harbour 2023', '0043'].map(frameListQuery))
            .toEqual(['IMG_0043, IMG_0048', '0043, 0048', null, null]);
    });
});
