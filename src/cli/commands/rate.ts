import {_} from '../../base/i18n.js';
import {REJECTED} from '../../metadata/marks.js';
import {dryRunOption} from '../changing.js';
import type {Command} from '../command.js';
import {markShots} from '../marking.js';
import {oneOf} from '../options.js';

const RATINGS = ['0', '1', '2', '3', '4', '5', 'reject'];

export const rate = (): Command => ({
    summary: _('Give shots stars, or reject them'),
    operands: `${RATINGS.join('|')} PHOTO...`,
    options: [dryRunOption()],
    run(invocation) {
        const [word, ...photos] = invocation.args.operands;
        return markShots(invocation, photos, {rating: oneOf(word!, RATINGS) === 'reject' ? REJECTED : Number(word)});
    },
});
