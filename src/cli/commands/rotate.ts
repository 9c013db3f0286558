import {_} from '../../base/i18n.js';
import {Turn} from '../../metadata/orientation.js';
import {dryRunOption} from '../changing.js';
import type {Command} from '../command.js';
import {markShots} from '../marking.js';
import {oneOf} from '../options.js';
import {factsJson} from '../shotOutput.js';

const TURNS = {left: Turn.LEFT, right: Turn.RIGHT, half: Turn.HALF};
const WORDS = Object.keys(TURNS) as (keyof typeof TURNS)[];

export const rotate = (): Command => ({
    summary: _('Rotate shots, by way of their sidecars'),
    operands: `${WORDS.join('|')} PHOTO...`,
    options: [dryRunOption()],
    run(invocation) {
        const [word, ...photos] = invocation.args.operands;
        return markShots(invocation, photos, {turnBy: TURNS[oneOf(word!, WORDS)]}, {
            json: factsJson,
            columns: ({orientation}) => [_('orientation %d', orientation ?? Turn.NONE)],
        });
    },
});
