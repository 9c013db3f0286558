import GLib from 'gi://GLib';

import {COMMAND_NAMES} from '../../src/cli/commandNames.js';
import {dng, jpeg, ODD_NAMES, rated} from '../support/fixtures.js';
import {run} from '../support/processes.js';
import {useScratch} from '../support/scratch.js';

describe('The command line', () => {
    const scratch = useScratch();
    const listed = async (...words) => (await scratch.json('list', ...words, '.')).map(({name}) => name).join(' ');

    it('lists shots as JSON, the primary first', async () => {
        scratch.dir.write({'a.xmp': rated(4), 'a.JPG': 'xx', 'a.CR3': 'xxx', 'lost.xmp': ''});
        expect(await scratch.json('list', '.')).toEqual([{
            name: 'a.CR3',
            rating: 4,
            label: null,
            keywords: [],
            files: [['a.CR3', 'raw', 3], ['a.JPG', 'image', 2], ['a.xmp', 'sidecar', rated(4).length]]
                .map(([name, role, size]) => ({uri: scratch.dir.uri(name), role, size})),
        }]);
        expect(await scratch.json('list', '--orphans', '.')).toEqual([scratch.dir.uri('lost.xmp')]);
    });

    it('marks, sorts and filters', async () => {
        const {dir} = scratch;
        dir.write({
            'a10.jpg': jpeg({taken: '2020:01:01 00:00:00', xmp: rated(3)}),
            'a2.dng': dng({taken: '2021:01:01 00:00:00'}),
            'b.mov': '',
            'sub/c.jpg': '',
        });
        ['a2.dng', 'b.mov', 'a10.jpg'].forEach((name, index) => dir.setTime(name, 1000 + index));
        await scratch.json('rate', 'reject', 'b.mov');
        await scratch.json('label', 'red', 'a2.dng');
        await scratch.json('tag', '--add', '<b>&', '--add', 'x', 'a2.dng', 'b.mov');
        expect((await scratch.json('tag', '--remove', 'x', 'b.mov'))[0].keywords).toEqual(['<b>&']);
        const expected = {
            '--recursive': 'a2.dng a10.jpg b.mov c.jpg',
            '--sort taken': 'b.mov a10.jpg a2.dng',
            '--sort modified': 'a2.dng b.mov a10.jpg',
            '--sort size --reverse': 'a2.dng a10.jpg b.mov',
            '--sort rating': 'a10.jpg a2.dng b.mov',
            '--min-rating 3': 'a10.jpg',
            '--rejected': 'b.mov',
            '--label red': 'a2.dng',
            '--keyword <b>& --keyword X': 'a2.dng',
            '--name A[0-9]?.*': 'a10.jpg',
            '--has raw': 'a2.dng',
            '--lacks raw --lacks video': 'a10.jpg',
        };
        for (const [options, names] of Object.entries(expected))
            expect(await listed(...options.split(' '))).withContext(options).toBe(names);
    });

    it('tells a shot’s camera data once, however many of its files are named', async () => {
        scratch.dir.write({'a.jpg': jpeg({taken: '2024:05:01 12:00:00', orientation: 6}), 'a.txt': '', 'b.jpg': ''});
        const [known, unknown, ...more] = await scratch.json('info', 'a.txt', 'a.jpg', 'b.jpg');
        expect(known).toEqual(jasmine.objectContaining({
            make: 'Sheaf',
            model: 'Demo One',
            lens: '24-105mm F4',
            taken: '2024-05-01T12:00:00',
            width: 600,
            height: 400,
            orientation: 6,
            exposureTime: 0.004,
            fNumber: 8,
            iso: 100,
            focalLength: 35,
        }));
        expect([unknown.make, unknown.taken, unknown.width, more]).toEqual([null, null, null, []]);
    });

    it('takes and gives any name, in any locale', async () => {
        const folder = 'f\udce9 %41';
        scratch.dir.write(ODD_NAMES.map(name => `${folder}/${name}.jpg`));
        for (const LC_ALL of ['C', 'C.UTF-8']) {
            Object.assign(scratch.env, {LC_ALL});
            const paths = (await scratch.sheaf('list', '--print0', folder)).out.split('\0').slice(0, -1);
            expect([...paths].sort()).toEqual(scratch.dir.names().map(name => `${scratch.dir.path}/${name}`));
            expect((await scratch.json('info', ...paths)).length).toBe(ODD_NAMES.length);
        }
        const {out} = await scratch.sheaf('list', folder);
        expect(out.split('\n')).toEqual(
            jasmine.arrayContaining(['two\\x0alines.jpg\tjpg', 'caf\\xe9.jpg\tjpg', 'é漢😀.jpg\tjpg']),
        );
    });

    it('takes ~, and URIs escaped or not, the literal spelling first', async () => {
        scratch.dir.write(['a b.jpg', 'x%41.jpg', 'xA.jpg']);
        scratch.home.write(['h.jpg']);
        const shots = await scratch.json(
            'info', '~/h.jpg', `${scratch.dir.root}/a b.jpg`, `${scratch.dir.root}/a%20b.jpg`,
            `${scratch.dir.root}/x%41.jpg`,
        );
        expect(shots.map(({name}) => name)).toEqual(['h.jpg', 'a b.jpg', 'x%41.jpg']);
    });

    it('follows the settings', async () => {
        scratch.dir.write(['a.ori', 'a.jpg']);
        scratch.home.write({
            '.config/glib-2.0/settings/keyfile':
                '[io/github/sheaf_photos/Sheaf]\nextra-raw-extensions=[\'ori\']\nsidecar-naming=\'file\'\n',
        });
        expect((await scratch.json('rate', '1', 'a.jpg'))[0].files.map(({uri}) => uri.split('/').at(-1))).toEqual([
            'a.ori', 'a.jpg', 'a.ori.xmp',
        ]);
    });

    it('ends with 2 for wrong usage and 1 for a failure, with a message and no trace', async () => {
        scratch.dir.write({'a.jpg': '', 'a.xmp': '<broken', 'notes.txt': ''});
        const cases = {
            2: [
                '--bogus', 'list', 'list . .', 'list --sort colour .', 'rate 6 a.jpg', 'tag a.jpg', 'rename {x} a.jpg',
                'thumbnail --size 7 a.jpg', 'copy a.jpg',
            ],
            1: ['list nowhere', 'list a.jpg', 'info notes.txt', 'info gone.jpg', 'rate 3 a.jpg', 'undo', '.'],
        };
        for (const [status, lines] of Object.entries(cases)) {
            for (const line of lines) {
                const result = await scratch.sheaf(...line.split(' '));
                expect([result.status, result.err]).withContext(line).toEqual([
                    Number(status),
                    jasmine.stringMatching(/^(sheaf: [^@\n]+\n)+$/),
                ]);
            }
        }
    });

    it('has help for every command, and a version', async () => {
        const {out} = await scratch.sheaf('--help');
        for (const name of COMMAND_NAMES) {
            expect(out).toContain(`  ${name} `);
            expect((await scratch.sheaf(name, '--help')).out).toContain(`Usage: sheaf ${name}`);
        }
        expect((await scratch.sheaf('--version')).out).toMatch(/^sheaf \d+\.\d+\.\d+\n$/);
    });

    it('opens a folder that is named like one of the later commands', async () => {
        expect((await scratch.sheaf('rotate')).status).toBe(2);
        scratch.dir.write(['rotate/a.jpg', 'list/a.jpg']);
        expect((await scratch.sheaf('rotate')).err).toMatch(/display/);
        expect([(await scratch.sheaf('list')).status, (await scratch.sheaf('rotate', 'left')).status]).toEqual([2, 2]);
    });

    it('never loads Gtk', async () => {
        const {err} = await run([GLib.getenv('SHEAF'), 'list', scratch.dir.path], {
            env: {...scratch.env, LD_DEBUG: 'files'},
        });
        expect([err.includes('libgio'), err.includes('libgtk')]).toEqual([true, false]);
    });
});
