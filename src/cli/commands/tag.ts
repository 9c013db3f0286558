import {_} from '../../base/i18n.js';
import {keywordsFault} from '../../metadata/marks.js';
import {dryRunOption} from '../changing.js';
import type {Command} from '../command.js';
import {markShots} from '../marking.js';
import {UsageError} from '../options.js';

export const tag = (): Command => ({
    summary: _('Add or remove keywords'),
    operands: 'PHOTO...',
    options: [
        {name: 'add', value: 'WORD', help: _('A keyword to add; may be repeated')},
        {name: 'remove', value: 'WORD', help: _('A keyword to remove; may be repeated')},
        dryRunOption(),
    ],
    run(invocation) {
        const {args} = invocation;
        const [addKeywords, removeKeywords] = [args.all('add'), args.all('remove')];
        if (addKeywords.length + removeKeywords.length === 0)
            throw new UsageError(_('Give at least one “--add” or “--remove”'));
        const fault = keywordsFault(addKeywords);
        if (fault)
            throw new UsageError(fault);
        return markShots(invocation, args.operands, {addKeywords, removeKeywords});
    },
});
