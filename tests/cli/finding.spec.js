import {jpeg, packet, plain, rated} from '../support/fixtures.js';
import {output, sleep} from '../support/processes.js';
import {useScratch} from '../support/scratch.js';

const REST_MS = 60;
const bag = (property, word) => `<${property}><rdf:Bag><rdf:li>${word}</rdf:li></rdf:Bag></${property}>`;

describe('Finding by command', () => {
    const scratch = useScratch();
    const listed = async (...words) => (await scratch.json('list', ...words, '.')).map(({name}) => name).join(' ');

    it('searches and filters, with the cache empty and full', async () => {
        scratch.dir.write({
            'IMG_0043.jpg': jpeg({taken: '2023:12:31 23:59:59', model: 'EOS R5', xmp: rated(5)}),
            'IMG_0048.jpg': '',
            'IMG_0048.xmp': packet(
                'xmp:Rating="2" xmlns:lr="http://ns.adobe.com/lightroom/1.0/" ' +
                'xmlns:aux="http://ns.adobe.com/exif/1.0/aux/" aux:Lens="XF23mm" ' +
                'xmp:CreateDate="2024-05-01T00:00:00"',
                bag('dc:subject', 'Café') + bag('lr:hierarchicalSubject', 'Tromsø|Café'),
            ),
            'b.jpg': jpeg({xmp: rated(-1)}),
            'c.mov': '',
        });
        await sleep(REST_MS);
        for (const [words, names] of [
            [['--search', '0043, 0048'], 'IMG_0043.jpg IMG_0048.jpg'],
            [['--search', 'CAFE tromso xf23'], 'IMG_0048.jpg'],
            [['--search', 'cafe eos'], ''],
            [['--unrated'], 'c.mov'],
            [['--min-rating=2', '--max-rating=2'], 'IMG_0048.jpg'],
            [['--until=2023'], 'IMG_0043.jpg'],
            [['--from=2024-05', '--until=2024-05-01'], 'IMG_0048.jpg'],
            [['--camera=sheaf eos'], 'IMG_0043.jpg'],
            [['--lens=xf'], 'IMG_0048.jpg'],
        ])
            expect(await listed(...words)).withContext(words.join(' ')).toBe(names);
        const {status, err} = await scratch.sheaf('list', '--from=2023-02-30', '.');
        expect([status, err]).toEqual([2, jasmine.stringContaining('2023-02-30')]);
    });

    it('notices an edit that keeps size and time, and shrugs off a damaged cache', async () => {
        const {dir, home, base} = scratch;
        dir.write({'a.jpg': jpeg({xmp: rated(1)}), 'b.jpg': jpeg(), 'b.xmp': rated(1)});
        base.write({'a.jpg': jpeg({xmp: rated(4)}), 'b.xmp': rated(4)});
        ['a.jpg', 'b.xmp'].forEach(name => [dir, base].forEach(folder => folder.setTime(name, 1000)));
        await sleep(REST_MS);
        expect(await listed('--min-rating=4')).toBe('');
        for (const name of ['a.jpg', 'b.xmp'])
            await output('cp', '--preserve=timestamps', `${base.path}/${name}`, dir.path);
        await sleep(REST_MS);
        expect(await Promise.all([1, 2, 3].map(() => listed('--min-rating=4')))).toEqual(Array(3).fill('a.jpg b.jpg'));

        const cache = home.sub('.cache/sheaf/records');
        const [name] = cache.names();
        const whole = cache.text(name);
        expect(whole).toContain('"rating":4');
        for (const damaged of [whole.slice(0, -40), whole.replaceAll('"rating":4', '"rating":1'), '']) {
            cache.write({[name]: damaged});
            expect(await listed('--min-rating=4')).toBe('a.jpg b.jpg');
        }
        expect(dir.names()).toEqual(['a.jpg', 'b.jpg', 'b.xmp']);
    });

    it('finds duplicates by their bytes, and takes no link for one', async () => {
        const {dir} = scratch;
        const long = 'x'.repeat(100_000);
        dir.write({
            'a.jpg': plain(0xff0000), 'a.CR3': 'raw', 'sub/copy.jpg': plain(0xff0000), 'lone.jpg': plain(0x00ff00),
            'one.mov': `${long}1`, 'two.mov': `${long}2`, 'empty.jpg': '', 'void.jpg': '',
        });
        dir.link('soft.jpg', 'lone.jpg');
        await output('ln', `${dir.path}/lone.jpg`, `${dir.path}/hard.jpg`);
        expect((await scratch.json('duplicates', '.')).map(({shots}) => shots.map(({name}) => name)))
            .toEqual([['a.CR3', 'copy.jpg']]);
    });
});
