import Gio from 'gi://Gio';
import System from 'system';

import {idle} from '../../src/base/async.js';
import {useScratch} from '../support/scratch.js';

const ROUNDS = 600;

describe('A growing heap', () => {
    const scratch = useScratch();

    function collections(name) {
        System.dumpMemoryInfo(`${scratch.dir.path}/${name}`);
        return JSON.parse(/\{.*\}/s.exec(scratch.dir.text(name))[0]).majorGCCount;
    }

    // Unguarded, the dead GObjects make sweeping take several slices, and one of these waits never ends.
    it('is collected without dropping a callback', async () => {
        const [before, kept] = [collections('before'), []];
        while (kept.length < ROUNDS) {
            kept.push(Array.from({length: 2000}, (_value, index) => ({text: `${kept.length} ${index}`})));
            Array.from({length: 200}, () => new Gio.FileInfo());
            await idle();
        }
        expect(collections('after')).toBeGreaterThan(before);
    });
});
