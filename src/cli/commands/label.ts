import {_} from '../../base/i18n.js';
import {COLOURS} from '../../metadata/marks.js';
import {dryRunOption} from '../changing.js';
import type {Command} from '../command.js';
import {markShots} from '../marking.js';
import {oneOf} from '../options.js';

const LABELS = [...COLOURS, 'none'];

export const label = (): Command => ({
    summary: _('Give shots a colour label'),
    operands: `${LABELS.join('|')} PHOTO...`,
    options: [dryRunOption()],
    run(invocation) {
        const [word, ...photos] = invocation.args.operands;
        return markShots(invocation, photos, {label: oneOf(word!, LABELS) === 'none' ? null : word});
    },
});
