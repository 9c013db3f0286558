import System from 'system';

import {idle} from '../../src/base/async.js';
import {useScratch} from '../support/scratch.js';

describe('A growing heap', () => {
    const scratch = useScratch();

    function counts(name) {
        System.dumpMemoryInfo(`${scratch.dir.path}/${name}`);
        return JSON.parse(/\{.*\}/s.exec(scratch.dir.text(name))[0]);
    }

    it('is collected in single slices, between which no callback can be dropped', async () => {
        const [before, kept] = [counts('before'), []];
        for (let round = 0; round < 1000; round++) {
            kept.push(Array.from({length: 1000}, (_value, index) => ({text: `${round} ${index}`})));
            await idle();
            await new Promise(resolve => setTimeout(resolve, 2));
        }
        const after = counts('after');
        expect(after.majorGCCount).toBeGreaterThan(before.majorGCCount);
        expect(after.sliceCount - before.sliceCount).toBe(after.majorGCCount - before.majorGCCount);
    });
});
