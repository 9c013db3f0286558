import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {unique} from '../../base/collections.js';
import {_} from '../../base/i18n.js';
import {displayName} from '../../base/names.js';
import type {Outcome, Plan} from '../../changes/plan.js';
import {planImport} from '../../changes/planning/planImport.js';
import {childUri, fileFor, queryInfo, resolveLinks} from '../../filedata/locations.js';
import {abilitiesAt} from '../../filedata/places.js';
import type {Shot} from '../../filedata/shot.js';
import type {Handlers} from '../actions/actions.js';
import type {ChangeRunner} from '../changes/changeRunner.js';
import {eject, ejectableMountOf} from '../places/ejecting.js';
import type {Host} from '../window/host.js';
import {showImportAccount} from './accountDialog.js';
import {optionsOf} from './choices.js';
import {askForImport} from './importDialog.js';

async function realLocationsOf(shots: Shot[]): Promise<Set<string>> {
    const folders = unique(shots.map(shot => shot.folder));
    const real = new Map(await Promise.all(folders.map(async uri => [uri, await resolveLinks(uri)] as const)));
    return new Set(shots.map(shot => childUri(real.get(shot.folder)!, shot.name)));
}

/** From a card that is plugged in to the account of what became of it. */
export class Importing {
    constructor(private readonly _host: Host, private readonly _runner: ChangeRunner) {}

    get handlers(): Handlers {
        return {import: () => this._import(this._host.navigator.location), 'import-from': uri => this._import(uri)};
    }

    /** If it is a card, a camera or a phone. */
    async offer(mount: Gio.Mount): Promise<void> {
        const root = mount.get_default_location().get_uri();
        const isCard = abilitiesAt(root).hasPreviews ||
            await queryInfo(childUri(root, 'DCIM'), 'standard::type').then(info => info.get_file_type() === Gio.FileType.DIRECTORY, () => false);
        if (isCard && !mount.is_shadowed()) {
            this._host.toast(_('“%s” is plugged in', displayName(mount.get_name())), {
                label: _('_Import…'),
                lasts: true,
                run: () => (this._host.widget as unknown as Gio.ActionMap).lookup_action('import-from')!.activate(GLib.Variant.new_string(root)),
            });
        }
    }

    private async _import(start: string): Promise<void> {
        const {widget, services, navigator, targets} = this._host;
        const here = navigator.location;
        const order = await askForImport(widget, services, start, await realLocationsOf(targets));
        if (!order)
            return;
        const {source, folder, backup, pattern, digests, declined} = order;
        const options = {...optionsOf(order), wants: (shot: Shot) => !declined.has(shot.primary.uri)};
        let ending: [Plan, Outcome | null] | undefined;
        const done = await this._runner.run({
            title: _('Importing'),
            folders: [source, folder, backup].filter(Boolean),
            plan: environment => planImport({...environment, digests}, source, folder, pattern, 'keep-both', options),
            report(...result) {
                ending = result;
            },
        });
        const arrived = done.flatMap(({files}) => files.find(file => !file.isBackup)?.to ?? []);
        // Someone who has gone on to other work meanwhile is left to it.
        if (arrived.length > 0 && navigator.location === here)
            void navigator.showOnly({files: arrived.map(uri => fileFor(uri).get_uri()), label: _('Last Import')});
        const mount = ejectableMountOf(source);
        if (ending && widget.get_visible() && await showImportAccount(widget, ...ending, mount !== null))
            await eject(mount!, widget);
    }
}
