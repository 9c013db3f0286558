// The fuzzer's targets for the parsers of picture formats and colour profiles.
import GLib from 'gi://GLib';

import {converted} from '../../src/images/decoder/colour/convert.js';
import {colourOfProfile} from '../../src/images/decoder/colour/icc.js';
import {FileBytes} from '../../src/images/decoder/fileBytes.js';
import {loaderFor, readGlimpse, readPicture} from '../../src/images/decoder/pictures.js';
import {profile} from '../images/decoders.js';
import {cr3, raf} from '../images/rawFiles.js';
import {dng, jpeg, picture} from '../support/fixtures.js';
import {output} from '../support/processes.js';

const BOX = {width: 512, height: 512};

/** Each makes its fixtures, and returns what one round does. */
export function pictureTargets({scratch, mutate, check}) {
    const decoding = fixtures => random => {
        const [role, fixture] = random.pick(fixtures);
        const contents = mutate(fixture, random);
        const bytes = new FileBytes(scratch.write({photo: contents}).file('photo'), contents.length);
        try {
            const loader = loaderFor(bytes, role);
            loader.isSrgb();
            const {pixbuf} = (random.chance(0.3) && readGlimpse(loader)) || readPicture(loader, BOX);
            check(pixbuf.width <= BOX.width && pixbuf.height <= BOX.height, 'the picture is larger than asked for');
        } finally {
            bytes.close();
        }
    };
    const small = () => jpeg({orientation: 6}, picture(48, 32));
    return {
        previews: () => decoding([
            ['image', small()], ['raw', dng({}, picture(24, 16))], ['raw', cr3(small(), small())], ['raw', raf(small(), 9)],
        ]),

        async containers() {
            const path = name => `${scratch.path}/${name}`;
            scratch.write({'a.jpg': jpeg({}, picture(128, 128))});
            for (const target of [path('a.png'), path('a.webp'), path('a.gif'), `TIFF64:${path('a.tif')}`])
                await output('convert', path('a.jpg'), '-resize', '16', '-profile', profile('AdobeRGB1998'), target);
            await output('heif-enc', '-t', '64', '-o', path('a.heic'), path('a.jpg'));
            await output('avifenc', '--irot', '1', '--grid', '2x2', path('a.jpg'), path('a.avif'));
            return decoding(['png', 'webp', 'gif', 'tif', 'heic', 'avif'].map(kind => ['image', scratch.bytes(`a.${kind}`)]));
        },

        profiles() {
            const fixtures = ['AdobeRGB1998', 'ECI-RGBv2', 'sRGB'].map(name => GLib.file_get_contents(profile(name))[1]);
            return random => {
                const bytes = random.pick(fixtures).slice();
                bytes.set(mutate(bytes.subarray(0, 400), random).subarray(0, 400));
                check(converted(picture(4, 4), colourOfProfile(bytes)).width === 4, 'the picture was lost');
            };
        },
    };
}
