import Gio from 'gi://Gio';
import GLib from 'gi://GLib';
import Gtk from 'gi://Gtk';

import {mapLimited, Timer} from '../../base/async.js';
import {clamp} from '../../base/collections.js';
import {causeOf} from '../../base/errors.js';
import {_, ngettext} from '../../base/i18n.js';
import type {Plan} from '../../changes/plan.js';
import {type ImportEnvironment, planImport} from '../../changes/planning/planImport.js';
import {rememberingReader} from '../../metadata/cameraData.js';
import {readFacts} from '../../metadata/facts.js';
import {clockOfShot} from '../../metadata/timeline.js';
import type {Services} from '../app/services.js';
import {FormDialog} from '../dialogs/formDialog.js';
import {scrolling} from '../dialogs/rows.js';
import {lineLabel, textLabel} from '../widgets.js';
import {type ImportChoices, loadChoices, optionsOf, saveChoices} from './choices.js';
import {destinationLists, sourceList} from './choicesForm.js';
import {DayList, type NewShot, sizeOfNew} from './dayList.js';

const SCAN_DELAY_MS = 300;
const ROOMY_WIDTH = 500;
/** Of the window, for the dialog's own bars. */
const SPARE_HEIGHT = 170;
const MAX_HEIGHT = 640;
/** These change nothing of what is new. */
const CREDITS = ['creator', 'copyright', 'keywords'];

export interface ImportOrder extends ImportChoices {
    /** The primaries of the new shots that the user did not choose. */
    declined: Set<string>;
    /** What the dialog has read of the card, which is slow to read again. */
    digests: ImportEnvironment['digests'];
}

async function scan(environment: ImportEnvironment, choices: ImportChoices): Promise<{plan: Plan; shots: NewShot[]}> {
    const {source, folder, pattern} = choices;
    const found: Omit<NewShot, 'clock'>[] = [];
    const plan = await planImport(environment, source, folder, pattern, 'keep-both', {
        ...optionsOf(choices),
        credits: {},
        // The days can be seen before the job has a name.
        job: pattern.includes('{job}') ? choices.job.trim() || _('Job') : undefined,
        onNew: (shot, lacking) => found.push({shot, lacking}),
    });
    const access = {naming: environment.context.naming, readEmbedded: environment.readEmbedded};
    const shots = await mapLimited(
        found, async each => ({...each, clock: clockOfShot(each.shot, await readFacts(each.shot, access))}),
    );
    return {plan, shots};
}

/** Asks what to import and where to, showing which shots are new. */
export async function askForImport(
    parent: Gtk.Window, services: Services, source: string, selection: ReadonlySet<string>,
): Promise<ImportOrder | null> {
    const choices = loadChoices(services.settings, source);
    const memory = {readEmbedded: rememberingReader(services.readEmbedded), digests: new Map()};
    const days = new DayList(services.thumbnails, selection, parent.get_width() < ROOMY_WIDTH ? 1 : 4);
    const status = textLabel('', {hexpand: true});
    const size = lineLabel('', {css_classes: ['numeric']});
    const footer = new Gtk.Box({spacing: 12});
    let [scanning, plan] = [new Gio.Cancellable(), null as Plan | null];

    function showStatus(failure?: string): void {
        const {chosen, declined} = days;
        const lacksJob = choices.pattern.includes('{job}') && choices.job.trim() === '';
        // Too little room for all is no obstacle to taking some.
        const problems = plan?.problems.filter(({kind}) => kind !== 'no-space' || declined.length === 0);
        const problem = failure ?? problems?.[0]?.message ?? (lacksJob ? _('Give the job a name') : undefined);
        const isEmpty = plan?.shots.length === 0 && plan.skipped.length === 0;
        const counts = plan && isEmpty ? _('There are no shots there') : plan && _('%s, %s', ngettext('%d new shot', '%d new shots', chosen.length),
            ngettext('%d already imported', '%d already imported', plan.skipped.length));
        status.set({label: problem ?? counts ?? _('Looking for new shots…'), css_classes: problem ? ['error'] : plan ? [] : ['dim-label']});
        size.label = plan && chosen.length > 0 ? GLib.format_size(sizeOfNew(chosen)) : '';
        dialog.canAccept = plan !== null && !problem && (chosen.length > 0 || declined.length === 0);
    }

    const timer = new Timer(() => {
        const cancellable = scanning;
        scan({...services.environment(cancellable), ...memory}, {...choices}).then(result => {
            cancellable.set_error_if_cancelled();
            plan = result.plan;
            days.show(result.shots, cancellable);
            showStatus();
        }).catch(error => cancellable.is_cancelled() || showStatus(causeOf(error)));
    });
    function change(part: Partial<ImportChoices>): void {
        Object.assign(choices, part);
        if (CREDITS.some(key => key in part))
            return;
        scanning.cancel();
        [scanning, plan] = [new Gio.Cancellable(), null];
        showStatus();
        timer.restart('pattern' in part || 'job' in part ? SCAN_DELAY_MS : 0);
    }

    const first = sourceList(choices, change);
    const height = clamp(parent.get_height() - SPARE_HEIGHT, 200, MAX_HEIGHT);
    const form = scrolling([first, days.widget, ...destinationLists(choices, change)], height);
    form.min_content_height = form.max_content_height;
    [status, size].forEach(label => footer.append(label));
    const dialog = new FormDialog(parent, _('Import'), _('_Import'), [form, footer]);
    days.changed.connect(() => showStatus());
    change({});
    const accepted = await dialog.run(first.get_first_child()!);
    timer.cancel();
    scanning.cancel();
    if (!accepted)
        return null;
    saveChoices(services.settings, choices);
    return {...choices, digests: memory.digests, declined: new Set(days.declined.map(({shot}) => shot.primary.uri))};
}
