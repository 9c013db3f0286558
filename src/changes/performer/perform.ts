// Carries out a verified plan. Units go through their phases in batches, which share the waits for the disk.
import type Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {idle} from '../../base/async.js';
import {sum} from '../../base/collections.js';
import {causeOf, isCancelled, UserError} from '../../base/errors.js';
import {_} from '../../base/i18n.js';
import {Owner} from '../../base/ownership.js';
import {forgetMounts, isDistant} from '../../filedata/places.js';
import {absentRoots, disconnected} from '../disks.js';
import {awaitedRoots, JOURNAL_SUFFIX, JOURNAL_VERSION, journalFolder} from '../journal.js';
import type {Outcome, Plan} from '../plan.js';
import {purgesOf, type Step, stepsOf, twinsOf, type Unit, unitsOf} from '../steps.js';
import {cleanUp, flushCleanUp} from './finish.js';
import {canTrustFlush} from './flush.js';
import {cannotWriteJournal, JournalWriter} from './journalWriter.js';
import {PhaseFlusher} from './phaseFlusher.js';
import {revertUnit} from './revert.js';
import {StepRunner} from './stepRunner.js';
import {Witness} from './witness.js';

/** A step weighs as much as this many bytes, in a batch and in the progress. */
const STEP_WEIGHT = 64 << 10;
const BATCH_WEIGHT = 512 << 20;
const REPORT_MS = 50;

export interface PerformOptions {
    stateFolder: string;
    cancellable?: Gio.Cancellable;
    onProgress?(fraction: number): void;
    /** Called before each step and each clean-up. What it throws counts as that step's failure. */
    onStep?(step: Step | Unit['cleanup']): void;
}

function bytesReadBy(step: Step): number {
    if (step.op === 'expect')
        return step.size * (Number(Boolean(step.digest)) + Number(Boolean(step.twin)));
    return step.op === 'copy' || step.op === 'publish' ? step.size : 0;
}

const weightOf = (unit: Unit) => sum(unit.phases, phase => sum(phase, step => STEP_WEIGHT + bytesReadBy(step)));

/** A copy may leave a fragment, and a server may have done what it could no longer confirm. */
const mayHaveActed = (failed: Step) => failed.op === 'copy' || isDistant('to' in failed ? failed.to : failed.uri);

function* batchesOf(units: Unit[]): Generator<number[]> {
    let [batch, weight] = [[] as number[], 0];
    for (const [index, unit] of units.entries()) {
        batch.push(index);
        weight += weightOf(unit);
        if (weight >= BATCH_WEIGHT || index === units.length - 1) {
            yield batch;
            [batch, weight] = [[], 0];
        }
    }
}

class Performance {
    readonly outcome: Outcome;

    private readonly _units: Unit[];
    private readonly _witness = new Witness(count => this._advance(count));
    private readonly _runner: StepRunner;
    private readonly _total: number;
    private _progress = 0;
    private _reported = 0;
    /** True while a unit that has not got far may still be given up. */
    private _mayCancel = false;
    /** Set once a disk has gone, so that thousands of shots do not each find that out. */
    private _loss: UserError | null = null;

    constructor(private readonly _journal: JournalWriter, private readonly _options: PerformOptions, {card}: Plan) {
        this._runner = new StepRunner(this._witness, card);
        this.outcome = {id: _journal.contents.header.id, done: [], failed: [], pending: false, notes: []};
        this._units = _journal.contents.header.units;
        this._total = sum(this._units, weightOf);
    }

    async run(): Promise<void> {
        for (const batch of batchesOf(this._units)) {
            await idle();
            if (!this._options.cancellable?.is_cancelled())
                await this._runBatch(batch);
        }
        this._runner.close();
    }

    private _advance(weight: number): void {
        this._progress += weight;
        if (this._mayCancel)
            this._options.cancellable?.set_error_if_cancelled();
        if (Date.now() - this._reported > REPORT_MS) {
            this._reported = Date.now();
            this._options.onProgress?.(Math.min(1, this._progress / this._total));
        }
    }

    private async _runBatch(batch: number[]): Promise<void> {
        const going = new Set(batch);
        this._witness.forget();
        try {
            for (let phase = 0; ; phase++) {
                const units = [...going].filter(index => phase < this._units[index]!.phases.length);
                if (units.length === 0)
                    break;
                await this._runPhase(units, phase, going);
            }
            const copies = Object.fromEntries(this._runner.copies);
            this._runner.copies.clear();
            this._journal.mark({units: [...going], state: 'committed', copies});
        } catch (error) {
            // The disk or the journal failed, which no one unit is to blame for.
            for (const index of going)
                await this._abandon(index, Infinity, error);
            return;
        }
        const units = [...going].map(index => this._units[index]!);
        for (const {shots, cleanup} of units) {
            shots.forEach(id => this.outcome.done.push(id));
            try {
                this._options.onStep?.(cleanup);
                if (cleanup.length > 0)
                    this.outcome.notes.push(...await cleanUp(cleanup, this._witness));
            } catch {
                this.outcome.pending = true;
            }
        }
        const cleanup = units.flatMap(unit => unit.cleanup);
        flushCleanUp(cleanup);
        if (cleanup.length > 0)
            await this._checkDisks();
    }

    private async _runPhase(units: number[], phase: number, going: Set<number>): Promise<void> {
        this._journal.mark({units, state: phase});
        this._mayCancel = phase === 0;
        let breathed = Date.now();
        const flusher = new PhaseFlusher();
        for (const index of units) {
            let [taken, current] = [0, null as Step | null];
            try {
                if (this._loss && phase === 0)
                    throw this._loss;
                this._runner.begin(this._units[index]!.phases[phase]!);
                for (const step of this._units[index]!.phases[phase]!) {
                    this._advance(STEP_WEIGHT);
                    this._options.onStep?.(step);
                    const running = this._runner.run(current = step);
                    if (running)
                        await running;
                    [taken, current] = [taken + 1, null];
                    // A request to cancel arrives through the main loop.
                    if (Date.now() - breathed > REPORT_MS) {
                        await idle();
                        breathed = Date.now();
                    }
                }
                flusher.add(this._units[index]!.phases[phase]!);
                if (phase === 0)
                    this._noteCopies(index);
            } catch (error) {
                going.delete(index);
                await this._abandon(index, taken + Number(current !== null && mayHaveActed(current)), error);
            }
        }
        this._mayCancel = false;
        await flusher.finish();
    }

    /** With what went into them on record, recovery can tell that copies are whole without their originals. */
    private _noteCopies(index: number): void {
        const copies = stepsOf(this._units[index]!.phases[1] ?? [], 'publish').map(({from, to, size, modified}) =>
            [to, {size, modified, digest: this._witness.copied.get(from)!}] as const);
        if (copies.length > 0)
            this._journal.mark({units: [index], state: 0, copies: Object.fromEntries(copies)}, false);
    }

    /** On a disk that has gone, every file looks as if it had been dealt with. Returns whether that may be so. */
    private async _checkDisks(): Promise<boolean> {
        const {header} = this._journal.contents;
        const absent = await absentRoots(header.roots);
        const isAwaited = absent.length > 0 && awaitedRoots(header).some(root => absent.includes(root));
        if (absent.length > 0)
            this._loss ??= disconnected(absent[0]!);
        this.outcome.pending ||= isAwaited;
        return isAwaited;
    }

    private async _abandon(index: number, taken: number, error: unknown): Promise<void> {
        let message = isCancelled(error) ? null : causeOf(error);
        const mayCancel = this._mayCancel;
        // Putting back reads files too, and must not be cancelled.
        this._mayCancel = false;
        try {
            if (this._journal.contents.states.has(index)) {
                // What was never begun needs no second look, which spares a cancelled batch thousands.
                const wasBegun = taken > 0 || this._journal.contents.states.get(index) !== 0;
                if (wasBegun)
                    this.outcome.notes.push(...await revertUnit(this._journal, index, this._witness, taken));
                const isExplained = isCancelled(error) || error === this._loss;
                if ((!wasBegun && isExplained) || !await this._checkDisks())
                    this._journal.mark({units: [index], state: 'reverted'}, false);
            }
        } catch (failure) {
            this.outcome.pending = true;
            message ??= causeOf(failure);
            await this._checkDisks();
        }
        this._mayCancel = mayCancel;
        message &&= this._loss?.message ?? message;
        for (const id of message === null ? [] : this._units[index]!.shots)
            this.outcome.failed.push({id, message: message!});
    }
}

export async function perform(plan: Plan, options: PerformOptions): Promise<Outcome> {
    if (plan.problems.length > 0)
        throw new UserError(plan.problems.map(({message}) => message).join('\n'));
    forgetMounts();
    const {kind, shots, roots, undoes, redoes} = plan;
    const token = GLib.uuid_string_random().slice(0, 8);
    const units = unitsOf(plan, token);
    if (!canTrustFlush(twinsOf(purgesOf(units.flatMap(({cleanup}) => cleanup)))))
        throw new UserError(_('Nothing was removed: neither “sync” nor “dd” can tell here whether the other copies are on disk'));
    const id = `${GLib.get_real_time()}-${token}`;
    const folder = journalFolder(options.stateFolder);
    let owner: Owner;
    try {
        owner = new Owner(folder);
    } catch (error) {
        throw cannotWriteJournal(folder, error);
    }
    try {
        const journal = JournalWriter.create(`${folder}/${id}.${owner.name}${JOURNAL_SUFFIX}`, {
            version: JOURNAL_VERSION,
            id,
            kind,
            time: new Date().toISOString(),
            roots,
            undoes,
            redoes,
            shots,
            units,
        });
        const performance = new Performance(journal, options, plan);
        await performance.run();
        const {outcome} = performance;
        if (!canTrustFlush(stepsOf(units.flatMap(({phases}) => phases[0]!), 'copy').map(({to}) => to)))
            outcome.notes.push(_('Keep the originals: neither “sync” nor “dd” can tell here whether the copies are on disk'));
        await journal.record(options.stateFolder).catch(() => {
            outcome.pending = true;
        });
        journal.close(!outcome.pending);
        return outcome;
    } finally {
        owner.release();
    }
}
