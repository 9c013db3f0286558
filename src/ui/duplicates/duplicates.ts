import Gio from 'gi://Gio';

import {UserError} from '../../base/errors.js';
import {_} from '../../base/i18n.js';
import {type Duplicates, findDuplicates} from '../../changes/duplicates.js';
import {planDuplicateRemoval} from '../../changes/planning/planDuplicateRemoval.js';
import {cannotRead} from '../../filedata/locations.js';
import {primaryUris} from '../../filedata/shot.js';
import {readTree} from '../../filedata/walk.js';
import type {ChangeRunner} from '../changes/changeRunner.js';
import {tell} from '../dialogs/questions.js';
import type {Host} from '../window/host.js';
import {DuplicatesDialog} from './duplicatesDialog.js';

/** Looks for duplicates in the open folder and below it, and trashes those that the user picks. */
export class DuplicateFinder {
    private _search: Gio.Cancellable | null = null;

    constructor(private readonly _host: Host, private readonly _runner: ChangeRunner) {}

    async run(): Promise<void> {
        const {widget, navigator: {location}} = this._host;
        const problems: string[] = [];
        const found = await this._find(location, problems);
        if (problems.length > 0)
            await tell(widget, _('Some Files Were Not Compared'), problems);
        if (found.groups.length === 0) {
            this._host.toast(_('No duplicates in this folder or below it'));
            return;
        }
        const chosen = new Set(await new DuplicatesDialog(this._host, location, found).run());
        if (chosen.size === 0)
            return;
        const keepers = found.groups.filter(group => group.some(shot => chosen.has(shot))).flat()
            .filter(shot => !chosen.has(shot));
        await this._runner.run({
            title: _('Moving to the trash'),
            folders: [location],
            plan: environment => planDuplicateRemoval(environment, primaryUris([...chosen]), primaryUris(keepers)),
        });
    }

    close(): void {
        this._search?.cancel();
    }

    private async _find(root: string, problems: string[]): Promise<Duplicates> {
        const {services: {context, marks, readEmbedded}, statusBar} = this._host;
        this.close();
        const cancellable = this._search = new Gio.Cancellable();
        const progress = statusBar.startProgress(_('Finding duplicates'), cancellable);
        try {
            await marks.flush(root);
            const note = (uri: string, error: unknown) => problems.push(cannotRead(uri, error));
            const folders = await readTree(root, context.naming, note, cancellable).catch(error => {
                cancellable.set_error_if_cancelled();
                throw new UserError(cannotRead(root, error));
            });
            progress.begin(0);
            const found = await findDuplicates(folders.flatMap(folder => [...folder.shots]), {
                cancellable,
                onProgress: progress.update,
                onUnreadable: message => problems.push(message),
            });
            await marks.loadAll(found.groups.flat(), readEmbedded, {cancellable});
            cancellable.set_error_if_cancelled();
            return found;
        } finally {
            progress.finish();
        }
    }
}
