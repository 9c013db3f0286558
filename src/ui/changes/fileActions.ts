import {sum, unique} from '../../base/collections.js';
import {UserError} from '../../base/errors.js';
import {_, ngettext} from '../../base/i18n.js';
import {displayName} from '../../base/names.js';
import {folderOf} from '../../changes/plan.js';
import {
    planOrphanRemoval, planRemoval, type RemovableRole, type RemovalKind,
} from '../../changes/planning/planRemoval.js';
import {planRename, planTransfer} from '../../changes/planning/planTransfer.js';
import {resolveLinks} from '../../filedata/locations.js';
import {splitKey} from '../../filedata/naming.js';
import {primaryUris, type Shot} from '../../filedata/shot.js';
import {isJpeg} from '../../images/thumbnails.js';
import {REJECTED} from '../../metadata/marks.js';
import type {Handlers} from '../actions/actions.js';
import {chooseFolder} from '../dialogs/folderChooser.js';
import {confirm} from '../dialogs/questions.js';
import type {Culling} from '../marks/culling.js';
import type {Host} from '../window/host.js';
import type {Change, ChangeRunner} from './changeRunner.js';
import {copyToClipboard, readClipboard} from './clipboard.js';
import {showOrphans} from './orphansDialog.js';
import {askForPattern} from './renameDialog.js';

const MAX_RECENT_FOLDERS = 6;

function deletionWarning(shots: {files: unknown[]}[]): string {
    const count = sum(shots, shot => shot.files.length);
    return ngettext(
        '%d file will be deleted. This cannot be undone.', '%d files will be deleted. This cannot be undone.', count);
}

/** What the window can do to files. */
export class FileActions {
    constructor(
        private readonly _host: Host,
        private readonly _runner: ChangeRunner,
        private readonly _culling: Culling,
    ) {}

    get handlers(): Handlers {
        const host = this._host;
        return {
            'copy-to': () => this._transferTo('copy'),
            'move-to': () => this._transferTo('move'),
            'copy-to-folder': uri => this._transferTo('copy', uri),
            'move-to-folder': uri => this._transferTo('move', uri),
            cut: () => copyToClipboard(host, 'move'),
            copy: () => copyToClipboard(host, 'copy'),
            paste: () => this._paste(),
            rename: () => this._rename(),
            trash: () => this._remove('trash', host.targets),
            'trash-raw': () => this._remove('trash', host.targets, 'raw'),
            'trash-image': () => this._trashImages(),
            'trash-rejects': () => this._trashRejects(),
            delete: () => this._delete(),
            orphans: () => this._cleanUpOrphans(),
            split: () => this._split(),
        };
    }

    async transfer(kind: 'copy' | 'move', photos: string[], folder: string): Promise<boolean> {
        const done = await this._runner.run({
            title: kind === 'copy' ? _('Copying') : _('Moving'),
            folders: unique([folder, ...photos.map(folderOf)]),
            plan: (environment, choices) => planTransfer(environment, kind, photos, folder, choices),
            reveals: true,
        });
        return done.length > 0;
    }

    private async _transferTo(kind: 'copy' | 'move', known?: string): Promise<void> {
        const {targets, widget, navigator, services: {settings}} = this._host;
        const recent = settings.get_strv('recent-folders');
        const folder = known ??
            await chooseFolder(widget, kind === 'copy' ? _('Copy To') : _('Move To'), recent[0] ?? navigator.location);
        if (!folder)
            return;
        if (await this.transfer(kind, primaryUris(targets), folder))
            settings.set_strv('recent-folders', unique([folder, ...recent]).slice(0, MAX_RECENT_FOLDERS));
    }

    private async _paste(): Promise<void> {
        const {widget, navigator} = this._host;
        const pasted = await readClipboard(widget.get_clipboard());
        if (!pasted)
            throw new UserError(_('There are no files on the clipboard'));
        if (await this.transfer(pasted.kind, pasted.uris, navigator.location) && pasted.kind === 'move')
            widget.get_clipboard().set_content(null);
    }

    private async _rename(): Promise<void> {
        const {targets, widget, services} = this._host;
        const photos = primaryUris(targets);
        const pattern = await askForPattern(widget, services.environment(), targets);
        if (pattern === null)
            return;
        await this._runner.run({
            title: _('Renaming'),
            plan: (environment, choices) => planRename(environment, pattern, photos, choices),
            reveals: true,
        });
    }

    /** Where there is no trash, deleting is offered, and never assumed. */
    private async _runRemoval(
        kind: RemovalKind, planFor: (kind: RemovalKind) => Change['plan'],
        traits: Pick<Change, 'leaving' | 'isUnseen'> = {},
    ): Promise<void> {
        await this._runner.run({
            title: kind === 'trash' ? _('Moving to the trash') : _('Deleting'),
            plan: planFor(kind),
            ...traits,
            onRefused: async ({problems, shots}) => {
                // Shots that do have a trash must not be deleted along with the others.
                if (shots.length > 0 || problems.some(problem => problem.kind !== 'no-trash'))
                    return false;
                const deletion = await planFor('delete')(this._host.services.environment(), 'fail');
                const lines = [...problems.map(({message}) => message), deletionWarning(deletion.shots)];
                if (await confirm(this._host.widget, _('Delete Permanently Instead?'), lines, _('_Delete'), true))
                    await this._runRemoval('delete', planFor, traits);
                return true;
            },
        });
    }

    private _remove(
        kind: RemovalKind, shots: Shot[], only: RemovableRole | null = null, isUnseen = false,
    ): Promise<void> {
        const photos = primaryUris(shots);
        return this._runRemoval(
            kind,
            each => environment => planRemoval(environment, each, photos, only),
            {leaving: only ? [] : shots, isUnseen},
        );
    }

    private async _delete(): Promise<void> {
        const {targets, widget} = this._host;
        const heading = targets.length === 1
            ? _('Permanently Delete “%s”?', displayName(targets[0]!.stem))
            : ngettext('Permanently Delete %d Shot?', 'Permanently Delete %d Shots?', targets.length);
        if (await confirm(widget, heading, [deletionWarning(targets)], _('_Delete'), true))
            await this._remove('delete', targets);
    }

    /** A TIFF or a second JPEG beside a RAW is likely somebody's edit. */
    private async _trashImages(): Promise<void> {
        const {targets, widget} = this._host;
        const others = targets.flatMap(shot => {
            const images = shot.files.filter(file => file.role === 'image');
            return images.length === shot.media.length ? [] : images.slice(isJpeg(images[0] ?? shot.primary) ? 1 : 0);
        });
        const lines = others.map(file => displayName(file.name));
        if (others.length === 0 || await confirm(widget, _('Trash These Pictures Too?'), lines, _('_Move to Trash')))
            await this._remove('trash', targets, 'image');
    }

    private async _trashRejects(): Promise<void> {
        const {collection} = this._host;
        await Promise.all(collection.source?.folders.map(folder => folder.catchUp()) ?? []);
        const shots = collection.allShots;
        const marks = await this._culling.marksOf(shots);
        const rejects = shots.filter((_shot, index) => marks[index]!.rating === REJECTED);
        if (rejects.length === 0)
            throw new UserError(_('No shot here is rejected'));
        await this._remove('trash', rejects, null, true);
    }

    private async _cleanUpOrphans(): Promise<void> {
        const {widget, collection, navigator} = this._host;
        const orphans = collection.source?.folders.flatMap(folder => folder.orphans) ?? [];
        if (await showOrphans(widget, navigator.location, orphans))
            await this._runRemoval(
                'trash', kind => environment => planOrphanRemoval(environment, kind, orphans.map(file => file.uri)),
            );
    }

    private async _split(): Promise<void> {
        const {targets, services: {settings}} = this._host;
        const split = new Set(settings.get_strv('split-shots'));
        const keys =
            (await Promise.all(targets.map(async shot => splitKey(await resolveLinks(shot.folder), shot.stem))))
                .filter((key, index) => targets[index]!.media.length > 1 || split.has(key));
        if (keys.length === 0)
            throw new UserError(_('A shot with one photo cannot be split'));
        const rejoins = keys.every(key => split.has(key));
        keys.forEach(key => split[rejoins ? 'delete' : 'add'](key));
        settings.set_strv('split-shots', [...split]);
    }
}
