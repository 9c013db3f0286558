import {output, run} from '../support/processes.js';
import {useScratch} from '../support/scratch.js';

describe('A command that may do more than was meant', () => {
    const scratch = useScratch();
    const SHOT = ['a.CR2', 'a.CR2.xmp', 'a_01.CR2.xmp'];

    const deleteOnTerminal = (name, input) => run(['script', '-qec', '"$SHEAF" delete --force "$NAME"', '/dev/null'], {
        cwd: scratch.dir.path, env: {...scratch.env, SHELL: '/bin/sh', NAME: name}, input,
    });

    it('warns of a protected photo, and of no other', async () => {
        scratch.dir.write(['a.CR2', 'a.JPG', 'b.JPG', 'b.xmp']);
        await output('chmod', 'a-w', `${scratch.dir.path}/a.JPG`, `${scratch.dir.path}/b.xmp`);
        for (const words of [['trash', '--dry-run'], ['delete', '--force']]) {
            const {status, err} = await scratch.sheaf(...words, 'a.CR2', 'b.JPG');
            expect([status, err]).toEqual([0, jasmine.stringMatching(/^sheaf: “a\.CR2” is protected[^\n]*\n$/)]);
        }
    });

    it('refuses to delete a shot that is named only by one of an editor’s versions', async () => {
        scratch.dir.write(SHOT);
        const {status, err} = await scratch.sheaf('delete', '--force', 'a_01.CR2.xmp');
        expect([status, err, scratch.dir.names()]).toEqual([1, jasmine.stringMatching(/only one version/), SHOT]);
        await scratch.json('delete', '--force', 'a_01.CR2.xmp', 'a.CR2.xmp');
        expect(scratch.dir.names()).toEqual([]);
    });

    it('asks on a terminal before deleting a shot by its sidecar, and says what else would go', async () => {
        scratch.dir.write([...SHOT, 'b.JPG']);
        const {status, out} = await deleteOnTerminal('a.CR2.xmp', '\n');
        expect([status, out, scratch.dir.names().length])
            .toEqual([1, jasmine.stringMatching(/a\.CR2\s[^]*a_01\.CR2\.xmp[^]*y\/N/), 4]);
        expect([(await deleteOnTerminal('a.CR2.xmp', 'y\n')).status, scratch.dir.names()]).toEqual([0, ['b.JPG']]);
        expect([(await deleteOnTerminal('b.JPG', '')).status, scratch.dir.names()]).toEqual([0, []]);
    });
});
