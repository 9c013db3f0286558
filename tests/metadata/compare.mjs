// `npm run compare -- FOLDER...`: lists where `sheaf info --json` and ExifTool differ, for every photo and clip below.
// Each file is read alone, without its sidecars and under a name that holds no date.
import {execFileSync, spawnSync} from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

import {build} from '../../esbuild.config.mjs';

const BATCH = 200;
const OUTPUT = {encoding: 'utf8', maxBuffer: 1 << 30};
const TIME_TAGS = [
    'ExifIFD:DateTimeOriginal', 'IFD0:DateTimeOriginal', 'CanonRaw:DateTimeOriginal', 'ExifIFD:CreateDate',
    'XMP-exif:DateTimeOriginal', 'XMP-photoshop:DateCreated', 'Keys:CreationDate', 'UserData:ContentCreateDate',
    'UserData:DateTimeOriginal', 'ItemList:ContentCreateDate', 'XMP-xmp:CreateDate', 'Composite:DateTimeCreated', 'IPTC:DateCreated',
    'QuickTime:CreateDate',
];
const PLACEHOLDER = /DIGITAL CAMERA$|^SONY DSC$|DCIM\\/;

/** What ExifTool says each field is. A tag is `Name` or `Group:Name`, and the first that holds a value counts. */
function expectedFrom(tags) {
    const holds = ([key, value], name) =>
        (key === name || key.endsWith(`:${name}`)) && !/^\s*$/.test(value) && !key.startsWith('IFD1');
    const entry = names => names.map(name => Object.entries(tags).find(each => holds(each, name))).find(Boolean) ?? [];
    const first = (...names) => entry(names)[1] ?? null;
    const text = (...names) => [first(...names) ?? []].flat().join('; ').trim() || null;
    const positive = (...names) => Number(String(first(...names)).split(' ').at(-1)) || null;

    const [timeTag = '', time] = entry(TIME_TAGS.filter(name => /^[12]\d{3}:/.test(first(name))));
    const [, day, clock = '00:00:00', fraction, offset] =
        /^(\S{10})(?: (\d\d:\d\d:\d\d)(?:\.(\d+))?(?:GMT)?([+-]\d\d:\d\d|Z)?)?/.exec(time) ?? [];
    const kind = timeTag.endsWith('Original') ? 'Original' : 'Digitized';
    const digits = fraction ?? text(`SubSecTime${kind}`);
    const [width = null, height = null] = text('Composite:ImageSize')?.split(' ').map(Number) ?? [];
    const [latitude, longitude] = ['Latitude', 'Longitude'].map(name => first(`Composite:GPS${name}`, `GPS${name}`));
    const caption = text('XMP-dc:Description', 'Caption-Abstract', 'IFD0:ImageDescription');
    return {
        rating: Number(first('XMP-xmp:Rating', 'Rating')),
        keywords: [first('XMP-dc:Subject', 'IPTC:Keywords') ?? []].flat().map(word => String(word).normalize()),
        make: text('IFD0:Make', 'Make'),
        model: text('IFD0:Model', 'Model'),
        taken: day ? `${day.replaceAll(':', '-')}T${clock}` : null,
        subsecond: day && digits ? Number(`0.${digits}`) : null,
        utcOffset: day ? offset?.replace('Z', '+00:00') ?? text(`OffsetTime${kind}`) : null,
        width,
        height,
        fileOrientation: positive('IFD0:Orientation'),
        exposureTime: positive('ExifIFD:ExposureTime', 'ExposureTime'),
        fNumber: positive('ExifIFD:FNumber', 'FNumber'),
        iso: positive('ExifIFD:ISO', 'Composite:ISO', 'ISO'),
        focalLength: positive('ExifIFD:FocalLength', 'FocalLength'),
        exposureBias: first('ExifIFD:ExposureCompensation', 'IFD0:ExposureCompensation', 'XMP-exif:ExposureCompensation'),
        duration: /^video\/(mp4|quicktime|x-m4v)/.test(first('MIMEType')) ? positive('QuickTime:Duration') : null,
        latitude: latitude || longitude ? latitude : null,
        longitude: latitude || longitude ? longitude : null,
        title: text('XMP-dc:Title', 'ObjectName', 'XPTitle'),
        caption: PLACEHOLDER.test(caption) ? null : caption,
        creator: text('XMP-dc:Creator', 'By-line', 'IFD0:Artist'),
        copyright: text('XMP-dc:Rights', 'CopyrightNotice', 'IFD0:Copyright'),
        // Where Exif has none, each program has its own names for what the maker's note says.
        ...text('ExifIFD:LensModel') && {lens: text('ExifIFD:LensModel')},
        ...text('SerialNumber') && {serial: text('ExifIFD:SerialNumber', 'SerialNumber')},
    };
}

function agree(ours, theirs) {
    if (Array.isArray(ours))
        return ours.toSorted().join('\n') === theirs.toSorted().join('\n');
    return typeof ours === 'number' && theirs !== null
        ? Math.abs(ours - theirs) <= 1e-6 * Math.max(1, Math.abs(ours))
        : ours === theirs;
}

const folders = process.argv.slice(2).map(folder => path.resolve(process.env.INIT_CWD ?? '.', folder));
const missing = folders.find(folder => !fs.statSync(folder, {throwIfNoEntry: false})?.isDirectory());
if (folders.length === 0 || missing || spawnSync('exiftool', ['-ver']).error) {
    console.error(missing ? `“${missing}” is not a folder` : 'Usage: npm run compare -- FOLDER...  (needs ExifTool)');
    process.exit(2);
}

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'sheaf-compare-'));
process.on('exit', () => fs.rmSync(scratch, {recursive: true}));
await build(scratch);
const env = {PATH: process.env.PATH, HOME: scratch, LANG: 'C.UTF-8', GSETTINGS_BACKEND: 'memory', GIO_USE_VFS: 'local'};
const sheaf = (...words) => JSON.parse(execFileSync(path.join(scratch, 'sheaf'), [...words, '--json'], {...OUTPUT, env}));

const links = path.join(scratch, 'links');
fs.mkdirSync(links);
const files = folders.flatMap(folder =>
    fs.readdirSync(folder, {recursive: true}).sort().map(name => path.join(folder, name)));
files.forEach((file, index) => fs.symlinkSync(file, path.join(links, `file${index}${path.extname(file)}`)));
const names = sheaf('list', links).map(({name}) => name);

let differences = 0;
for (let at = 0; at < names.length; at += BATCH) {
    const batch = names.slice(at, at + BATCH).map(name => path.join(links, name));
    // It ends with 1 if any one file is damaged.
    const {stdout} = spawnSync('exiftool', ['-json', '-n', '-G1', '-api', 'LargeFileSupport', ...batch], OUTPUT);
    const judged = new Map(JSON.parse(stdout || '[]').map(tags => [path.basename(tags.SourceFile), tags]));
    for (const shot of sheaf('info', ...batch)) {
        for (const [field, theirs] of Object.entries(expectedFrom(judged.get(shot.name) ?? {}))) {
            if (agree(shot[field], theirs))
                continue;
            differences++;
            const values = `Sheaf: ${JSON.stringify(shot[field])}\tExifTool: ${JSON.stringify(theirs)}`;
            console.log(`${files[parseInt(shot.name.slice('file'.length))]}\t${field}\t${values}`);
        }
    }
}
console.log(`${differences} differences in ${names.length} files`);
process.exitCode = differences > 0 ? 1 : 0;
