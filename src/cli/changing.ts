// What every command that changes files shares: its options, the dry run, Ctrl+C and the report.
import Gio from 'gi://Gio';

import {_} from '../base/i18n.js';
import {cancelOnSignals} from '../base/signals.js';
import type {CarryOut} from '../changes/exporting.js';
import {accountOf} from '../changes/importAccount.js';
import {keepingCache} from '../changes/keepingCache.js';
import {perform} from '../changes/performer/perform.js';
import {CONFLICT_POLICIES, doneShots, type Outcome, type Plan} from '../changes/plan.js';
import {REMOVABLE_ROLES} from '../changes/planning/planRemoval.js';
import {summarize, troubleWith} from '../changes/reports.js';
import {findStragglers} from '../changes/stragglers.js';
import {fileFor, pathOrUri} from '../filedata/locations.js';
import type {Invocation} from './command.js';
import type {Option} from './options.js';
import {jsonName} from './shotOutput.js';

export const dryRunOption = (): Option => ({
    name: 'dry-run',
    help: _('Check and show what would happen, and change nothing'),
});

export const conflictOption = (): Option => ({
    name: 'on-conflict',
    value: CONFLICT_POLICIES,
    help: _('What to do with a shot whose name is taken'),
});

export const onlyOption = (): Option => ({
    name: 'only',
    value: REMOVABLE_ROLES,
    help: _('Remove only the files of this kind'),
});

export function planJson(plan: Plan, dryRun: boolean, outcome: Outcome | null): object {
    const done = new Set(outcome?.done);
    const errors = new Map(outcome?.failed.map(({id, message}) => [id, message]));
    const unperformed = plan.problems.length > 0 ? 'refused' : 'planned';
    const statusOf = (id: number) => done.has(id) ? 'done' : errors.has(id) ? 'failed' : 'cancelled';
    const canonical = (uri: string | null) => uri && fileFor(uri).get_uri();
    return {
        action: plan.kind,
        dryRun,
        shots: plan.shots.map(({id, name, files, sidecars}) => ({
            name: jsonName(name),
            status: outcome ? statusOf(id) : unperformed,
            error: errors.get(id) ?? null,
            files: files.map(({from, to}) => ({from: canonical(from), to: canonical(to)})),
            ...sidecars && {sidecars: sidecars.map(({uri}) => canonical(uri))},
        })),
        skipped: plan.skipped.map(({name, reason}) => ({name: jsonName(name), reason})),
        problems: plan.problems.map(({message}) => message),
        warnings: [...plan.warnings, ...outcome?.notes ?? []],
        ...plan.leftBehind && {leftBehind: plan.leftBehind.map(({uri, reason}) => ({uri: canonical(uri), reason}))},
    };
}

function reportRefusal(invocation: Invocation, {kind, problems, redoes}: Plan): void {
    problems.forEach(({message}) => invocation.fail(message));
    const has = (wanted: string) => problems.some(problem => problem.kind === wanted);
    if (has('no-trash'))
        invocation.fail(_('Nothing was changed. To delete for good, use “sheaf delete --force”'));
    else if (has('conflict') && kind === 'undo')
        invocation.fail(
            _('Nothing was changed. Use “--on-conflict skip” to undo the rest, or “--forget” to drop this from the history'),
        );
    else if (has('conflict') && redoes)
        invocation.fail(_('Nothing was changed. Use “--on-conflict skip” to redo the rest'));
    else if (has('conflict'))
        invocation.fail(_('Nothing was changed. Use “--on-conflict skip” or “--on-conflict keep-both”'));
    else
        invocation.fail(_('Nothing was changed'));
}

function reportOutcome(invocation: Invocation, plan: Plan, outcome: Outcome): void {
    const done = doneShots(plan, outcome);
    const left = plan.shots.length - done.length;
    const {details, upshot} = troubleWith(plan, outcome);
    [...details, ...upshot].forEach(line => invocation.fail(line));
    if (invocation.json)
        return;
    for (const shot of left > 0 ? done : [])
        invocation.terminal.line(summarize(plan.kind, [shot]));
    if (left === 0 || done.length > 1)
        invocation.terminal.line(summarize(plan.kind, done));
}

function reportImport({terminal}: Invocation, plan: Plan, outcome: Outcome | null): void {
    const {leftBehind, verdict} = accountOf(plan, outcome);
    leftBehind.forEach(line => terminal.line(_('Stayed behind: %s', line)));
    if (outcome && plan.shots.length + plan.skipped.length > 0)
        terminal.line(verdict);
}

/** Refuses, shows or performs a plan. `carryOut` is for one that takes more than performing. */
export async function runPlan(
    invocation: Invocation, plan: Plan, carryOut: CarryOut = (perform, onProgress) => perform(plan, onProgress),
): Promise<void> {
    const {args, json, terminal, environment: {stateFolder, naming}} = invocation;
    const dryRun = args.has('dry-run');
    let outcome: Outcome | null = null;
    plan.warnings.forEach(warning => terminal.complain(warning));
    invocation.failed ||= Boolean(plan.isIncomplete);
    if (!json)
        plan.skipped.forEach(({reason}) => terminal.line(_('Skipped: %s', reason)));

    if (plan.problems.length > 0) {
        reportRefusal(invocation, plan);
    } else if (dryRun) {
        for (const {from, to} of json ? [] : plan.shots.flatMap(shot => shot.files))
            terminal.line(`${pathOrUri(from)} -> ${to ? pathOrUri(to) : _('(deleted)')}`);
    } else {
        const cancellable = new Gio.Cancellable();
        cancelOnSignals(cancellable);
        outcome = await carryOut((agreed, onProgress) => {
            invocation.pool.close();
            return keepingCache(agreed, () => perform(agreed, {stateFolder, cancellable, onProgress}));
        }, fraction => terminal.progress(_('Working'), fraction), cancellable);
        outcome.notes.push(...await findStragglers(plan, outcome, naming));
        reportOutcome(invocation, plan, outcome);
    }
    if (json)
        terminal.json(planJson(plan, dryRun, outcome));
    else if (plan.kind === 'import' && plan.problems.length === 0)
        reportImport(invocation, plan, outcome);
}
