import {ShotList} from '../../src/ui/model/shotList.js';
import {splicesBetween} from '../../src/ui/model/splices.js';
import {Zoom} from '../../src/ui/viewer/zoom.js';
import {dice} from '../support/fixtures.js';

describe('The list model', () => {
    it('is consistent at every signal, and leaves untouched items alone', () => {
        for (let seed = 0; seed < 60; seed++) {
            const {below, chance} = dice(seed);
            const share = seed % 2 ? 0.02 : 0.4;
            const before = Array.from({length: below(900)}, (_value, id) => ({id}));
            const movable = new Set(before.filter(() => chance(share)));
            const after = before.filter(item => !movable.has(item) || chance(0.2));
            for (const item of [
                ...[...movable].filter(each => !after.includes(each) && chance(0.5)),
                ...Array.from({length: below(300 * share)}, () => ({})),
            ]) {
                movable.add(item);
                after.splice(below(after.length + 1), 0, item);
            }
            const list = new ShotList();
            list.update(before);
            const watched = before.slice(100, 140).map((_item, index) => list.get_item(100 + index).shot).filter(item =>
                !movable.has(item),
            );
            const [mirror, removedItems] = [[...before], []];
            list.connect('items-changed', (_list, position, removed, added) => {
                removedItems.push(
                    ...mirror.splice(
                        position,
                        removed,
                        ...Array.from({length: added}, (_value, index) => list.get_item(position + index).shot),
                    ),
                );
                expect(list.get_n_items()).toBe(mirror.length);
                expect(mirror.length > 0 ? list.vfunc_get_item(mirror.length - 1).shot : undefined).toBe(mirror.at(-1));
            });
            list.update(after, splicesBetween(before, after, movable));
            expect(mirror.length === after.length && mirror.every((item, index) => item === after[index])).withContext(
                `seed ${seed}`,
            ).toBeTrue();
            expect(removedItems.filter(item => watched.includes(item))).withContext(`seed ${seed}`).toEqual([]);
        }
    });

    it('holds back all but a first screen, until it is asked or the list is edited', () => {
        const [list, shots] = [new ShotList(), Array.from({length: 50}, (_value, id) => ({id}))];
        let count = 0;
        list.connect('items-changed', (_list, _position, removed, added) => count += added - removed);
        const counts = [
            () => list.update(shots, undefined, 10),
            () => list.update(shots.slice(20), undefined, 5),
            () => list.announceRest(),
            () => list.announceRest(),
            () => list.update(shots, undefined, 10),
            () => list.update(shots.slice(1), splicesBetween(shots, shots.slice(1), new Set([shots[0]])), 10),
        ].map(step => step() ?? [count, list.get_n_items()]);
        expect(counts).toEqual([10, 5, 30, 30, 10, 49].map(each => [each, each]));
    });
});

describe('Zoom', () => {
    const frame = {full: {width: 6000, height: 4000}, box: {width: 1500, height: 1200}, naturalScale: 1};

    it('fits, and goes to 100% around the pointer', () => {
        const zoom = new Zoom();
        expect(zoom.place(frame)).toEqual({x: 0, y: 100, width: 1500, height: 1000});
        zoom.zoomTo(1, frame, {x: 300, y: 600});
        expect(zoom.place(frame)).toEqual({x: 300 - 1200, y: 600 - 2000, width: 6000, height: 4000});
    });

    it('never pans past an edge, and comes back at once', () => {
        const zoom = new Zoom();
        zoom.zoomTo(1, frame);
        zoom.pan(frame, 99999, 0);
        zoom.pan(frame, -10, 0);
        expect(zoom.place(frame).x).toBe(-10);
    });
});
