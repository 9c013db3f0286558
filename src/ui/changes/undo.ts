import GLib from 'gi://GLib';

import {causeOf} from '../../base/errors.js';
import {_} from '../../base/i18n.js';
import {History, type HistoryEntry} from '../../changes/history.js';
import type {Plan} from '../../changes/plan.js';
import {planRedo} from '../../changes/planning/planRedo.js';
import {planUndo, type Policy} from '../../changes/planning/planUndo.js';
import {summarize, titleOf} from '../../changes/reports.js';
import {isLocal} from '../../filedata/locations.js';
import type {Handlers} from '../actions/actions.js';
import {ask, confirm} from '../dialogs/questions.js';
import type {Culling} from '../marks/culling.js';
import type {Host} from '../window/host.js';
import type {ChangeRunner} from './changeRunner.js';

export type Direction = 'undo' | 'redo';

/** The next thing in one direction. */
interface Step {
    /** "Move of 3 Shots" */
    title: string;
    take(): Promise<void>;
}

/** Takes back whichever came last, a change to files or to marks, and makes it again. */
export class Undo {
    private readonly _histories: Record<Direction, History>;
    private _queue = Promise.resolve();

    constructor(
        private readonly _host: Host,
        private readonly _runner: ChangeRunner,
        private readonly _culling: Culling,
    ) {
        const {stateFolder} = _host.services;
        this._histories = {undo: new History(stateFolder), redo: new History(stateFolder, 'undone')};
    }

    get handlers(): Handlers {
        return {undo: () => this._step('undo'), redo: () => this._step('redo')};
    }

    /** "Undo Move of 3 Shots"; null where there is nothing that way. */
    async labelOf(direction: Direction): Promise<string | null> {
        const step = await this._next(direction);
        return step && (direction === 'undo' ? _('Undo %s', step.title) : _('Redo %s', step.title));
    }

    entry(id: string): Promise<void> {
        return this._enqueue(async () => {
            const entry = await this._histories.undo.find(id);
            if (entry)
                await this._run('undo', entry);
        });
    }

    private _enqueue(task: () => Promise<void>): Promise<void> {
        this._queue = this._queue.then(task).catch(error => this._host.toast(causeOf(error)));
        return this._queue;
    }

    private _step(direction: Direction): Promise<void> {
        return this._enqueue(async () => {
            await Promise.all([this._runner.settled(), this._host.services.marks.flush(this._host.navigator.location)]);
            const step = await this._next(direction);
            if (step)
                await step.take();
            else
                this._host.toast(direction === 'undo' ? _('There is nothing to undo') : _('There is nothing to redo'));
        });
    }

    private async _next(direction: Direction): Promise<Step | null> {
        const [entry, edit] = [await this._histories[direction].newestUndoable(), this._culling.edits.next(direction)];
        const time = entry ? Date.parse(entry.time) : -1;
        if (edit && edit.time > time) {
            return {title: edit.title, take: () => {
                this._host.toast(this._told(direction, edit.title));
                return this._culling.step(direction);
            }};
        }
        return entry && {title: titleOf(entry), take: async () => {
            if (time >= this._host.services.startTime || await this._confirmOld(direction, entry))
                await this._run(direction, entry);
        }};
    }

    private _told(direction: Direction, title: string): string {
        return direction === 'undo' ? _('Undone: %s', title) : _('Redone: %s', title);
    }

    /** One Ctrl+Z too many should not quietly reach back to another day. */
    private _confirmOld(direction: Direction, {kind, shots, time}: HistoryEntry): Promise<boolean> {
        const when = GLib.DateTime.new_from_unix_local(Date.parse(time) / 1000).format('%x %X')!;
        const [heading, label] = direction === 'undo'
            ? [_('Undo an Earlier Change?'), _('_Undo')]
            : [_('Redo an Earlier Change?'), _('_Redo')];
        return confirm(this._host.widget, heading, [summarize(kind, shots), when], label);
    }

    private async _run(direction: Direction, entry: HistoryEntry, policy: Policy = 'fail'): Promise<void> {
        await this._runner.run({
            title: direction === 'undo' ? _('Undoing') : _('Redoing'),
            folders: entry.roots.filter(root => !isLocal(root)),
            plan: environment => (direction === 'undo' ? planUndo : planRedo)(environment, entry, policy),
            reveals: true,
            summarize: shots => this._told(direction, titleOf({kind: entry.kind, shots})),
            onRefused: refused => this._offerWayOut(direction, entry, refused),
        });
    }

    private async _offerWayOut(direction: Direction, entry: HistoryEntry, {problems, shots}: Plan): Promise<boolean> {
        if (problems.some(({kind}) => kind !== 'conflict'))
            return false;
        const [heading, rest] = direction === 'undo' ? [_('Cannot Undo'), _('_Undo the Rest')] : [_('Cannot Redo'), _('_Redo the Rest')];
        const answer = await ask(this._host.widget, heading, problems.map(({message}) => message), [
            {id: 'forget', label: _('_Forget This Change')},
            ...shots.length > 0 ? [{id: 'skip', label: rest}] : [],
        ]);
        if (answer === 'forget')
            await this._histories[direction].forget(entry.id);
        else if (answer === 'skip')
            await this._run(direction, entry, 'skip');
        return true;
    }
}
