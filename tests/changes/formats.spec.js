// Stored formats, spelled out as each released version wrote them. These must open in every later one.
import GLib from 'gi://GLib';

import {Owner} from '../../src/base/ownership.js';
import {useScratch} from '../support/scratch.js';

describe('Version 1 of', () => {
    const scratch = useScratch();
    const STATE = '.local/state/sheaf';
    const stamp = {size: 5, modified: 1e9};
    const shot = (id, from, to) => ({
        id,
        name: from,
        stem: from.slice(0, -4),
        folder: scratch.dir.root,
        files: [{action: 'rename', from: scratch.dir.uri(from), to: scratch.dir.uri(to), ...stamp}],
    });

    it('the history can be undone', async () => {
        scratch.dir.write({'b.jpg': 'photo'}).setTime('b.jpg', 1000);
        scratch.home.write({
            [`${STATE}/history/1-a.json`]: JSON.stringify({
                version: 1,
                id: '1-a',
                kind: 'rename',
                time: '2024-05-01T12:00:00.000Z',
                roots: [],
                shots: [shot(0, 'a.jpg', 'b.jpg')],
            }),
        });
        await scratch.json('undo');
        expect(scratch.dir.contents()).toEqual({'a.jpg': 'photo'});
    });

    it('the history leaves a later version’s entries alone, however old', async () => {
        scratch.dir.write(['a.jpg']);
        const entries = Array.from({length: 60}, (_value, index) => [`${STATE}/history/0${index}.json`, '{"version": 99, "shots": [{}]}']);
        scratch.home.write(Object.fromEntries(entries));
        await scratch.json('rename', 'b', 'a.jpg');
        expect(scratch.home.sub(`${STATE}/history`).names().length).toBe(61);
    });

    it('the journal is recovered', async () => {
        const {dir, home} = scratch;
        dir.write({'done.jpg': 'first', '.sheaf-a-0.tmp': 'other'});
        const move = (from, to) => ({op: 'move', from: dir.uri(from), to: dir.uri(to)});
        const lines = [
            {
                version: 1,
                id: '1-a',
                kind: 'rename',
                time: '2024-05-01T12:00:00.000Z',
                roots: [],
                shots: [shot(0, 'a.jpg', 'done.jpg'), shot(1, 'b.jpg', 'B.jpg')],
                units: [
                    {shots: [0], phases: [[move('a.jpg', 'done.jpg')]], cleanup: []},
                    {
                        shots: [1],
                        phases: [[move('b.jpg', '.sheaf-a-0.tmp')], [move('.sheaf-a-0.tmp', 'B.jpg')]],
                        cleanup: [],
                    },
                ],
            },
            {units: [0, 1], state: 0},
            {units: [0], state: 'committed', copies: {}},
            {units: [1], state: 1},
        ].map(value => JSON.stringify(value)).map(json =>
            `${json}\t${GLib.compute_checksum_for_string(GLib.ChecksumType.SHA1, json, -1)}\n`,
        );
        const owner = new Owner(`${home.path}/${STATE}/journal`);
        owner.release();
        home.write({[`${STATE}/journal/1-a.${owner.name}.jsonl`]: lines.join('')});
        expect((await scratch.sheaf('history')).out).toContain('Renamed “a”');
        expect(dir.contents()).toEqual({'done.jpg': 'first', 'b.jpg': 'other'});
    });
});
