// What the specs of pictures share.
import GdkPixbuf from 'gi://GdkPixbuf';
import GLib from 'gi://GLib';

import {Look} from '../../src/filedata/lookup.js';
import {Naming} from '../../src/filedata/naming.js';
import {DecoderPool} from '../../src/images/decoderPool.js';
import {childrenOf, run} from '../support/processes.js';
import {useScratch} from '../support/scratch.js';

/** What a stored picture of red, green, blue and white quarters looks like upright, by Exif orientation. */
export const UPRIGHT = [
    'red green blue white', 'green red white blue', 'white blue green red', 'blue white red green',
    'red blue green white', 'blue red white green', 'white green blue red', 'green white red blue',
];

/** From `colord-data`. */
export const profile = name => `/usr/share/color/icc/colord/${name}.icc`;

export function pixbufOf({path, width, height, stride, hasAlpha}) {
    const bytes = new GLib.Bytes(GLib.file_get_contents(path)[1]);
    GLib.unlink(path);
    return GdkPixbuf.Pixbuf.new_from_bytes(bytes, GdkPixbuf.Colorspace.RGB, hasAlpha, 8, width, height, stride);
}

/** The levels in the middle of each quarter, in reading order. */
export function levelsOf(pixbuf) {
    const pixels = pixbuf.get_pixels();
    return [[1, 1], [3, 1], [1, 3], [3, 3]].flatMap(([x, y]) => {
        const at = (pixbuf.height * y >> 2) * pixbuf.rowstride + (pixbuf.width * x >> 2) * pixbuf.n_channels;
        return [...pixels.subarray(at, at + 3)];
    });
}

export const distance = (a, b) => Math.max(...a.map((level, at) => Math.abs(level - b[at])));

/** The specs' children, less glycin's sandboxes, which are there too once a spec has read or written a picture. */
export async function decoderPids() {
    const children = await childrenOf(GLib.file_read_link('/proc/self'));
    const programs = await Promise.all(children.map(pid => run(['cat', `/proc/${pid}/comm`])));
    return children.filter((_pid, index) => !/^(bwrap|glycin)/.test(programs[index].out));
}

/** In a `describe`: a scratch folder, with a pool to ask about its files and programs to make them. */
export function useDecoders() {
    const scratch = useScratch();
    beforeEach(() => {
        const pool = scratch.pool = new DecoderPool({size: 1});
        scratch.onDone(() => pool.close());
    });
    return Object.assign(scratch, {
        file: async name => (await new Look(new Naming()).shot(scratch.dir.uri(name))).media
            .find(file => file.name === name),
        call: async (kind, name, details = {}) => scratch.pool.call(kind, await scratch.file(name), details),
        picture: (name, side = 1000, details = {}) =>
            scratch.call('picture', name, {box: {width: side, height: side}, isExact: true, ...details}),

        /** Runs each command in the folder. Its words hold no spaces. */
        async make(...commands) {
            for (const command of commands) {
                const {status, err} = await run(command.split(' '), {cwd: scratch.dir.path, env: scratch.env});
                if (status !== 0)
                    throw new Error(`${command}: ${err}`);
            }
        },
    });
}
