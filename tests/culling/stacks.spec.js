import {bySharpness, needsMeasuring, stacksOf} from '../../src/culling/stacks.js';
import {NO_FACTS} from '../../src/metadata/facts.js';
import {dice} from '../support/fixtures.js';

const NOON = Date.UTC(2024, 4, 1, 12);

/** Two looks are as far apart as their angles, in degrees: 0.12 at 10, 0.31 at 25, 0.42 at 35 and 1 at 90. */
function look(degrees, more = {}) {
    const colours = [Math.cos, Math.sin].map(part => part(degrees * Math.PI / 180));
    return {colours, textures: [1], layout: Array(144).fill(100), sharpness: 1, sharpnessAtFocus: null, ...more};
}

function frame(item, seconds, measures, facts = {}) {
    const taken = seconds === null ? null : new Date(NOON + seconds * 1000).toISOString().slice(0, 19);
    return {item, measures, facts: {...NO_FACTS, make: 'Sheaf', model: 'One', taken, ...facts}};
}

const namesOf = frames => frames.map(({item}) => item).join('');
const stacked = (frames, tightness = 'normal') => stacksOf(frames, tightness).map(namesOf).join(' ');

describe('Stacks', () => {
    it('join what is near in both time and look', () => {
        expect(stacked([
            frame('d', 3600, look(90)), frame('b', 60, look(10)), frame('a', 0, look(0)), frame('c', 61, look(90)),
        ])).toBe('ab c d');
    });

    it('go by time alone until both frames are measured', () => {
        expect(stacked([frame('a', 0, look(0)), frame('b', 1), frame('c', 2), frame('d', 60)])).toBe('abc d');
    });

    it('are tighter or looser as asked', () => {
        const frames = [0, 10, 35, 70].map((degrees, at) => frame('abcd'[at], at, look(degrees)));
        expect(['tight', 'normal', 'loose'].map(each => stacked(frames, each))).toEqual(['ab c d', 'abc d', 'abcd']);
    });

    it('follow each camera on its own', () => {
        for (const other of [{make: 'Other'}, {model: 'Two'}, {serial: '2'}]) {
            expect(stacked([...'abcd'].map((name, at) => frame(name, at, look(0), at % 2 ? other : {})))).toBe('ac bd');
        }
    });

    it('leave alone what has no time, only a day, or no picture, without parting its neighbours', () => {
        expect(stacked([
            frame('x', null, look(0)), frame('y', null, look(0)),
            frame('m', -1, look(0), {isDayOnly: true}), frame('n', -1, look(0), {isDayOnly: true}),
            frame('a', 0, look(0)), frame('v', 1, null), frame('b', 2, look(0)),
        ])).toBe('m n ab v x y');
    });

    it('order by fractions of a second, and by the real moment where zones differ', () => {
        expect(stacked([frame('b', 0, look(0), {subsecond: 0.5}), frame('a', 0, look(0), {subsecond: 0.25})])).toBe('ab');
        expect(stacked([
            frame('b', 1, look(0), {utcOffset: '+01:00'}), frame('a', 3600, look(0), {utcOffset: '+02:00'}),
            frame('c', 3600, look(0), {utcOffset: '+01:00'}),
        ])).toBe('ab c');
    });

    it('hold a bracket that Exif declares, though its looks share nothing and an exposure is long', () => {
        expect(stacked([
            frame('a', 0, look(0), {exposureBias: 0}), frame('b', 1, look(90), {exposureBias: 3, exposureTime: 8}),
            frame('c', 10, look(0), {exposureBias: -3}), frame('d', 20, look(90), {exposureBias: 0}),
        ], 'tight')).toBe('abc d');
    });

    it('hold each frame once, in order, and only merge as they loosen', () => {
        for (let seed = 1; seed <= 30; seed++) {
            const {below, pick, chance, shuffle} = dice(seed);
            let seconds = 0;
            const frames = Array.from({length: 60}, (_value, item) => frame(
                item, chance(0.1) ? null : seconds += pick([1, 3, 10, 100, 600, 2000]),
                pick([undefined, null, look(below(90)), look(below(90)), look(below(30))]), {model: pick(['One', 'Two'])},
            ));
            const levels = ['tight', 'normal', 'loose'].map(tightness => stacksOf(shuffle(frames), tightness));
            for (const stacks of levels) {
                expect(stacks.flat().map(({item}) => item).sort((a, b) => a - b)).toEqual([...frames.keys()]);
                for (const run of [...stacks, stacks.map(([first]) => first)]) {
                    const times = run.map(({facts}) => facts.taken ?? 'never');
                    expect(times).toEqual([...times].sort());
                }
            }
            expect(levels.slice(1).every((looser, at) => levels[at].every(stack =>
                looser.some(larger => stack.every(each => larger.includes(each)))))).withContext(`seed ${seed}`).toBeTrue();
        }
    });

    it('need the measures only of frames with a neighbour from the same camera', () => {
        expect(namesOf(needsMeasuring([
            frame('a', 0), frame('m', 1, look(0)), frame('o', 2, undefined, {model: 'Two'}), frame('b', 800),
            frame('f', 5000), frame('x', null), frame('y', null),
        ]))).toBe('ab');
    });
});

describe('Ranking by sharpness', () => {
    const ranked = (...pairs) => namesOf(bySharpness([
        frame('u', 0), frame('v', 0, null),
        ...pairs.map(([sharpness, sharpnessAtFocus], at) => frame('abc'[at], 0, look(0, {sharpness, sharpnessAtFocus}))),
    ]));

    it('goes by the focus points, and then by the sharpest regions', () => {
        expect(ranked([9, 1], [3, 2], [4, 2])).toBe('cba');
    });

    it('goes by the sharpest regions where a frame has no focus point', () => {
        expect(ranked([9, 1], [3, 2], [4, null])).toBe('acb');
    });
});
