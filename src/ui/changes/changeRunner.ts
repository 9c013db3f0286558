import Gio from 'gi://Gio';

import {groupBy, unique} from '../../base/collections.js';
import {causeOf, isCancelled, isIoError} from '../../base/errors.js';
import {_, ngettext} from '../../base/i18n.js';
import type {CarryOut, Performer} from '../../changes/exporting.js';
import {isUndoable} from '../../changes/history.js';
import {performInChild, recoverInChild} from '../../changes/performerClient.js';
import {
    bytesCopiedBy, type ConflictChoices, doneShots, folderOf, type Outcome, type Plan, type ShotChange, touchedBy,
} from '../../changes/plan.js';
import type {Environment} from '../../changes/planning/planner.js';
import {summarize, troubleWith} from '../../changes/reports.js';
import {findStragglers} from '../../changes/stragglers.js';
import {childUri, resolveLinks} from '../../filedata/locations.js';
import {folderAndName} from '../../filedata/lookup.js';
import {ensureMounted} from '../../filedata/mounting.js';
import type {Shot} from '../../filedata/shot.js';
import {tell} from '../dialogs/questions.js';
import {mountOperationFor} from '../places/mountOperation.js';
import type {Host} from '../window/host.js';
import {cautionsFor, heed} from './cautions.js';
import {askAboutConflicts} from './conflictDialog.js';

const FLOOD_FILES = 1000;

export interface Change {
    /** Shown beside the progress bar. */
    title: string;
    plan(environment: Environment, choices: ConflictChoices): Promise<Plan>;
    /** Further folders that it reads or writes, beside the open one. */
    folders?: string[];
    /** Shots to take out of view at once, so that the next key acts on the next shot. */
    leaving?: Shot[];
    /** The user did not pick its shots, and may not know where they lie. */
    isUnseen?: boolean;
    /** Whether to select the shots that it brings into view, or gives new names. */
    reveals?: boolean;
    /** For a plan that takes more than performing. */
    carryOut?(plan: Plan): CarryOut;
    /** Words for the shots that were done, in place of the usual ones. */
    summarize?(done: ShotChange[]): string;
    /** Takes the place of the usual toast and message. The outcome is null where there was nothing to do. */
    report?(plan: Plan, outcome: Outcome | null): void;
    /** A chance to deal with a refusal. Returns whether it did. */
    onRefused?(plan: Plan): Promise<boolean>;
}

interface Result {
    plan: Plan | null;
    done?: ShotChange[];
}

/** Takes a change through plan, questions, progress and report. */
export class ChangeRunner {
    private readonly _running = new Map<Gio.Cancellable, Promise<unknown>>();
    private _lastReports: string[] = [];

    /** `_undo` takes back the history entry with that id. */
    constructor(private readonly _host: Host, private readonly _undo: (id: string) => void) {
        const {collection} = _host;
        let hadError = false;
        // A server that is back may have an interrupted change waiting for it.
        collection.updated.connect(() => {
            if (hadError && collection.source?.root.error === null && !collection.isLoading)
                void this.recover();
            hadError = Boolean(collection.source?.root.error);
        });
    }

    get isBusy(): boolean {
        return this._running.size > 0;
    }

    /** Resolves with the shots that were done. */
    async run(change: Change): Promise<ShotChange[]> {
        const cancellable = new Gio.Cancellable();
        const running = this._run(change, cancellable).finally(() => this._running.delete(cancellable));
        this._running.set(cancellable, running);
        const {plan, done = []} = await running;
        if (plan && plan.problems.length > 0 && !await change.onRefused?.(plan))
            await tell(this._host.widget, _('Nothing Was Changed'), plan.problems.map(({message}) => message));
        if (done.length > 0 && change.reveals)
            await this._revealArrivals(done);
        return done;
    }

    async settled(): Promise<void> {
        await Promise.allSettled(this._running.values());
    }

    cancelAll(): void {
        [...this._running.keys()].forEach(cancellable => cancellable.cancel());
    }

    /** Puts right what a dead process, or a lost connection, left half done. Each thing is told once. */
    async recover(): Promise<void> {
        const reports = await recoverInChild(this._host.services.stateFolder).catch(error => [causeOf(error)]);
        const news = reports.filter(report => !this._lastReports.includes(report));
        this._lastReports = reports;
        if (news.length > 1)
            void tell(this._host.widget, _('Interrupted Changes'), news);
        else if (news.length > 0)
            this._host.toast(news[0]!);
    }

    private async _run(change: Change, cancellable: Gio.Cancellable): Promise<Result> {
        const {services, statusBar, collection, navigator, widget} = this._host;
        const progress = statusBar.startProgress(change.title, cancellable);
        const show = collection.hide(change.leaving ?? []);
        try {
            for (const folder of change.folders ?? [])
                await ensureMounted(folder, () => mountOperationFor(widget), cancellable);
            await Promise.all([navigator.location, ...change.folders ?? []].map(each => services.marks.flush(each)));
            await this.recover();
            const environment = services.environment(cancellable);
            const plan = await this._agreeOnPlan(change, environment, show);
            if (!plan || plan.problems.length > 0)
                return {plan};
            if (plan.shots.length === 0) {
                if (change.report)
                    change.report(plan, null);
                else
                    this._host.toast(
                        plan.skipped.length === 1 ? plan.skipped[0]!.reason : _('There was nothing to do'),
                    );
                return {plan};
            }
            const perform: Performer = (agreed, onProgress) =>
                performInChild(agreed, environment, onProgress).finally(this._expectFlood(agreed));
            progress.begin(bytesCopiedBy(plan));
            const outcome = await (change.carryOut?.(plan)(perform, progress.update, cancellable) ??
                perform(plan, progress.update));
            outcome.notes.push(...await findStragglers(plan, outcome, services.context.naming));
            await this._catchUp(plan);
            if (change.report)
                change.report(plan, outcome);
            else
                this._report(change, plan, outcome);
            return {plan, done: doneShots(plan, outcome)};
        } catch (error) {
            if (!isCancelled(error) && !isIoError(error, Gio.IOErrorEnum.FAILED_HANDLED))
                void this.recover().then(() => tell(widget, _('The Change Failed'), [causeOf(error)]));
            return {plan: null};
        } finally {
            progress.finish();
            show();
        }
    }

    /** Plans afresh after every question, since the disk may change while it is open. Null if the user gives up. */
    private async _agreeOnPlan(change: Change, environment: Environment, show: () => void): Promise<Plan | null> {
        const {widget, navigator, services, collection} = this._host;
        let plan = await change.plan(environment, 'fail');
        let choices: ConflictChoices = 'fail';
        if (plan.kind !== 'undo' && !plan.redoes && plan.problems.length > 0 &&
            plan.problems.every(({kind}) => kind === 'conflict')) {
            const answers = await askAboutConflicts(widget, services, plan.problems);
            if (!answers)
                return null;
            plan = await change.plan(environment, choices = answers);
        }
        if (plan.problems.length > 0 || plan.shots.length === 0 || plan.redoes)
            return plan;
        const cautions = cautionsFor(plan, await resolveLinks(navigator.location), change.isUnseen);
        if (cautions.length === 0)
            return plan;
        // The shots in question are on show while it is asked, and still selected after a No.
        if (change.leaving?.length) {
            show();
            await collection.refresh();
            if (!change.isUnseen)
                this._host.reveal(change.leaving);
        }
        return await heed(widget, cautions) ? change.plan(environment, choices) : null;
    }

    /** Hearing of each file would take the processor from the change. Returns the function that ends this. */
    private _expectFlood({shots, kind}: Plan): () => void {
        const counts = groupBy(touchedBy(shots, kind), uri => childUri(folderOf(uri), ''));
        const ends = (this._host.collection.source?.folders ?? [])
            .filter(folder => (counts.get(childUri(folder.uri, ''))?.length ?? 0) > FLOOD_FILES)
            .map(folder => folder.expectFlood());
        return () => ends.forEach(end => end());
    }

    /** Does not wait for a monitor, or on a server for the next poll. */
    private async _catchUp({shots}: Plan): Promise<void> {
        const {collection} = this._host;
        const uris = shots.flatMap(
            shot => [...shot.folders ?? [], ...shot.files.flatMap(({from, to}) => [from, to ?? from])],
        );
        const touched = new Set(uris.map(uri => folderAndName(uri).folder));
        await Promise.all(
            (collection.source?.folders ?? []).map(folder =>
                folder.monitorCount === 0 || (uris.length > 100 && touched.has(childUri(folder.uri, '')))
                    ? folder.reload()
                    : folder.catchUp(uris.length > 100 ? [] : unique(uris.map(uri => folderAndName(uri).name))),
            ),
        );
        await collection.refresh();
    }

    private async _revealArrivals(shots: ShotChange[]): Promise<void> {
        const {collection} = this._host;
        const folders = new Map(collection.source?.folders.map(folder => [childUri(folder.uri, ''), folder]));
        const arrived = shots.flatMap(({files}) => {
            const {folder, name} = folderAndName(files[0]!.to ?? '');
            return folders.get(folder)?.files.get(name)?.shot ?? [];
        });
        await collection.takeIn(arrived);
        if (arrived.length > 0)
            this._host.reveal(arrived);
    }

    private _report(change: Change, plan: Plan, outcome: Outcome): void {
        const {id, done, failed, pending, notes} = outcome;
        const summary = change.summarize?.(doneShots(plan, outcome)) ?? summarize(plan.kind, doneShots(plan, outcome));
        const cancelled = plan.shots.length - done.length - failed.length;
        const rest = [
            ...plan.skipped.length > 0 ? [ngettext('%d skipped', '%d skipped', plan.skipped.length)] : [],
            ...cancelled > 0 ? [ngettext('%d cancelled', '%d cancelled', cancelled)] : [],
        ];
        if (done.length > 0) {
            const text = rest.reduce((start, part) => _('%s, %s', start, part), summary);
            this._host.toast(text, isUndoable(plan) ? {label: _('_Undo'), run: () => this._undo(id)} : undefined);
        }
        if (failed.length + notes.length === 0 && !pending)
            return;
        const {details, upshot} = troubleWith(plan, outcome);
        const lines = [...done.length > 0 ? [summary] : [], ...upshot, ...details];
        void tell(this._host.widget, _('The Change Did Not Finish'), lines);
    }
}
