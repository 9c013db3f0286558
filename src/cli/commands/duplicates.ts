import {UserError} from '../../base/errors.js';
import {_} from '../../base/i18n.js';
import {unescapeUri} from '../../base/names.js';
import {findDuplicates} from '../../changes/duplicates.js';
import {cannotRead, childUri} from '../../filedata/locations.js';
import {readTree} from '../../filedata/walk.js';
import type {Command} from '../command.js';
import {marksColumns, readAllFacts, shotJson} from '../shotOutput.js';

export const duplicates = (): Command => ({
    summary: _('Find shots that hold the same photo, in a folder and below it'),
    operands: 'FOLDER',
    options: [],
    async run(invocation) {
        const {args, environment: {naming}, terminal} = invocation;
        const [root] = await invocation.prepare(args.operands) as [string];
        const folders = await readTree(root, naming, (uri, error) => terminal.complain(cannotRead(uri, error)))
            .catch(error => Promise.reject(new UserError(cannotRead(root, error))));
        const {groups} = await findDuplicates(folders.flatMap(folder => [...folder.shots]), {
            onProgress: fraction => terminal.progress(_('Comparing files'), fraction),
            onUnreadable: message => invocation.fail(message),
        });
        const shots = groups.flat();
        const facts = new Map((await readAllFacts(invocation, shots)).map((each, index) => [shots[index]!, each]));
        if (invocation.json) {
            terminal.jsonArray(groups.map(group => ({shots: group.map(shot => shotJson(shot, facts.get(shot)!))})));
            return;
        }
        groups.forEach((group, index) => group.forEach(shot => terminal.line(
            String(index + 1),
            unescapeUri(shot.primary.uri.slice(childUri(root, '').length)),
            shot.files.map(file => file.extension).join('+'),
            ...marksColumns(facts.get(shot)!),
        )));
    },
});
