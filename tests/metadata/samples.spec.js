import GLib from 'gi://GLib';

import {NO_MARKS} from '../../src/metadata/marks.js';
import {editXmp, marksInXmp} from '../../src/metadata/xmp/xmpMarks.js';
import {output} from '../support/processes.js';
import {samples, useScratch} from '../support/scratch.js';

const sidecarsIn = rows => rows.filter(({file}) => file.endsWith('.xmp'));
const marksOf = ({rating, label, keywords}) => ({
    rating: Number(rating),
    label: /^(Red|Yellow|Green)$/.test(label) ? label.toLowerCase() : label || null,
    keywords: keywords ? keywords.split('|') : [],
});

/** Every tag of every file in the folder, as ExifTool reads them. */
async function exifTool(folder) {
    const files = JSON.parse(await output('exiftool', '-json', '-struct', '-a', '-G1', '-n', '-XMP:all', folder.path));
    return new Map(files.map(({SourceFile, ...tags}) => [SourceFile.split('/').at(-1), tags]));
}

describe('The sample sidecars', () => {
    const scratch = useScratch();

    it('read as their manifest says', () => {
        const {dir, rows} = samples();
        for (const row of sidecarsIn(rows))
            expect({...NO_MARKS, ...marksInXmp(dir.bytes(row.file))}).withContext(row.file).toEqual(marksOf(row));
    });

    const ratingTags = /:(Rating|RatingPercent|Pick|Good|PickLabel)$/;
    const labelTags = /:(Label|ColorLabel|Colorlabels|LabelColor)$/;
    const keywordTags = /:(Subject|HierarchicalSubject|TagsList|Keywords)$/;
    const edits = [
        ['stars', () => ({rating: 2}), ratingTags, 'XMP-xmp:Rating', () => [2]],
        ['a reject', () => ({rating: -1}), ratingTags, 'XMP-xmp:Rating', () => [-1]],
        ['a label', () => ({label: 'blue'}), labelTags, 'XMP-xmp:Label', () => ['Blue']],
        ['no label', () => ({label: null}), labelTags, 'XMP-xmp:Label', () => ['']],
        [
            'a new keyword', () => ({addKeywords: ['<b>& é']}), keywordTags, 'XMP-dc:Subject',
            before => [...before, '<b>& é'],
        ],
        [
            'a keyword less',
            row => ({removeKeywords: [row.keywords.split('|')[0]]}),
            keywordTags,
            'XMP-dc:Subject',
            before => before.slice(1),
        ],
    ];
    for (const [name, editFor, concerned, tag, expected] of edits) {
        it(`show ${name} to ExifTool, and no other change`, async () => {
            const {dir, rows} = samples();
            const [before, after] = [scratch.dir.sub('before'), scratch.dir.sub('after')];
            for (const row of sidecarsIn(rows)) {
                before.write({[row.file.slice(4)]: dir.bytes(row.file)});
                after.write({[row.file.slice(4)]: editXmp(dir.bytes(row.file), editFor(row))});
            }
            const [was, is] = [await exifTool(before), await exifTool(after)];
            const rest = tags => Object.entries(tags).filter(([key]) => !concerned.test(key)).sort();
            const valuesOf = tags => [tags[tag] ?? []].flat().filter(value => value !== '' || tag.endsWith('Label'));
            expect(is.size).toBe(sidecarsIn(rows).length);
            for (const [file, tags] of is) {
                expect(rest(tags)).withContext(file).toEqual(rest(was.get(file)));
                expect(valuesOf(tags)).withContext(file).toEqual(expected(valuesOf(was.get(file))));
            }
        });
    }
});

describe('The sample photos', () => {
    const scratch = useScratch();

    /** Under names that make each a shot of its own. */
    const linkApart = (dir, rows) => rows.map(({file}, index) => {
        const name = index + file.slice(file.lastIndexOf('.'));
        scratch.dir.link(name, `${dir.path}/${file}`);
        return name;
    });

    it('tell what their manifest says', async () => {
        const {dir, rows} = samples();
        // The manifest has only Exif's original time, and none where ExifTool gives up on a cut-off file.
        const beyondManifest = {
            'raw/Leica_M10.dng': {taken: '2017-01-05T17:54:40'},
            'jpeg/cmyk.jpg': {taken: '2009-03-06T22:15:00'},
            'other/train.mov': {taken: '2021-04-10T11:43:59'},
        };
        const photos = rows.filter(({file}) => !file.startsWith('xmp/'));
        const shots = await scratch.json('info', ...linkApart(dir, photos));
        expect(shots.length).toBe(photos.length);
        photos.forEach((row, index) => {
            expect(shots[index]).withContext(row.file).toEqual(jasmine.objectContaining({
                make: row.make || null,
                model: row.model || null,
                taken: row.taken.replace(/:(\d\d):(\d\d) /, '-$1-$2T') || null,
                ...marksOf(row),
                ...beyondManifest[row.file],
            }));
        });
    });

    it('that are hard to read tell what ExifTool says', async () => {
        const path = `${samples().dir.path}/../hard-samples`;
        if (!GLib.file_test(path, GLib.FileTest.IS_DIR))
            pending('the hard samples are not here');
        const expected = {
            'meta.mov': {taken: '2019-02-12T15:27:12', utcOffset: '+08:00', model: 'iPhone X', width: 720, duration: 0.5},
            'spatial_photo.heic': {taken: '2024-04-22T14:38:09', subsecond: 0.526, utcOffset: '+02:00'},
            'kim76.heic': {width: 1500, height: 1000},
            'seine_hdr_rec2020.avif': {taken: '2023-08-05T17:16:53', model: 'Pixel 4a'},
            'stub_SigmaDP2.x3f': {model: 'SIGMA DP2', serial: '1008382'},
        };
        const links = linkApart({path}, Object.keys(expected).map(file => ({file})));
        expect(await scratch.json('info', ...links)).toEqual(Object.values(expected).map(jasmine.objectContaining));
    });

    it('give thumbnails wherever they hold a picture that Debian can decode', async () => {
        const {dir, rows} = samples();
        const decodable = rows.filter(({file, largest_preview: preview}) =>
            /^(jpeg|other)\/.*(?<!jxl)$/.test(file) || (file.startsWith('raw/') && preview),
        );
        expect((await scratch.json('thumbnail', ...linkApart(dir, decodable))).length).toBe(decodable.length);
    });
});
