import GLib from 'gi://GLib';

import {_} from '../../base/i18n.js';
import {History, isUndoable} from '../../changes/history.js';
import {recover} from '../../changes/performer/recover.js';
import {summarize} from '../../changes/reports.js';
import {describeLocation} from '../../filedata/locations.js';
import type {Command} from '../command.js';
import {jsonName} from '../shotOutput.js';

export const history = (): Command => ({
    summary: _('List recent changes, the newest first'),
    operands: '',
    options: [{
        name: 'forget-interrupted',
        help: _('Stop waiting to put right the changes whose files are gone for good'),
    }],
    async run(invocation) {
        const {terminal, environment} = invocation;
        await invocation.prepare([]);
        if (invocation.args.has('forget-interrupted'))
            (await recover(environment.stateFolder, true)).forEach(report => terminal.complain(report));
        const entries = [];
        for await (const entry of new History(environment.stateFolder).entries())
            entries.push(entry);
        if (invocation.json) {
            terminal.jsonArray(entries.map(entry => ({
                id: entry.id,
                action: entry.kind,
                time: entry.time,
                undoable: isUndoable(entry),
                shots: entry.shots.map(({name, files}) => ({
                    name: jsonName(name),
                    files: files.map(({from, to}) => ({from, to})),
                })),
            })));
            return;
        }
        for (const {time, kind, shots} of entries) {
            const when = GLib.DateTime.new_from_unix_local(Date.parse(time) / 1000).format('%F %T')!;
            terminal.line(when, summarize(kind, shots), describeLocation(shots[0]!.folder));
        }
    },
});
