import {Grouper, groupNames} from '../../src/filedata/grouper.js';
import {renamed} from '../../src/filedata/matching.js';
import {Naming, splitKey} from '../../src/filedata/naming.js';
import {dice} from '../support/fixtures.js';

const naming = new Naming();
const shotsIn = grouper => [...grouper.shots].map(shot => shot.files.map(file => file.name).join(' ')).sort();
const shotsOf = (names, rules = naming) => shotsIn(groupNames(names.split(' '), rules));
const orphansOf = names => groupNames(names.split(' '), naming).orphans.map(file => file.name).sort();

const LONG = 'a_name_that_is_much_too_long_for_google_takeout';

/** Each is one shot, written with its primary first. */
const WHOLE_SHOTS = [
    'a.CR2 a.JPG a.acr a.xmp a.CR2.xmp a.JPG.xmp a_01.CR2.xmp a_123.JPG.xmp',
    'a.NEF a.JPG a.NEF.pp3 a.NEF.arp a.JPG.out.pp3 a.NEF.dop a.on1 a.NEF.gqv',
    'a.CR2 a.JPG CaptureOne/Settings153/a.CR2.cos CaptureOne/Settings153/a.CR2.comask NKSC_PARAM/a.CR2.nksc .comments/a.JPG.xml',
    'a.CR2 a.THM a.WAV a.txt ._a.CR2 ._a.txt',
    'IMG_1234.HEIC IMG_E1234.JPG IMG_1234.MOV IMG_E1234.MOV IMG_1234.AAE IMG_O1234.AAE IMG_E1234.xmp',
    'a.JPG a.JPG.json a.JPG.supplemental-metadata.json',
    'a(1).JPG a.JPG(1).json a.JPG.supplemental-metadata(1).json',
    'PXL_20240501_120000000.jpg PXL_20240501_120000000.jpg.supplemental-metada.json',
    `${LONG}.JPG ${LONG.slice(0, 46)}.json`,
    `${LONG}(2).JPG ${LONG.slice(0, 46)}(2).json`,
    `${LONG.slice(0, 43)}.JPG ${LONG.slice(0, 43)}.JP.json`,
    'PXL_1.RAW-02.ORIGINAL.dng PXL_1.RAW-01.COVER.jpg PXL_1.RAW-02.ORIGINAL.xmp',
    'PXL_1.RAW-02.ORIGINAL.dng PXL_1.RAW-01.MP.COVER.jpg PXL_1.RAW-01.jpg',
    'PXL_2.dng PXL_2.MP.jpg',
    'GX010042.MP4 GL010042.LRV GX010042.THM',
    'a.MP4 a.LRF a.SRT',
    'C0001.MP4 C0001M01.XML',
    'P1.ORF P1.ORI P1.JPG P1.MXF',
    'a.JPG a.JPG.rrdata a.JPG.4f2a9c.rrdata',
    'IMG_7.HEIC IMG_7_HEVC.MOV IMG_7_HEVC.MOV.xmp IMG_7_HEVC.xmp',
    'img_1.cr2 IMG_1.JPG Img_1.XMP',
    'caf\u00e9.NEF cafe\u0301.jpg',
    'a.nef a.DNG a.jpg a.png a.mov a.mp4',
];

describe('Grouping', () => {
    for (const names of WHOLE_SHOTS) {
        it(`makes one shot of ${names}, and keeps it one when renamed`, () => {
            const [shot, ...others] = groupNames(names.split(' ').reverse(), naming).shots;
            expect(others).toEqual([]);
            expect(shot.name).toBe(names.split(' ')[0]);
            expect(shot.files.map(file => file.name).sort()).toEqual(names.split(' ').sort());
            for (const stem of ['b', 'IMG_9999-2', 'trip.day 1']) {
                const after = shot.files.map(file => renamed(naming, shot, file, stem));
                expect([...groupNames(after, naming).shots].map(each => [each.stem, each.files.length])).toEqual([[
                    stem, shot.files.length,
                ]]);
            }
        });
    }

    it('changes only the stem in a rename', () => {
        const [shot] = groupNames(['a.CR2', 'a_01.CR2.xmp', 'NKSC_PARAM/a.CR2.nksc', '._a.CR2'], naming).shots;
        expect(shot.files.map(file => renamed(naming, shot, file, '$&b'))).toEqual([
            '$&b.CR2', '._$&b.CR2', 'NKSC_PARAM/$&b.CR2.nksc', '$&b_01.CR2.xmp',
        ]);
    });

    it('keeps apart what only looks alike', () => {
        expect(shotsOf('a.jpg a_HEVC.mp4')).toEqual(['a.jpg', 'a_HEVC.mp4']);
        expect(shotsOf('trip.day1.jpg trip.day2.jpg')).toEqual(['trip.day1.jpg', 'trip.day2.jpg']);
        expect(shotsOf('a.jpg A.jpg a.xmp')).toEqual(['A.jpg', 'a.jpg a.xmp']);
        expect(shotsOf('ab.jpg AB.jpg Ab.CR2 aB.xmp')).toEqual(['AB.jpg', 'Ab.CR2', 'ab.jpg']);
        expect(shotsOf('a.CR2 a_01.CR2 a_01.CR2.xmp a_1.CR2.xmp')).toEqual(['a.CR2', 'a_01.CR2 a_01.CR2.xmp']);
        expect(shotsOf('C0001.JPG C0001M01.XML')).toEqual(['C0001.JPG']);
    });

    it('makes no shot of hidden files', () => {
        expect(shotsOf('.a.jpg ._b.CR2 .jpg')).toEqual([]);
    });

    it('tells orphans from other files', () => {
        expect(orphansOf('a.xmp b.CR2.pp3 b.JPG c.txt c.wav c.json c.xml ._d.NEF .comments/e.JPG.xml'))
            .toEqual(['._d.NEF', '.comments/e.JPG.xml', 'a.xmp', 'b.CR2.pp3']);
    });

    it('follows the user’s extensions, splits, and the switch', () => {
        expect(shotsOf('a.ORI a.jpg a.foo a.ORI.foo', new Naming({extra: {raw: ['.ORI'], sidecar: ['foo']}}))).toEqual([
            'a.ORI a.jpg a.ORI.foo a.foo',
        ]);
        expect(shotsOf('a.CR2 a.JPG a.xmp a.JPG.xmp', new Naming({group: false}))).toEqual([
            'a.CR2 a.xmp', 'a.JPG a.JPG.xmp',
        ]);
        expect(shotsOf('a.CR2 a.JPG b.CR2 b.JPG', new Naming({split: [splitKey('file:///', 'a')]}))).toEqual([
            'a.CR2', 'a.JPG', 'b.CR2 b.JPG',
        ]);
    });

    describe('of any names', () => {
        const stems = [
            'a', 'A', 'a_01', 'a.JPG', 'a(1)', 'IMG_1234', 'IMG_E1234', 'img_1234', 'IMG_O1234', 'a.MP', LONG,
            `${LONG}2`, 'GX010042', 'GL010042', 'aM01',
        ];
        const endings = [
            '.CR2', '.JPG', '.jpg', '.MP4', '.xmp', '.CR2.xmp', '.JPG.xmp', '.AAE', '.txt', '.LRV', '.XML', '.JPG.json',
            '.JPG(1).json',
        ];
        const randomName = ({pick, chance}) =>
            chance(0.03) ? `${LONG.slice(0, 46)}.json` : (chance(0.05) ? '._' : '') + pick(stems) + pick(endings);

        it('puts each file in at most one shot, whatever the order', () => {
            for (let seed = 0; seed < 300; seed++) {
                const random = dice(seed);
                const names = [...new Set(Array.from({length: 25}, () => randomName(random)))];
                const shots = shotsIn(groupNames(names, naming));
                const members = shots.flatMap(shot => shot.split(' '));
                expect(new Set(members).size).withContext(`seed ${seed}`).toBe(members.length);
                expect(names.filter(name => /^[^.].*\.(CR2|JPG|MP4)$/i.test(name) && !members.includes(name))).toEqual(
                    [],
                );
                expect(shotsIn(groupNames(random.shuffle(names), naming))).withContext(`seed ${seed}`).toEqual(shots);
            }
        });

        it('gives after any run of changes what a fresh listing gives, and reports each difference', () => {
            for (let seed = 0; seed < 120; seed++) {
                const random = dice(seed);
                const rules = new Naming({group: seed % 5 > 0});
                const [grouper, names, reported] = [new Grouper('file:///', rules), new Set(), new Map()];
                for (let step = 0; step < 120; step++) {
                    const name = names.size > 0 && random.chance(0.4) ? random.pick([...names]) : randomName(random);
                    const method = names.has(name) ? 'remove' : 'add';
                    names[names.has(name) ? 'delete' : 'add'](name);
                    grouper[method](name);
                    if (random.chance(0.7))
                        continue;
                    const {added, changed, removed} = grouper.commit();
                    removed.forEach(shot => reported.delete(shot));
                    [...added, ...changed].forEach(shot =>
                        reported.set(shot, shot.files.map(file => file.name).join(' ')),
                    );
                    expect([...reported.values()].sort()).withContext(`seed ${seed}`).toEqual(
                        shotsIn(groupNames(names, rules)),
                    );
                }
            }
        });
    });
});
