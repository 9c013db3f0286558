import {jpegSegment} from '../../build-aux/demo/cameraFiles.js';
import {latin1} from '../../src/base/bytes.js';
import {readEmbedded} from '../../src/images/decoder/facts/embedded.js';
import {FileBytes} from '../../src/images/decoder/fileBytes.js';
import {dng, jpeg, rated} from '../support/fixtures.js';
import {output} from '../support/processes.js';
import {samples, useScratch} from '../support/scratch.js';
import {box, bytesOf, movie, STILLS, userText} from './containers.js';

const TAKEN = '2024:05:01 12:00:00';

describe('What a file says about itself', () => {
    const scratch = useScratch();
    const info = async name => (await scratch.json('info', name))[0];
    const has = jasmine.objectContaining;
    const tagged = async (contents, ...tags) => {
        scratch.dir.write({'a.jpg': contents});
        await output('exiftool', '-q', '-overwrite_original', ...tags, `${scratch.dir.path}/a.jpg`);
        return info('a.jpg');
    };

    /** As on a server, counting the bytes that it would send. */
    function readRemotely(directory, name) {
        const bytes = new FileBytes(directory.file(name), directory.bytes(name).length);
        const chunks = bytes.chunks.bind(bytes);
        let sent = 0;
        Object.defineProperty(bytes, 'localPath', {value: null});
        bytes.wholePath = () => fail(`${name} was downloaded`);
        bytes.chunks = (offset, length) => {
            sent += length;
            return chunks(offset, length);
        };
        try {
            return {embedded: readEmbedded(bytes), sent};
        } finally {
            bytes.close();
        }
    }

    for (const [extension, make] of Object.entries(STILLS)) {
        it(`is found in a .${extension}, with the picture’s own size`, async () => {
            scratch.dir.write({[`a.${extension}`]: make({taken: TAKEN, xmp: rated(4)})});
            expect(await info(`a.${extension}`)).toEqual(has({
                rating: 4, taken: '2024-05-01T12:00:00', model: 'Demo One', fNumber: 8, width: 300, height: 200,
            }));
        });
    }

    it('holds fractions, offsets, places, serial numbers and texts, and not a stale size', async () => {
        expect(await tagged(
            jpeg({taken: TAKEN}), '-SubSecTimeOriginal=05', '-OffsetTimeOriginal=-03:30', '-SerialNumber=0042',
            '-ExposureCompensation=-1.5', '-GPSLatitude=33.5', '-GPSLatitudeRef=S', '-GPSLongitude=70.25',
            '-GPSLongitudeRef=W', '-ExifImageWidth=9', '-ExifImageHeight=9', '-Artist=Exif', '-IPTC:By-line=IPTC',
            '-XMP:Title-de=Hafen', '-XMP:Title=Harbour', '-ImageDescription=SONY DSC', '-EXIF:Copyright=© Café',
        )).toEqual(has({
            subsecond: 0.05,
            utcOffset: '-03:30',
            serial: '0042',
            exposureBias: -1.5,
            latitude: -33.5,
            longitude: -70.25,
            width: 600,
            creator: 'IPTC',
            title: 'Harbour',
            caption: null,
            copyright: '© Café',
        }));
    });

    it('gives the best time that it holds', async () => {
        const tags = [
            '-ExifIFD:DateTimeOriginal=2001:01:01 10:00:00', '-ExifIFD:CreateDate=2002:01:01 10:00:00',
            '-XMP:DateCreated=2003:01:01 10:00:00', '-XMP:CreateDate=2004:01:01 10:00:00',
            '-IPTC:DateCreated=2005:01:01',
        ];
        for (const first of tags.keys()) {
            const {taken} = await tagged(
                jpeg({taken: '0000:00:00 00:00:00'}), ...tags.slice(first), '-IPTC:TimeCreated=10:00:00+01:00',
            );
            expect(taken).toBe(`${2001 + first}-01-01T10:00:00`);
        }
    });

    it('has stars in Exif, which a camera’s empty XMP rating does not hide', async () => {
        expect((await tagged(jpeg({xmp: rated(0)}), '-EXIF:Rating=3')).rating).toBe(3);
        expect((await tagged(jpeg(), '-EXIF:RatingPercent=75')).rating).toBe(4);
        expect((await tagged(jpeg({xmp: rated(2)}), '-EXIF:Rating=3')).rating).toBe(2);
    });

    it('has IPTC text in UTF-8 or Latin-1, declared or not', async () => {
        for (const options of [[], ['-charset', 'iptc=UTF8'], ['-CodedCharacterSet=UTF8']]) {
            expect(await tagged(jpeg(), ...options, '-IPTC:Keywords=café', '-IPTC:Caption-Abstract=5 € “each”'))
                .withContext(options.join()).toEqual(has({keywords: ['café'], caption: '5 € “each”'}));
        }
    });

    it('keeps its Exif where its XMP is damaged, and its XMP where that is not UTF-8', async () => {
        const [photo, name] = [jpeg({taken: TAKEN}), 'http://ns.adobe.com/xap/1.0/\0'];
        const holding = xmp => bytesOf(photo.subarray(0, 2), jpegSegment(0xe1, name, bytesOf(xmp)), photo.subarray(2));
        scratch.dir.write({'a.jpg': holding('<x'), 'b.jpg': holding(`${rated(3)}<!-- \xe9 --><?xpacket end="w"?>old>`)});
        expect(await scratch.json('info', 'a.jpg', 'b.jpg')).toEqual([0, 3].map(rating => has({rating, iso: 100})));
    });

    it('is, for a clip, its own date before its header’s, in any zone of this computer', async () => {
        const apple = name => `com.apple.quicktime.${name}`;
        const created = '2024-02-02T08:00:00';
        scratch.env.TZ = 'Pacific/Auckland';
        scratch.dir.write({
            'a.mov': movie({created, isTurned: true, keys: {
                [apple('creationdate')]: '2019-02-12T15:27:12+0800',
                [apple('model')]: 'Phone',
                [apple('location.ISO6709')]: '+27.5000-100.2500+000.000/',
            }}),
            'b.mp4': movie({created, userData: [userText('©mak', 'Maker'), userText('©xyz', '-3330.0+07015.0/')]}),
            'c.mp4': movie({created, keys: {'com.samsung.android.utc_offset': '+0200'}}),
            'd.mp4': movie(),
            'e.mov': movie({created, userData: [box('date', '2017-01-02T03:04:05+0300')]}),
        });
        expect(await scratch.json('info', ...scratch.dir.names())).toEqual([
            {taken: '2019-02-12T15:27:12', utcOffset: '+08:00', model: 'Phone', orientation: 6, longitude: -100.25},
            {taken: created, utcOffset: null, make: 'Maker', latitude: -33.5, longitude: 70.25},
            {taken: '2024-02-02T10:00:00', utcOffset: '+02:00'},
            {taken: null, duration: 2.5, width: 1920, height: 1080},
            {taken: '2017-01-02T03:04:05', utcOffset: '+03:00'},
        ].map(has));
    });

    it('takes only a few blocks from a server, wherever in the file it lies', () => {
        // An editor that updates a TIFF in place puts the new packet at the end.
        const [raw, packet] = [dng({xmp: rated(1)}), bytesOf(rated(4))];
        const entry = latin1(raw).lastIndexOf('\xbc\x02\x01\0');
        new DataView(raw.buffer).setUint32(entry + 8, raw.length + (4 << 20), true);
        scratch.dir.write({
            'a.dng': bytesOf(raw, new Uint8Array(4 << 20), packet),
            'b.mov': movie({created: '2024-02-02T08:00:00', padding: 4 << 20}),
        });
        const [late, clip] = ['a.dng', 'b.mov'].map(name => readRemotely(scratch.dir, name));
        expect([late.embedded.stated.xmp.rating, clip.embedded.camera.taken]).toEqual([4, '2024-02-02T08:00:00']);
        expect(Math.max(late.sent, clip.sent)).toBeLessThan(200_000);
    });

    it('includes the lens and the serial number in a maker’s note, without a download', () => {
        const {dir} = samples();
        expect(readRemotely(dir, 'raw/Pentax_K-3_II.pef').embedded.stated.makerNote)
            .toEqual({lens: 'smc PENTAX-DA* 16-50mm F2.8 ED AL [IF] SDM', serial: '6211161'});
        expect(readRemotely(dir, 'jpeg/Nikon_D70.jpg').embedded.stated.makerNote)
            .toEqual(has({lens: '18-70mm F3.5-4.5', iso: 400}));
    });
});
