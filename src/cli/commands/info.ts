import GLib from 'gi://GLib';

import {_} from '../../base/i18n.js';
import {describeFacts} from '../../metadata/describe.js';
import type {Command} from '../command.js';
import {factsJson, marksColumns, readAllFacts} from '../shotOutput.js';

export const info = (): Command => ({
    summary: _('Show a shot’s files, rating and camera data'),
    operands: 'PHOTO...',
    options: [],
    async run(invocation) {
        const {args, terminal} = invocation;
        const shots = await invocation.shots(args.operands);
        const facts = await readAllFacts(invocation, shots);
        if (invocation.json) {
            terminal.jsonArray(shots.map((shot, index) => factsJson(shot, facts[index]!)));
            return;
        }
        shots.forEach((shot, index) => {
            const titles = [_('Rating'), _('Label'), _('Keywords')];
            const rows = [
                ...shot.files.map(file => [_('File'), `${file.name} (${GLib.format_size(file.size)})`]),
                ...marksColumns(facts[index]!).map((value, column) => [titles[column]!, value]),
                ...describeFacts(facts[index]!),
                ...facts[index]!.takenApart
                    ? [[_('Warning'), _('These files were taken more than a day apart')]]
                    : [],
            ];
            terminal.line(shot.name);
            rows.forEach(([title, value]) => terminal.line(`  ${title!.padEnd(13)} ${value}`));
        });
    },
});
