// Fills the folder that it is given with the demo shoot.
import GdkPixbuf from 'gi://GdkPixbuf';
import GLib from 'gi://GLib';
import System from 'system';

import {editXmp} from '../../src/metadata/xmp/xmpMarks.js';
import {makeDng, makeJpeg} from './cameraFiles.js';
import {drawScenery, seededRandom} from './scenery.js';

const SHOTS = 36;
const [WIDTH, HEIGHT] = [1800, 1200];
const MARKS = {
    1: {rating: 4, addKeywords: ['mountains', 'dusk']},
    2: {rating: 5, label: 'green', addKeywords: ['mountains']},
    5: {rating: -1},
    7: {rating: 3},
    10: {rating: 4, label: 'yellow'},
    11: {rating: 2},
    15: {rating: 5, label: 'red', addKeywords: ['print']},
    18: {rating: -1},
    21: {rating: 3, addKeywords: ['forest']},
    26: {label: 'blue'},
    30: {rating: 4},
};

const [folder] = System.programArgs;
const random = seededRandom(1);
const pick = values => values[Math.floor(random() * values.length)];
const write = (name, contents) =>
    GLib.file_set_contents_full(`${folder}/${name}`, contents, GLib.FileSetContentsFlags.NONE, 0o644);

GLib.mkdir_with_parents(`${folder}/Keepers`, 0o755);
for (let index = 0; index < SHOTS; index++) {
    const stem = `IMG_${String(index + 41).padStart(4, '0')}`;
    const isUpright = index % 7 === 4;
    // A camera stores an upright picture on its side, and says so.
    const picture = isUpright
        ? drawScenery(index, HEIGHT, WIDTH).rotate_simple(GdkPixbuf.PixbufRotation.COUNTERCLOCKWISE)
        : drawScenery(index, WIDTH, HEIGHT);
    const camera = {
        taken: GLib.DateTime.new_local(2024, 5, 1, 6, 0, 0).add_minutes(index * 23).format('%Y:%m:%d %H:%M:%S'),
        orientation: isUpright ? 6 : 1,
        shutter: pick([60, 125, 250, 500]),
        aperture: pick([4, 5.6, 8, 11]),
        iso: pick([100, 200, 400]),
        focalLength: pick([24, 35, 50, 105]),
    };
    if (index % 9 !== 8)
        write(`${stem}.JPG`, makeJpeg(picture, camera));
    if (index % 9 !== 3)
        write(`${stem}.DNG`, makeDng(picture, camera));
    if (MARKS[index])
        write(`${stem}.xmp`, editXmp(new Uint8Array(), MARKS[index]));
    if (MARKS[index]?.rating === 5)
        write(`${stem}.DNG.pp3`, '[Exposure]\nCompensation=0.3\n');
    System.gc();
}
