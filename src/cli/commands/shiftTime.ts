import {_} from '../../base/i18n.js';
import {parseSpan} from '../../metadata/span.js';
import {dryRunOption} from '../changing.js';
import type {Command} from '../command.js';
import {markShots} from '../marking.js';
import {UsageError} from '../options.js';
import {factsJson} from '../shotOutput.js';

export const shiftTime = (): Command => ({
    summary: _('Correct the capture time of shots, by way of their sidecars'),
    operands: 'PHOTO...',
    options: [
        {name: 'by', value: 'SPAN', help: _('How far, such as +1h, -2d30m or +45s; adds to any earlier shift')},
        dryRunOption(),
    ],
    run(invocation) {
        const {args} = invocation;
        const span = args.last('by');
        if (span === undefined)
            throw new UsageError(_('“%s” needs a value', '--by'));
        const shiftBy = parseSpan(span);
        if (shiftBy === null)
            throw new UsageError(_('“%s” is not a span of time; write it like +1h, -2d30m or +45s', span));
        return markShots(invocation, args.operands, {shiftBy}, {json: factsJson, columns: ({taken}) => [taken ?? '-']});
    },
});
