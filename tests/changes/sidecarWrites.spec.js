import {sheafWithFault} from '../support/faults.js';
import {rated} from '../support/fixtures.js';
import {sleep} from '../support/processes.js';
import {useScratch} from '../support/scratch.js';

const LEGACY = digit => `.sheaf-${digit.repeat(8)}-0000-4000-8000-000000000000.new`;

describe('A sidecar write', () => {
    const scratch = useScratch();
    const photo = () => `${scratch.dir.path}/a.CR2`;

    /** Calls `attempt` with each point at which a write touches the folder. */
    async function atEveryCall(attempt) {
        let at = 0;
        while (await attempt({at, root: scratch.dir.write({'a.CR2': 'raw', 'a.xmp': rated(1)}).path}))
            at++;
        expect(at).toBeGreaterThan(4);
    }

    it('loses neither edit when another Sheaf comes in at any point', () => atEveryCall(async point => {
        let other;
        const {struck} = await sheafWithFault(scratch, ['tag', '--add', 'one', photo()], {...point, async meanwhile() {
            other = scratch.json('tag', '--add', 'two', photo());
            // It may have to wait its turn.
            await Promise.race([other, sleep(3000)]);
        }});
        await other;
        expect((await scratch.json('info', photo()))[0].keywords.sort()).withContext(`call ${point.at}`)
            .toEqual(struck ? ['one', 'two'] : ['one']);
        return struck;
    }));

    it('loses no edit among many at once', async () => {
        scratch.dir.write(['a.CR2']);
        const words = [...'abcdefgh'];
        await Promise.all(words.map(word => scratch.json('tag', '--add', word, photo())));
        expect((await scratch.json('info', photo()))[0].keywords.sort()).toEqual(words);
    });

    it('that is killed leaves nothing hidden after the next command', () => atEveryCall(async point => {
        const {struck} = await sheafWithFault(scratch, ['rate', '2', photo()], {...point, fault: 'kill'});
        await scratch.json('history');
        expect([scratch.dir.names(), scratch.home.sub('.local/state').names()]).withContext(`call ${point.at}`).toEqual([['a.CR2', 'a.xmp'], []]);
        expect([rated(1), rated(2)]).toContain(scratch.dir.text('a.xmp'));
        return struck;
    }));

    it('clears what Sheaf 0.1 left where it is spare, and shows it where it may not be', async () => {
        const left = {[LEGACY('1')]: '', [LEGACY('2')]: rated(1).slice(0, 50), [LEGACY('3')]: rated(5)};
        scratch.dir.write({'a.CR2': 'raw', 'a.xmp': rated(1), [LEGACY('4')]: 'still being written', ...left});
        Object.keys(left).forEach(name => scratch.dir.setTime(name, 1e9));
        const {err} = await scratch.sheaf('rate', '2', 'a.CR2');
        const names = scratch.dir.names();
        expect(names).toEqual([LEGACY('4'), 'a.CR2', 'a.xmp', jasmine.stringMatching(/^recovered-.*\.xmp$/)]);
        expect([scratch.dir.text(names[3]), err]).toEqual([rated(5), jasmine.stringContaining(names[3])]);
    });
});
