// Where the camera says that it focused. Each maker has its own way.
import type GExiv2 from 'gi://GExiv2';

import {sum} from '../../base/collections.js';
import type {Point} from '../protocol.js';
import {fromBuffer, metadataIfAny, textTag, unlessUnreadable} from './exiv.js';
import type {FileBytes} from './fileBytes.js';

/** Cameras put their maker notes at the start of the file, and a server need not send the rest. */
const HEAD_BYTES = 512 * 1024;

/** The numbers in the first of these tags that the file has. */
type Numbers = (...tags: string[]) => number[];

const within = ([x = 0, y = 0]: number[], [width = 0, height = 0]: number[]) => ({x: x / width, y: y / height});

/** The middle of the points that were in focus. They count from the middle of the picture. */
function canonPoint(numbers: Numbers, model: string): Point {
    const [xs = [], ys = [], flags = [], width = [], height = []] =
        ['XPositions', 'YPositions', 'PointsInFocus', 'ImageWidth', 'ImageHeight'].map(name => numbers(`Canon.AF${name}`));
    const used = [...xs.keys()].filter(index => (flags[index >> 4] ?? 0) >> (index & 15) & 1);
    // Exiv2 gives them without their sign.
    const middle = [xs, ys].map(all => sum(used, index => all[index]! << 16 >> 16) / used.length);
    const {x, y} = within(middle, [...width, ...height]);
    return {x: 0.5 + x, y: model.includes('EOS') ? 0.5 - y : 0.5 + y};
}

function candidatesIn(metadata: GExiv2.Metadata): Point[] {
    const numbers: Numbers = (...tags) => textTag(metadata, ...tags.map(tag => `Exif.${tag}`))?.split(' ').map(word => {
        const [numerator = 0, denominator = 1] = word.split('/').map(Number);
        return numerator / denominator;
    }) ?? [];
    const nikon = (...names: string[]) =>
        names.flatMap(name => numbers(...['Af2', 'Af22'].map(group => `Nikon${group}.AF${name}`)));
    const sony = numbers(...['Sony1', 'Sony2'].map(group => `${group}.0x2027`));
    const stated = ['X', 'Y'].flatMap(axis => numbers(`Photo.Pixel${axis}Dimension`));
    const size = stated.length === 2 ? stated : [metadata.get_pixel_width(), metadata.get_pixel_height()];
    return [
        canonPoint(numbers, textTag(metadata, 'Exif.Image.Model') ?? ''),
        within(nikon('AreaXPosition', 'AreaYPosition'), nikon('ImageWidth', 'ImageHeight')),
        within(sony.slice(2), sony),
        within(numbers('Fujifilm.0x1023'), size),
        within(numbers('Panasonic.AFPointPosition'), [1, 1]),
        within(numbers('Photo.SubjectArea', 'Photo.SubjectLocation'), size),
    ];
}

/** As fractions of the picture as it is stored. Cameras write zeros, or the largest number, where they have none. */
export function readFocusPoint(bytes: FileBytes): Point | null {
    const metadata = bytes.localPath === null
        ? unlessUnreadable(() => fromBuffer(bytes.read(0, HEAD_BYTES)))
        : metadataIfAny(bytes);
    return (metadata && candidatesIn(metadata).find(({x, y}) => x > 0 && x < 1 && y > 0 && y < 1)) ?? null;
}
