// A short run by default. `npm run torture` asks for a long one, with servers and devices.
import GLib from 'gi://GLib';

import {useScratch} from '../support/scratch.js';
import {TortureRun} from './run.js';

const WEEK_MS = 7 * 24 * 3600 * 1000;
const wanted = JSON.parse(GLib.getenv('SHEAF_TORTURE') ?? 'null');

describe('Random commands with random faults', () => {
    const scratch = useScratch();

    it('lose no content, split no shot and overwrite nothing', async () => {
        const torture = new TortureRun(scratch, {usesPlaces: wanted !== null});
        let told = 0;
        await torture.run(wanted?.seed ?? 1, wanted?.faults ?? 100, seed => {
            torture.breaches.slice(told).forEach(breach => print(breach));
            told = torture.breaches.length;
            if (wanted)
                print(`seed ${seed}: ${torture.total} faults ${JSON.stringify(torture.counts)}`);
        });
        expect(torture.breaches.length).toBe(0);
    }, wanted ? WEEK_MS : undefined);
});
