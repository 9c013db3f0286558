import {_} from '../../base/i18n.js';
import {type MarksEdit, TEXT_FIELDS, textFault} from '../../metadata/marks.js';
import {dryRunOption} from '../changing.js';
import type {Command} from '../command.js';
import {markShots} from '../marking.js';
import {UsageError} from '../options.js';
import {factsJson} from '../shotOutput.js';

export const describe = (): Command => ({
    summary: _('Give shots a title, caption, creator or copyright'),
    operands: 'PHOTO...',
    options: [
        {name: 'title', value: 'TEXT', help: _('A short name; empty text removes it')},
        {name: 'caption', value: 'TEXT', help: _('What the photo shows; empty text removes it')},
        {name: 'creator', value: 'TEXT', help: _('Who took the photo; empty text removes it')},
        {name: 'copyright', value: 'TEXT', help: _('The copyright notice; empty text removes it')},
        dryRunOption(),
    ],
    run(invocation) {
        const {args} = invocation;
        const fields = TEXT_FIELDS.filter(field => args.has(field));
        if (fields.length === 0)
            throw new UsageError(_('Give at least one of %s', TEXT_FIELDS.map(field => `--${field}`).join(', ')));
        const fault = fields.map(field => textFault(args.last(field)!)).find(Boolean);
        if (fault)
            throw new UsageError(fault);
        const edit: MarksEdit = Object.fromEntries(fields.map(field => [field, args.last(field)]));
        return markShots(invocation, args.operands, edit, {
            json: factsJson,
            columns: facts => TEXT_FIELDS.map(field => facts[field] ?? '-'),
        });
    },
});
