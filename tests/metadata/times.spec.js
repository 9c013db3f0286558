import {formatMoment, parseMoment} from '../../src/metadata/moment.js';
import {momentInName} from '../../src/metadata/nameDates.js';
import {parseSpan} from '../../src/metadata/span.js';
import {Timeline} from '../../src/metadata/timeline.js';
import {dice, dng, jpeg, packet} from '../support/fixtures.js';
import {useScratch} from '../support/scratch.js';
import {movie} from './containers.js';

const textOf = moment => moment ? formatMoment(moment) : null;
const dated = (time, more = '') =>
    packet(`xmlns:exif="http://ns.adobe.com/exif/1.0/" exif:DateTimeOriginal="${time}" ${more}`);
const BY_DARKTABLE = 'xmlns:dt="http://darktable.sf.net/" dt:xmp_version="5"';

describe('A time', () => {
    const expectAll = (read, expected) =>
        expect(Object.fromEntries(Object.keys(expected).map(text => [text, read(text)]))).toEqual(expected);

    it('is read in each standard’s form, if it exists', () => {
        expectAll(text => textOf(parseMoment(text)), {
            '2024:05:01 12:00:00': '2024-05-01T12:00:00',
            '2024-05-01T12:00Z': '2024-05-01T12:00:00+00:00',
            '2024-05-01T12:00:00.5-0330': '2024-05-01T12:00:00.500-03:30',
            '2024-04-22T14:38:09.526GMT+02:00': '2024-04-22T14:38:09.526+02:00',
            '20240501 120000+0100': '2024-05-01T12:00:00+01:00',
            '2024:05:01 24:10:00': '2024-05-01T00:10:00',
            '1965-05-01': '1965-05-01',
            '2023:02:29 12:00:00': null,
            '0000:00:00 00:00:00': null,
            '    :  :     :  :  ': null,
        });
    });

    it('is found in the names that phones and messengers give, and not in other numbers', () => {
        expectAll(name => textOf(momentInName(name)), {
            'IMG-20190304-WA0002.jpg': '2019-03-04',
            'IMG_20190304_123045_1.jpg': '2019-03-04T12:30:45',
            'VID20190304123045.mp4': '2019-03-04T12:30:45',
            'PXL_20190304_123045250.MP.jpg': '2019-03-04T12:30:45.250+00:00',
            'WhatsApp Image 2019-03-04 at 12.30.45.jpeg': '2019-03-04T12:30:45',
            'Screenshot 2019-03-04 at 1.02.03\u202fPM.png': '2019-03-04T13:02:03',
            'photo_2019-03-04_12-30-45.jpg': '2019-03-04T12:30:45',
            'signal-2019-03-04-123045.jpg': '2019-03-04T12:30:45',
            'FB_IMG_1551702645000.jpg': '2019-03-04T12:30:45+00:00',
            'IMG_20191304.jpg': null,
            '20120304123_ab12_o.jpg': null,
            'f20190304a.jpg': null,
            'DSC_2019.jpg': null,
        });
    });

    it('is shifted by a span whose sign holds for all of it', () => {
        expectAll(parseSpan, {
            '+1h': 3600, '-2d30m': -174_600, '45s': 45, '+90m': 5400, '+1': null, '-': null, '1m1h': null, '1.5h': null,
        });
    });

    it('orders by the moment where both state an offset, and by the clock where neither does', () => {
        for (let seed = 0; seed < 50; seed++) {
            const {below, pick} = dice(seed);
            const times = Array.from({length: 30}, () => {
                const clock = new Date(Date.UTC(2024, 4, 1, 0, below(3000))).toISOString().slice(0, 19);
                return clock + pick(['', '', '-04:00', '+02:00', '+09:00']);
            });
            const timeline = new Timeline();
            times.forEach(time => timeline.learn(parseMoment(time)));
            const positionOf = time => timeline.positionOf(null, parseMoment(time));
            const sorted = times.sort((a, b) => positionOf(a) - positionOf(b));
            for (const [length, zone] of [[19, 'Z'], [25, '']]) {
                const values = sorted.filter(time => time.length === length).map(time => Date.parse(time + zone));
                expect(values).withContext(`seed ${seed}`).toEqual([...values].sort((a, b) => a - b));
            }
        }
    });
});

describe('A shot’s time', () => {
    const scratch = useScratch();
    const taken = '2024:05:01 12:00:00';
    const timeOf = async name => {
        const [shot] = await scratch.json('info', name);
        return `${shot.taken && formatMoment(shot)} ${shot.timeSource}`;
    };

    it('comes from a sidecar, the photo, Takeout and the name, in that order', async () => {
        const name = 'IMG-20190304-WA0002.jpg';
        const steps = [
            [{[name]: jpeg()}, '2019-03-04 name'],
            [{[`${name}.json`]: '{"photoTakenTime": {"timestamp": "1600000000"}}'}, '2020-09-13T12:26:40+00:00 takeout'],
            [{[name]: jpeg({taken})}, '2024-05-01T12:00:00 exif'],
            [{[`${name}.xmp`]: dated('2024-05-01')}, '2024-05-01T12:00:00 exif'],
            [{[`${name}.xmp`]: dated('2024-05-01T12:00:00+09:00')}, '2024-05-01T12:00:00+09:00 sidecar'],
            [{[`${name}.xmp`]: dated('2025-01-01T08:00:00')}, '2025-01-01T08:00:00 sidecar'],
        ];
        for (const [files, expected] of steps) {
            scratch.dir.write(files);
            expect(await timeOf(name)).toBe(expected);
        }
    });

    it('is not corrected by what darktable writes as a matter of course', async () => {
        scratch.dir.write({
            'a.dng': dng({taken}),
            'a.jpg': jpeg(),
            'a.xmp': dated('2024-05-01T13:00:00'),
            'a.dng.xmp': dated(`${taken}.000`, BY_DARKTABLE),
            'a.jpg.xmp': dated('2026:01:01 10:00:00.000', BY_DARKTABLE),
            'b.jpg': jpeg(),
            'b.jpg.xmp': dated('2026:01:01 10:00:00.000', BY_DARKTABLE),
            'c.jpg': jpeg(),
            'c.jpg.xmp': dated('1980:01:01 10:00:00.000', BY_DARKTABLE),
        });
        scratch.dir.setTime('a.xmp', 1000);
        scratch.dir.setTime('b.jpg', Date.parse('2026-01-01T09:00:00Z') / 1000);
        expect([await timeOf('a.dng'), await timeOf('b.jpg'), await timeOf('c.jpg')])
            .toEqual(['2024-05-01T13:00:00 sidecar', 'null null', '1980-01-01T10:00:00 sidecar']);
    });

    it('orders a burst, and a second camera that states no offset, in any zone of this computer', async () => {
        const times = ['12:00:00.25+09:00', '12:00:00.5+09:00', '12:30:00', '13:00:00+09:00', '06:30:00+02:00'];
        const names = ['e.jpg', 'd.jpg', 'c.jpg', 'b.jpg', 'a.jpg'];
        names.forEach((name, at) => scratch.dir.write({[name]: jpeg({xmp: dated(`2024-05-01T${times[at]}`)})}));
        scratch.env.TZ = 'America/Denver';
        expect((await scratch.json('list', '--sort', 'taken', '.')).map(({name}) => name)).toEqual(names);
    });

    it('names a shot by the camera’s clock, even in an hour that this computer’s zone skipped', async () => {
        scratch.dir.write({'a.jpg': jpeg({taken: '2024:03:31 02:30:00'}), 'b.jpg': jpeg(), 'b.xmp': dated('2024-05-01T23:10-04:00')});
        scratch.env.TZ = 'Europe/Berlin';
        await scratch.json('rename', '{date:%d-%H%M}', 'a.jpg', 'b.jpg');
        expect(scratch.dir.names()).toEqual(['01-2310.jpg', '01-2310.xmp', '31-0230.jpg']);
    });

    it('is flagged where its clip is from another day', async () => {
        for (const [created, expected] of [['2024-05-01T22:00:00', false], ['2021-04-10T10:00:00', true]]) {
            scratch.dir.write({'a.jpg': jpeg({taken}), 'a.mov': movie({created})});
            expect((await scratch.json('info', 'a.jpg'))[0])
                .toEqual(jasmine.objectContaining({taken: '2024-05-01T12:00:00', takenApart: expected}));
        }
    });

    it('says so where Takeout’s record is damaged', async () => {
        scratch.dir.write({'a.jpg': jpeg(), 'a.jpg.json': '{"photoTa'});
        expect((await scratch.sheaf('info', 'a.jpg')).err).toMatch(/a\.jpg\.json.*not valid JSON/);
    });
});
