// Each server dies, and each device is unplugged, at point after point of a change.
import {BACKENDS, reconnect, serve} from '../support/backends.js';
import {sheafWithFault} from '../support/faults.js';
import {rated} from '../support/fixtures.js';
import {useScratch} from '../support/scratch.js';

for (const [name, {takes}] of Object.entries(BACKENDS)) {
    describe(`Losing ${name}`, () => {
        const scratch = useScratch();
        let far, backend;
        const shotIn = (folder, stem) =>
            Object.entries(folder.contents()).filter(([file]) => file.startsWith(`${stem}.`));
        const placesOf = stem =>
            [far, scratch.dir].map(folder => shotIn(folder, stem)).filter(files => files.length > 0);

        /** Runs a fresh case again and again, with the connection cut `stride` calls later each time. */
        async function atEveryPoint(stride, arrange, check) {
            far = scratch.base.sub('served/DCIM');
            backend = await serve(scratch, name, scratch.base.sub('served'));
            let losses = 0;
            for (let at = 0, struck = true; struck; at += stride) {
                const words = arrange(`p${at}`);
                const before = placesOf(`p${at}`);
                await reconnect(backend, far);
                ({struck} = await sheafWithFault(scratch, words, {
                    at, root: scratch.dir.path, env: {FAULT_MESSAGES: '1'}, meanwhile: () => backend.kill(),
                }));
                losses += Number(struck);
                await reconnect(backend, far);
                await scratch.sheaf('history');
                check(placesOf(`p${at}`), before, `cut at ${at}`);
                expect([...far.names(), ...scratch.dir.names()].filter(file => file.startsWith('.')))
                    .withContext(`cut at ${at}`).toEqual([]);
            }
            expect(losses).toBeGreaterThan(3);
        }

        const isInOnePlace = (after, before, context) => expect(after).withContext(context).toEqual(before);
        const filesOf = stem => ({[`${stem}.CR2`]: `${stem} raw`, [`${stem}.WAV`]: `${stem} note`});

        it('during a move off it leaves the shot whole, in one place', () => atEveryPoint(7, stem =>
            ['move', backend.uriOf(far.write(filesOf(stem)), `${stem}.CR2`), scratch.dir.path], isInOnePlace));

        if (!takes)
            return;

        it('during a move to it leaves the shot whole, in one place', () => atEveryPoint(7, stem =>
            ['move', `${scratch.dir.write(filesOf(stem)).path}/${stem}.CR2`, backend.uriOf(far)], isInOnePlace));

        it('during a rating leaves the old sidecar or the new', () => atEveryPoint(
            3,
            stem => ['rate', '2', backend.uriOf(far.write({[`${stem}.CR2`]: stem, [`${stem}.xmp`]: rated(1)}), `${stem}.CR2`)],
            ([files], _before, context) => expect([rated(1), rated(2)]).withContext(context).toContain(files[1]?.[1]),
        ));
    });
}
