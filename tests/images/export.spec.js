import GdkPixbuf from 'gi://GdkPixbuf';
import GLib from 'gi://GLib';

import {concatBytes, latin1} from '../../src/base/bytes.js';
import {jpeg, picture, quartersOf} from '../support/fixtures.js';
import {output} from '../support/processes.js';
import {distance, levelsOf, profile, UPRIGHT, useDecoders} from './decoders.js';
import {cr3, dngWithSmallPreview} from './rawFiles.js';

const VALUES = {
    rating: 4,
    label: 'red',
    keywords: ['Smith, Ann', 'é漢'],
    title: 'lang=de Title',
    caption: 'Two\nlines <&>',
    creator: 'Zoë',
    copyright: '© Zoë',
    taken: '2024-05-01T13:00:00',
    subsecond: 0.05,
    utcOffset: '+02:00',
    latitude: -33.5,
    longitude: 151.25,
};

describe('An exported JPEG', () => {
    const scratch = useDecoders();
    const exported = (name, options) =>
        scratch.call('export', name, {size: 2048, quality: 88, metadata: 'no-location', values: {}, ...options});
    const shapeOf = ({path, width, height}) => [quartersOf(GdkPixbuf.Pixbuf.new_from_file(path)), width, height];
    const tagsOf = async ({path}) => {
        const [tags] = JSON.parse(await output('exiftool', '-json', '-n', '--File:all', '--ExifTool:all', path));
        delete tags.SourceFile;
        return tags;
    };

    it('is upright, and never enlarged', async () => {
        scratch.dir.write({'a.jpg': jpeg({orientation: 6})});
        expect(shapeOf(await exported('a.jpg'))).toEqual([UPRIGHT[5], 400, 600]);
        expect(shapeOf(await exported('a.jpg', {size: 150, orientation: 3}))).toEqual([UPRIGHT[2], 150, 100]);
        expect(shapeOf(await exported('a.jpg', {size: 'full', turn: 8}))).toEqual([UPRIGHT[0], 600, 400]);
    });

    it('has exactly the size asked for, and is smaller at a lower quality', async () => {
        await scratch.make('convert -size 300x200 -seed 1 plasma: -sample 3001x1999! a.jpg');
        const results = await Promise.all([30, 95].map(quality => exported('a.jpg', {size: 333, quality})));
        expect(results.map(({width, height}) => [width, height])).toEqual([[333, 222], [333, 222]]);
        expect(results[0].byteCount * 2).toBeLessThan(results[1].byteCount);
    });

    it('of a RAW is its largest JPEG, or is developed where that is too small', async () => {
        scratch.dir.write({'a.dng': dngWithSmallPreview(), 'b.cr3': cr3(jpeg(), jpeg({}, picture(1800, 1200)))});
        expect(shapeOf(await exported('a.dng', {size: 'full'}))).toEqual([UPRIGHT[0], 600, 400]);
        expect(shapeOf(await exported('a.dng', {size: 300}))).toEqual([UPRIGHT[0], 300, 200]);
        expect(shapeOf(await exported('b.cr3', {size: 'full'}))).toEqual([UPRIGHT[0], 1800, 1200]);
    });

    it('is in sRGB, on white where its source is transparent', async () => {
        await scratch.make(
            `convert -size 64x64 xc:#20b050 -profile ${profile('sRGB')} -profile ${profile('AdobeRGB1998')} -quality 100 a.jpg`,
            'convert -size 64x64 xc:none PNG32:b.png',
        );
        for (const [name, colour] of [['a.jpg', 0x20b050], ['b.png', 0xffffff]]) {
            const {path} = await exported(name);
            expect(distance(levelsOf(GdkPixbuf.Pixbuf.new_from_file(path)), levelsOf(picture(4, 4, [colour]))))
                .withContext(name).toBeLessThan(6);
            expect(await output('exiftool', '-ICC_Profile:all', path)).toBe('');
        }
    });

    it('is refused for a source that is cut short', async () => {
        scratch.dir.write({'a.jpg': jpeg().subarray(0, -300)});
        await expectAsync(exported('a.jpg')).toBeRejectedWithError('it is cut short');
    });

    describe('of a photo that says where it was taken', () => {
        const withMode = metadata => exported('a.jpg', {size: 300, metadata, values: VALUES});

        beforeEach(async () => {
            scratch.dir.write({'a.jpg': jpeg({orientation: 6, taken: '2024:05:01 12:00:00'})});
            const places = ['XMP:City', 'IPTC:Country-PrimaryLocationName', 'XMP:LocationShownCity', 'UserComment', 'Comment'];
            await scratch.make(`exiftool -overwrite_original ${places.map(tag => `-${tag}=Atlantis`).join(' ')} ` +
                '-GPSLatitude=1 -GPSLatitudeRef=N -GPSAltitude=7 -XMP:GPSLongitude=2 -ExifImageWidth=600 ' +
                '-XMP-tiff:Orientation#=6 -ColorSpace#=65535 -InteropIndex#=R03 a.jpg');
            scratch.dir.write({'a.jpg': concatBytes([scratch.dir.bytes('a.jpg'), new TextEncoder().encode('Atlantis')])});
        });

        it('carries camera data and the shot’s values, and by default no location and nothing stale', async () => {
            const result = await withMode('no-location');
            const tags = await tagsOf(result);
            expect(tags).toEqual(jasmine.objectContaining({
                Make: 'Sheaf', LensModel: '24-105mm F4', FNumber: 8, Rating: 4, Label: 'Red', Subject: VALUES.keywords,
                Title: VALUES.title, Description: VALUES.caption, Creator: 'Zoë', Rights: '© Zoë', ColorSpace: 1,
                SubSecDateTimeOriginal: '2024:05:01 13:00:00.05+02:00', ExifImageWidth: 200,
            }));
            expect(Object.keys(tags).filter(tag => /GPS|Orientation|Thumbnail|Interop/.test(tag))).toEqual([]);
            expect(latin1(GLib.file_get_contents(result.path)[1])).not.toContain('Atlantis');
            expect(await output('exiftool', '-validate', '-s3', result.path)).toBe('OK\n');
        });

        it('keeps the location on request', async () => {
            expect(await tagsOf(await withMode('all'))).toEqual(jasmine.objectContaining({
                GPSLatitude: -33.5, GPSLongitude: 151.25, GPSAltitude: 7, City: 'Atlantis', Country: 'Atlantis', Rating: 4,
            }));
        });

        it('can say nothing at all', async () => {
            expect(Object.keys(await tagsOf(await withMode('none')))).toEqual(['ImageSize', 'Megapixels']);
        });
    });
});
