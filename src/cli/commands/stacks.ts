import {mapLimited} from '../../base/async.js';
import {_} from '../../base/i18n.js';
import {unescapeUri} from '../../base/names.js';
import {openSettings} from '../../base/settings.js';
import {bySharpness, type Frame, needsMeasuring, stacksOf, type Tightness} from '../../culling/stacks.js';
import {childUri} from '../../filedata/locations.js';
import type {Shot} from '../../filedata/shot.js';
import {compareNaturally} from '../../filedata/sort.js';
import {measuresOf} from '../../images/measures.js';
import type {Command, Invocation} from '../command.js';
import {jsonName, readAllFacts, shotJson} from '../shotOutput.js';

/** By name, which orders the frames of one second where the camera gives no fractions. */
async function shotsIn(invocation: Invocation, root: string): Promise<Shot[]> {
    const shots: Shot[] = [];
    for await (const {folder} of invocation.folders(root))
        folder.shots.forEach(shot => shots.push(shot));
    return shots.sort((a, b) => compareNaturally(a.primary.uri, b.primary.uri));
}

async function measuredFrames(invocation: Invocation, shots: Shot[]): Promise<Frame<Shot>[]> {
    const frames = (await readAllFacts(invocation, shots)).map((facts, at): Frame<Shot> => ({item: shots[at]!, facts}));
    const wanted = needsMeasuring(frames);
    let count = 0;
    await mapLimited(wanted, async frame => {
        frame.measures = await measuresOf(invocation.pool, frame.item);
        invocation.terminal.progress(_('Comparing shots'), ++count / wanted.length);
    });
    return frames;
}

const sharpestIn = (stack: Frame<Shot>[]) => bySharpness(stack)[0] ?? stack[0]!;

export const stacks = (): Command => ({
    summary: _('Group bursts and retakes, and point at the frame that looks sharpest'),
    operands: 'FOLDER',
    options: [{name: 'recursive', help: _('Include subfolders')}],
    async run(invocation) {
        const {args, json, terminal} = invocation;
        const [root] = await invocation.prepare(args.operands) as [string];
        const frames = await measuredFrames(invocation, await shotsIn(invocation, root));
        const found = stacksOf(frames, openSettings().get_string('stack-tightness') as Tightness);
        if (json) {
            terminal.jsonArray(found.map(stack => ({
                shots: stack.map(({item, facts}) => shotJson(item, facts)),
                sharpest: jsonName(sharpestIn(stack).item.name),
            })));
            return;
        }
        found.forEach((stack, index) => {
            const sharpest = stack.length > 1 ? sharpestIn(stack) : null;
            for (const frame of stack) {
                const path = unescapeUri(frame.item.primary.uri.slice(childUri(root, '').length));
                terminal.line(String(index + 1), path, ...frame === sharpest ? [_('looks sharpest')] : []);
            }
        });
    },
});
