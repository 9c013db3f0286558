import {_} from '../../base/i18n.js';
import type {ConflictPolicy} from '../../changes/plan.js';
import {DEFAULT_IMPORT_PATTERN} from '../../changes/planning/pattern.js';
import {planImport} from '../../changes/planning/planImport.js';
import {keywordsFault, type MarksEdit, textFault} from '../../metadata/marks.js';
import {conflictOption, dryRunOption, runPlan} from '../changing.js';
import type {Command} from '../command.js';
import {type Arguments, UsageError} from '../options.js';

function creditsIn(args: Arguments): MarksEdit {
    const [creator, copyright, addKeywords] = [args.last('creator'), args.last('copyright'), args.all('keyword')];
    const fault = keywordsFault(addKeywords) ?? textFault(creator ?? '') ?? textFault(copyright ?? '');
    if (fault)
        throw new UsageError(fault);
    return {...creator && {creator}, ...copyright && {copyright}, ...addKeywords.length > 0 && {addKeywords}};
}

export const importShots = (): Command => ({
    summary: _('Copy the new shots from a card or camera into dated folders'),
    operands: 'SOURCE FOLDER',
    options: [
        {name: 'pattern', value: 'PATTERN', help: _('Where each shot goes; %s unless given', DEFAULT_IMPORT_PATTERN)},
        {name: 'backup', value: 'FOLDER', help: _('Make a second checked copy there, in the same pass')},
        {name: 'job', value: 'NAME', help: _('What {job} stands for in the pattern')},
        {name: 'skip-known', help: _('Also skip shots that were imported before and have been moved or trashed')},
        {name: 'creator', value: 'TEXT', help: _('Who took the photos, for the sidecars of the copies')},
        {name: 'copyright', value: 'TEXT', help: _('The copyright notice, for the sidecars of the copies')},
        {name: 'keyword', value: 'WORD', help: _('A keyword for the copies; may be repeated')},
        conflictOption(),
        dryRunOption(),
    ],
    async run(invocation) {
        const {args, environment, pool} = invocation;
        const credits = creditsIn(args);
        const [source, folder, backup] = await invocation.prepare([...args.operands, ...args.all('backup').slice(-1)]);
        await runPlan(invocation, await planImport(
            // Dating a photo must not cost a download of its own.
            {...environment, readEmbedded: pool.embeddedReader()},
            source!,
            folder!,
            args.last('pattern') ?? DEFAULT_IMPORT_PATTERN,
            args.last<ConflictPolicy>('on-conflict'),
            {backup, credits, job: args.last('job'), skipKnown: args.has('skip-known')},
        ));
    },
});
