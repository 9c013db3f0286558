import GLib from 'gi://GLib';

import {causeOf} from '../../base/errors.js';
import {_} from '../../base/i18n.js';
import {History, type HistoryEntry} from '../../changes/history.js';
import type {Plan} from '../../changes/plan.js';
import {planUndo} from '../../changes/planning/planUndo.js';
import {summarize} from '../../changes/reports.js';
import {isLocal} from '../../filedata/locations.js';
import {ask, confirm} from '../dialogs/questions.js';
import type {ChangeRunner} from './changeRunner.js';
import type {Culling} from './culling.js';
import type {Host} from './host.js';

/** Takes back whichever came last: a change to files, or to marks. */
export class Undo {
    private readonly _history: History;
    private _queue = Promise.resolve();

    constructor(
        private readonly _host: Host,
        private readonly _runner: ChangeRunner,
        private readonly _culling: Culling,
    ) {
        this._history = new History(_host.services.stateFolder);
    }

    last(): Promise<void> {
        return this._enqueue(async () => {
            await Promise.all([this._runner.settled(), this._host.services.marks.flush(this._host.navigator.location)]);
            const entry = await this._history.newestUndoable();
            const time = entry ? Date.parse(entry.time) : -1;
            if (this._culling.lastEditTime > time)
                await this._culling.undo();
            else if (!entry)
                this._host.toast(_('There is nothing to undo'));
            else if (time >= this._host.services.startTime || await this._confirmOld(entry))
                await this._undo(entry);
        });
    }

    entry(id: string): Promise<void> {
        return this._enqueue(async () => {
            const entry = await this._history.find(id);
            if (entry)
                await this._undo(entry);
        });
    }

    private _enqueue(task: () => Promise<void>): Promise<void> {
        this._queue = this._queue.then(task).catch(error => this._host.toast(causeOf(error)));
        return this._queue;
    }

    /** One Ctrl+Z too many should not quietly reach back to another day. */
    private _confirmOld({kind, shots, time}: HistoryEntry): Promise<boolean> {
        const when = GLib.DateTime.new_from_unix_local(Date.parse(time) / 1000).format('%x %X')!;
        return confirm(this._host.widget, _('Undo an Earlier Change?'), [summarize(kind, shots), when], _('_Undo'));
    }

    private async _undo(entry: HistoryEntry, policy: 'fail' | 'skip' = 'fail'): Promise<void> {
        await this._runner.run({
            title: _('Undoing'),
            folders: entry.roots.filter(root => !isLocal(root)),
            plan: environment => planUndo(environment, entry, policy),
            reveals: true,
            onRefused: refused => this._offerWayOut(entry, refused),
        });
    }

    private async _offerWayOut(entry: HistoryEntry, {problems, shots}: Plan): Promise<boolean> {
        if (problems.some(({kind}) => kind !== 'conflict'))
            return false;
        const answer = await ask(this._host.widget, _('Cannot Undo'), problems.map(({message}) => message), [
            {id: 'forget', label: _('_Forget This Change')},
            ...shots.length > 0 ? [{id: 'skip', label: _('_Undo the Rest')}] : [],
        ]);
        if (answer === 'forget')
            await this._history.forget(entry.id);
        else if (answer === 'skip')
            await this._undo(entry, 'skip');
        return true;
    }
}
