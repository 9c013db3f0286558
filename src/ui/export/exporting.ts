import {_} from '../../base/i18n.js';
import {performExport} from '../../changes/exporting.js';
import {planExport} from '../../changes/planning/planExport.js';
import {primaryUris, type Shot} from '../../filedata/shot.js';
import {exportShot} from '../../images/exportShot.js';
import type {Handlers} from '../actions/actions.js';
import type {ChangeRunner} from '../changes/changeRunner.js';
import type {Host} from '../window/host.js';
import {askForExport} from './exportDialog.js';

async function exportTargets({targets, widget, services}: Host, runner: ChangeRunner): Promise<void> {
    const order = await askForExport(widget, services.settings, targets.length);
    if (!order)
        return;
    const [{folder, pattern, ...settings}, shots] = [order, new Map<number, Shot>()];
    const {pool, context: {naming}} = services;
    const access = {naming, readEmbedded: pool.embeddedReader({mayDownload: true})};
    await runner.run({
        title: _('Exporting'),
        folders: [folder],
        plan: (environment, choices) =>
            planExport(environment, primaryUris(targets), folder, pattern, choices, (id, shot) => shots.set(id, shot)),
        carryOut: plan => (perform, onProgress, cancellable) =>
            performExport(
                plan, id => exportShot(pool, shots.get(id)!, settings, access, cancellable), perform, onProgress,
            ),
    });
}

export const exportHandlers = (host: Host, runner: ChangeRunner): Handlers =>
    ({export: () => exportTargets(host, runner)});
