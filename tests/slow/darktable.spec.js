import GLib from 'gi://GLib';

import {marksInText} from '../../src/metadata/xmp/xmpMarks.js';
import {dng, jpeg} from '../support/fixtures.js';
import {run} from '../support/processes.js';
import {useScratch} from '../support/scratch.js';

describe('The real darktable', () => {
    const scratch = useScratch();
    const taken = '2024:05:01 12:00:00';
    let imports = 0;

    /** Into a new library, after which darktable writes what it understood to a sidecar of each photo. */
    async function importAll() {
        const config = scratch.home.sub(`darktable${imports++}`).path;
        const {status} = await run([
            'darktable-cli', scratch.dir.path, config, '--out-ext', 'jpg', '--width', '16', '--core', '--configdir',
            config, '--library', `${config}/library.db`, '--conf', 'write_sidecar_files=on import', '--disable-opencl',
        ], {env: scratch.env});
        expect(status).toBe(0);
    }

    function understood(photo) {
        expect(scratch.dir.text(`${photo}.xmp`)).withContext(photo).toContain('darktable:xmp_version');
        // Without what darktable only carries along.
        return marksInText(scratch.dir.text(`${photo}.xmp`).replace(/xmp:Label="\w*"/, ''));
    }

    beforeEach(() => {
        if (!GLib.find_program_in_path('darktable-cli'))
            pending('darktable is not installed');
        scratch.dir.write({'a.jpg': jpeg({taken}), 'b.dng': dng({taken}), 'b.jpg': jpeg(), 'c.dng': dng({taken})});
    });

    for (const [word, rating] of [['4', 4], ['reject', -1]]) {
        it(`reads a rating of ${rating}, a label and keywords, and leaves every edit as it was`, async () => {
            const photos = scratch.dir.names();
            for (const line of [
                'rate 2', 'label blue', 'tag --add=café', 'describe --title=T', 'shift-time --by=+1h', 'rotate left',
                `rate ${word}`,
            ])
                await scratch.json(...line.split(' '), ...photos);
            await importAll();
            const marks = {rating, label: 'blue', keywords: ['café']};
            expect(photos.map(understood)).toEqual(photos.map(() => marks));
            expect(await scratch.json('info', ...photos)).toEqual(Array(3).fill(
                jasmine.objectContaining({...marks, title: 'T', taken: '2024-05-01T13:00:00', orientation: 8}),
            ));
        });
    }

    it('reads marks from its own sidecars after Sheaf has edited them', async () => {
        const photos = scratch.dir.names();
        await importAll();
        await scratch.json('rate', 'reject', ...photos);
        await scratch.json('label', 'purple', ...photos);
        await importAll();
        expect(photos.map(understood)).toEqual(photos.map(() => jasmine.objectContaining({rating: -1, label: 'purple'})));
    });
});
