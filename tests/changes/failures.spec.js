import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {bundledPath} from '../../src/base/config.js';
import {History, HISTORY_LIMIT} from '../../src/changes/history.js';
import {JOURNAL_VERSION, journalLine} from '../../src/changes/journal.js';
import {perform} from '../../src/changes/performer/perform.js';
import {recover} from '../../src/changes/performer/recover.js';
import {planRemoval} from '../../src/changes/planning/planRemoval.js';
import {planRename, planTransfer} from '../../src/changes/planning/planTransfer.js';
import {findStragglers} from '../../src/changes/stragglers.js';
import {environmentIn, messagesOf, undoLast} from '../support/changes.js';
import {dice, rated} from '../support/fixtures.js';
import {output, run, start, until} from '../support/processes.js';
import {Directory, useScratch} from '../support/scratch.js';

const SHOTS = {1: ['1.CR2', '1.JPG', '.comments/1.JPG.xml'], 2: ['2.NEF', '2.JPG', '2.NEF.xmp']};

describe('A change that goes wrong', () => {
    const scratch = useScratch();
    let from, to, environment, round;

    beforeEach(() => {
        round = 0;
    });

    /** A fresh pair of folders, and a fresh history. */
    function arrange(disk = scratch.base) {
        from = scratch.base.sub(`from${++round}`).write(Object.values(SHOTS).flat()).write({'2.NEF.xmp': rated(3)});
        to = disk.sub(`to${round}`);
        environment = environmentIn(scratch.base.sub(`state${round}`).path);
        return ['2.JPG', '1.JPG'].map(name => from.uri(name));
    }

    // A new sidecar says when it was written.
    const undated = folder => JSON.parse(JSON.stringify(folder.contents()).replace(/MetadataDate=\\"[^\\]*/g, ''));
    const state = () => ({from: undated(from), to: undated(to)});
    const journals = () => new Directory(`${environment.stateFolder}/journal`);
    const dying = (plan, step, signal = 'KILL') =>
        start(['gjs', '-m', bundledPath('support-dyingChange.js'), environment.stateFolder, String(step), signal], {
            input: `${JSON.stringify(plan)}\n`,
        });

    const CHANGES = {
        copy: photos => planTransfer(environment, 'copy', photos, to.root),
        move: photos => planTransfer(environment, 'move', photos, to.root),
        'move to another disk': photos => planTransfer(environment, 'move', photos, to.root),
        swap: photos => planRename(environment, '{n}', photos),
        trash: photos => planRemoval(environment, 'trash', photos),
        'trash of only the RAW': photos => planRemoval(environment, 'trash', photos, 'raw'),
        delete: photos => planRemoval(environment, 'delete', photos),
    };

    /** Interrupts the change at each step in turn. Whatever the history does not list must be as it was. */
    async function atEveryStep(name, interrupt) {
        const disk = name.includes('disk') ? await scratch.tmpfs() : scratch.base;
        // Once beforehand, so that making the trash is not among the steps counted.
        await perform(await CHANGES[name](arrange(disk)), environment);
        let steps = 0;
        await perform(await CHANGES[name](arrange(disk)), {...environment, onStep: () => steps++});
        const after = state();
        expect(steps).toBeGreaterThan(4);
        for (let step = 0; step < steps; step++) {
            const [photos, before] = [arrange(disk), state()];
            await interrupt(await CHANGES[name](photos), step);
            await recover(environment.stateFolder);
            const entries = [];
            for await (const entry of new History(environment.stateFolder).entries())
                entries.push(...entry.shots);
            const part = (files, stem) =>
                Object.entries(files).filter(([file]) => file.split('/').at(-1).startsWith(`${stem}.`));
            const sourceFor = stem => entries.some(shot => shot.stem === stem) ? after : before;
            const expected = side =>
                Object.fromEntries(Object.keys(SHOTS).flatMap(stem => part(sourceFor(stem)[side], stem)));
            expect(state()).withContext(`step ${step}`).toEqual({from: expected('from'), to: expected('to')});
            expect(journals().names()).withContext(`step ${step}`).toEqual([]);
            if (entries.length > 0 && name !== 'delete') {
                await undoLast(environment);
                expect(state()).withContext(`undone after step ${step}`).toEqual(before);
            }
        }
    }

    for (const name of Object.keys(CHANGES)) {
        it(`leaves every shot whole when any step of a ${name} fails`, () => atEveryStep(name, async (plan, step) => {
            let steps = 0;
            const {done, failed, pending} = await perform(plan, {
                ...environment,
                onStep() {
                    if (steps++ === step)
                        throw new Error('injected');
                },
            });
            expect([done.length + failed.length, failed.length > 0 || pending]).toEqual([2, true]);
        }));

        it(`leaves every shot whole when a ${name} is killed at any step`, () =>
            atEveryStep(name, async (plan, step) => {
                expect((await dying(plan, step).done).status).toBe(-9);
            }));
    }

    it('never overwrites a file that appears after the check', async () => {
        for (const kind of ['copy', 'move']) {
            const plan = await CHANGES[kind](arrange());
            to.write({'1.JPG': 'newcomer'});
            const {done, failed} = await perform(plan, environment);
            expect([done, failed.map(({id}) => id)]).toEqual([[0], [1]]);
            expect(to.contents()).toEqual({
                '1.JPG': 'newcomer',
                '2.JPG': '2.JPG',
                '2.NEF': '2.NEF',
                '2.NEF.xmp': rated(3),
            });
            expect(SHOTS[1].every(name => from.has(name))).toBeTrue();
        }
    });

    it('keeps the source where its copy is damaged on the way', async () => {
        const onStep = step =>
            step.op === 'publish' && step.to.endsWith('1.JPG') && to.write({[step.from.split('/').at(-1)]: 'XXXXX'});
        const {failed} = await perform(await CHANGES.move(arrange(await scratch.tmpfs())), {...environment, onStep});
        expect(failed.map(({message}) => message)).toEqual([jasmine.stringMatching(/1\.JPG” did not match/)]);
        expect([from.names(), to.names()]).toEqual([[...SHOTS[1]].sort(), [...SHOTS[2]].sort()]);
    });

    it('keeps both where either side changes during a move, even with its size and time the same', async () => {
        const disk = await scratch.tmpfs();
        const moments = [step => step.op === 'move' && step.from.endsWith('1.JPG'), step => step[0]?.original.includes('/1.')];
        for (const [side, isMoment] of [['from', moments[0]], ['to', moments[0]], ['to', moments[1]]]) {
            const photos = arrange(disk);
            const folder = side === 'from' ? from : to;
            from.setTime('1.JPG', 1000);
            const onStep = step => isMoment(step) && folder.write({'1.JPG': 'other'}).setTime('1.JPG', 1000);
            const {notes} = await perform(await CHANGES.move(photos), {...environment, onStep});
            expect([from.text('1.JPG'), to.text('1.JPG')].sort()).toEqual(['1.JPG', 'other']);
            expect([from.names(), notes]).toEqual([[...SHOTS[1]].sort(), [jasmine.stringMatching(/only copy/)]]);
        }
    });

    it('leaves the source and no fragment on a disk that fills part way', async () => {
        const disk = await scratch.tmpfs('4m');
        arrange(disk);
        const before = from.write({'1.CR2': new Uint8Array(3 << 20).fill(7)}).contents();
        const plan = await CHANGES.move([from.uri('1.CR2')]);
        disk.write({filler: new Uint8Array(2 << 20)});
        const {failed} = await perform(plan, environment);
        expect(failed[0].message).toMatch(/Cannot write to .* for .*1\.CR2”: the disk is full/);
        expect(state()).toEqual({from: before, to: {}});
    });

    it('is cancelled between shots or within a file', async () => {
        const [plan, cancellable] = [await CHANGES.copy(arrange()), new Gio.Cancellable()];
        const outcome = await perform(plan, {
            ...environment,
            cancellable,
            onStep: step => step.from?.endsWith('1.JPG') && cancellable.cancel(),
        });
        expect([outcome.done, outcome.failed, to.names()]).toEqual([[0], [], [...SHOTS[2]].sort()]);
    });

    it('leaves every shot whole on Ctrl+C', async () => {
        const disk = await scratch.tmpfs('400m');
        const names = Array.from({length: 30}, (_value, index) => [`${index}.CR2`, `${index}.JPG`]);
        await output('truncate', '-s', '6M', ...names.flat().map(name => `${scratch.dir.path}/${name}`));
        const {pid, done} = start(['setsid', GLib.getenv('SHEAF'), 'move', ...names.flat(), disk.path], {
            cwd: scratch.dir.path,
            env: scratch.env,
        });
        await until(() => disk.names().length > 2);
        await output('sh', '-c', 'kill -s INT -- -"$1"', 'sh', String(pid));
        const {status, err} = await done;
        expect([status, err]).toEqual([1, jasmine.stringMatching(/left as they were/)]);
        expect([...scratch.dir.names(), ...disk.names()].sort()).toEqual(names.flat().sort());
        expect(names.filter(([raw, image]) => disk.has(raw) !== disk.has(image))).toEqual([]);
    });

    it('is left alone while its process lives, and its files stay claimed', async () => {
        const photos = arrange();
        const {pid, done} = dying(await CHANGES.copy(photos), 3, 'STOP');
        await until(async () => (await output('cat', `/proc/${pid}/status`)).includes('stopped'));
        expect(await recover(environment.stateFolder)).toEqual([]);
        expect(messagesOf(await CHANGES.trash(photos))).toMatch(/part of another change/);
        await output('sh', '-c', 'kill -s CONT "$1"', 'sh', String(pid));
        expect((await done).status).toBe(0);
        expect(to.contents()).toEqual(from.contents());
    });

    it('is recovered past a torn line, by the next command', async () => {
        const [photos, before] = [arrange(), state()];
        environment.stateFolder = `${scratch.home.path}/.local/state/sheaf`;
        await dying(await CHANGES.move(photos), 2).done;
        const name = journals().names().find(each => each.endsWith('.jsonl'));
        journals().write({
            [name]: `${journals().text(name)}{"units":[0,1],"state":"comm`,
            [`0.${name.split('.')[1]}.jsonl`]: '{"version":1,"id',
        });
        expect((await scratch.sheaf('history')).err).toMatch(/Recovered an interrupted change: 0 of 2/);
        expect([state(), journals().names()]).toEqual([before, []]);
    });

    it('waits for a disk that was unplugged', async () => {
        const [disk, elsewhere] = [await scratch.tmpfs(), scratch.base.sub('elsewhere')];
        const [photos, before] = [arrange(disk), state()];
        await dying(await CHANGES.move(photos), 10).done;
        scratch.onDone(() => run(['umount', elsewhere.path]));
        await output('mount', '--bind', disk.path, elsewhere.path);
        await output('umount', disk.path);
        expect(await recover(environment.stateFolder)).toEqual([
            jasmine.stringMatching(/when “.*disk0” is connected again/),
        ]);
        expect(from.contents()).toEqual(before.from);
        await output('mount', '--bind', elsewhere.path, disk.path);
        await recover(environment.stateFolder);
        expect(state()).toEqual(before);
    });

    it('keeps a copy whose original has gone since the crash', async () => {
        arrange();
        await dying(await CHANGES.copy([from.uri('2.JPG')]), 4).done;
        const before = from.contents();
        SHOTS[2].forEach(name => from.remove(name));
        await recover(environment.stateFolder);
        expect({...from.contents(), ...to.contents()}).toEqual(before);
    });

    it('keeps a copy whose original is removed while it runs', async () => {
        arrange(await scratch.tmpfs());
        const before = from.contents();
        const onStep = step =>
            step.op === 'move' && SHOTS[2].filter(name => from.has(name)).forEach(name => from.remove(name));
        const {notes} = await perform(await CHANGES.move([from.uri('2.JPG')]), {...environment, onStep});
        expect([{...from.contents(), ...to.contents()}, notes]).toEqual([before, [
            jasmine.stringMatching(/only copy/),
        ]]);
    });

    it('waits for a folder that went away with files under temporary names, until told to forget', async () => {
        for (const crashes of [true, false]) {
            const [photos, before] = [arrange(), state()];
            const [plan, hide] = [await CHANGES.swap(photos), () => scratch.base.rename(`from${round}`, 'away')];
            if (crashes)
                await dying(plan, 2).done.then(hide);
            else
                expect(
                    (await perform(plan, {...environment, onStep: step => step.from?.includes('.sheaf-') && hide()}))
                        .pending,
                ).toBeTrue();
            expect(await recover(environment.stateFolder)).toEqual([
                jasmine.stringMatching(/could not be put right yet/),
            ]);
            scratch.base.rename('away', `from${round}`);
            await recover(environment.stateFolder);
            expect(state()).toEqual(before);
        }
        await dying(await CHANGES.swap(arrange()), 2).done;
        const hidden = from.names().filter(name => name.includes('.sheaf-'));
        const reports = (await recover(environment.stateFolder, true)).join('\n');
        expect(hidden.length).toBeGreaterThan(0);
        hidden.forEach(name => expect(reports).toContain(`may be hidden as “${from.path}/${name}”`));
        expect(journals().names()).toEqual([jasmine.stringMatching(/\.forgotten$/)]);
        expect(await recover(environment.stateFolder)).toEqual([]);
    });

    it('goes on, and not back, where an old name has been taken since the crash', async () => {
        arrange();
        await dying(await CHANGES.move([from.uri('2.JPG')]), 2).done;
        from.write({'2.NEF': 'a stranger'});
        await recover(environment.stateFolder);
        expect([to.names(), from.text('2.NEF'), from.has('2.JPG')]).toEqual([
            [...SHOTS[2]].sort(),
            'a stranger',
            false,
        ]);
    });

    it('reports a sidecar that was written too late to come along', async () => {
        const plan = await CHANGES.move(arrange(await scratch.tmpfs()));
        const outcome = await perform(plan, {...environment, onStep: () => from.write(['1.CR2.pp3'])});
        expect(await findStragglers(plan, outcome, environment.context.naming)).toEqual([
            jasmine.stringMatching(/1\.CR2\.pp3” was written during/),
        ]);
    });

    it('does not touch the journal of a later version', async () => {
        await dying(await CHANGES.move(arrange()), 2).done;
        const name = journals().names().find(each => each.endsWith('.jsonl'));
        journals().write({[name]: journalLine({...JSON.parse(journals().text(name).split('\t')[0]), version: JOURNAL_VERSION + 1})});
        const before = state();
        expect(await recover(environment.stateFolder)).toEqual([jasmine.stringMatching(/newer Sheaf/)]);
        expect([state(), journals().names().length]).toEqual([before, 1]);
    });

    it('keeps a bounded history', async () => {
        arrange();
        for (let count = 0; count < HISTORY_LIMIT + 2; count++)
            await perform(
                await planRename(environment, `x${count}`, [from.uri(count ? `x${count - 1}.CR2` : '1.CR2')]),
                environment,
            );
        expect(new Directory(`${environment.stateFolder}/history`).names().length).toBe(HISTORY_LIMIT);
    });
});

describe('Random changes', () => {
    const scratch = useScratch();

    it('lose no byte, and undo back through every state', async () => {
        const disk = await scratch.tmpfs();
        for (let seed = 0; seed < 8; seed++) {
            const {pick, chance, shuffle} = dice(seed);
            const folders = [scratch.base.sub(`a${seed}`), scratch.base.sub(`b${seed}`), disk.sub(`c${seed}`)];
            const environment = environmentIn(scratch.base.sub(`state${seed}`).path);
            folders.forEach((folder, index) => folder.write(Object.fromEntries(
                ['1', '2', '3', 'x', 'X']
                    .flatMap(
                        stem => [
                            `${stem}.CR2`, `${stem}.JPG`, `${stem}.txt`, `${stem}.CR2.pp3`,
                            `NKSC_PARAM/${stem}.CR2.nksc`,
                        ],
                    )
                    .filter(() => chance(0.45)).map(name => [name, `${index} ${name}`]),
            )));
            const snapshot = () => folders.map(folder => folder.contents());
            const states = [];
            for (let step = 0; step < 14; step++) {
                const [folder, policy, before] = [pick(folders), pick(['fail', 'skip', 'keep-both']), snapshot()];
                const photos = shuffle(folder.names().filter(name => /(CR2|JPG)$/.test(name) && chance(0.5))).map(
                    name => folder.uri(name),
                );
                const plan = await pick([
                    () => planTransfer(environment, pick(['copy', 'move', 'move']), photos, pick(folders).root, policy),
                    () => planRename(environment, pick(['{n}', '{name}{n}', 'x']), photos, policy),
                    () => planRemoval(environment, 'trash', photos.slice(0, 2), pick([null, 'raw', 'image'])),
                ])();
                if (plan.problems.length > 0 || plan.shots.length === 0)
                    continue;
                expect((await perform(plan, environment)).failed).withContext(`seed ${seed}`).toEqual([]);
                states.push(before);
                if (chance(0.25)) {
                    await undoLast(environment);
                    expect(snapshot()).withContext(`seed ${seed}`).toEqual(states.pop());
                }
            }
            while (states.length > 0) {
                await undoLast(environment);
                expect(snapshot()).withContext(`seed ${seed}`).toEqual(states.pop());
            }
        }
    });
});
