import type Gio from 'gi://Gio';

import {mapLimited} from '../../base/async.js';
import {unique} from '../../base/collections.js';
import {_} from '../../base/i18n.js';
import {displayName} from '../../base/names.js';
import type {FileDataContext} from '../../filedata/context.js';
import type {FileData} from '../../filedata/fileData.js';
import {describeLocation, fileFor, resolveLinks} from '../../filedata/locations.js';
import {Look} from '../../filedata/lookup.js';
import type {Shot} from '../../filedata/shot.js';
import {areDistant, type EmbeddedReader, hasDistantMembers} from '../../metadata/cameraData.js';
import type {MarksAccess} from '../../metadata/shotMarks.js';
import {Survey} from '../disks.js';
import {
    type ChangeKind, emptyPlan, type FileChange, folderOf, type Plan, type Problem, type ShotChange,
} from '../plan.js';
import {verify} from './verify.js';

/** Reading Exif costs many times more than a rename, so in a large change file times pick the suspects. */
const EXIF_CHECKS = 500;

export interface Environment {
    context: FileDataContext;
    readEmbedded: EmbeddedReader;
    /** Where the journal and the history are kept. */
    stateFolder: string;
    nameAfterFile?: boolean;
    cancellable?: Gio.Cancellable;
}

const fileTimesDiffer = (shot: Shot) => areDistant(shot.media.map(file => file.modified / 1000));

export const changeOf = (file: FileData, action: FileChange['action'], to: string | null): FileChange => ({
    action,
    from: file.uri,
    to,
    size: file.size,
    modified: file.modified,
});

/** A plan in the making, with one fresh look at the disk. */
export class Planner {
    readonly plan: Plan;
    readonly look: Look;
    readonly survey = new Survey();

    private _distant: Promise<(Shot | never[])[]> = Promise.resolve([]);

    constructor(kind: ChangeKind, readonly environment: Environment, look?: Look) {
        this.plan = emptyPlan(kind);
        this.look = look ?? new Look(environment.context.naming, environment.cancellable);
    }

    get marksAccess(): MarksAccess {
        return {...this.environment, naming: this.look.naming};
    }

    refuse(message: string, kind: Problem['kind'] = 'error'): void {
        this.plan.problems.push({kind, message});
    }

    add(shot: Omit<ShotChange, 'id'> & {id?: number}): void {
        this.plan.shots.push({id: this.plan.shots.length, ...shot});
    }

    /** The shots that hold the files, as they are now. */
    async shotsOf(uris: string[]): Promise<Shot[]> {
        const {shots, problems} = await this.look.shots(uris);
        problems.forEach(problem => this.refuse(problem));
        this.warnOfDistantMembers(shots);
        if (this.plan.kind !== 'copy' && this.plan.kind !== 'export')
            await this._refuseInnerLinks(shots);
        return shots;
    }

    /** The decoders read while planning goes on. */
    warnOfDistantMembers(shots: Shot[]): void {
        const suspects = shots.filter(shot => shot.files[1] && shot.files[1].role !== 'sidecar')
            .filter((shot, index) => index < EXIF_CHECKS || fileTimesDiffer(shot));
        this._distant = mapLimited(
            suspects, async shot => await hasDistantMembers(shot, this.environment.readEmbedded) ? shot : [],
        );
    }

    async finish(): Promise<Plan> {
        await verify(this);
        for (const {name} of (await this._distant).flat())
            this.plan.warnings.push(
                _('The files of “%s” were taken more than a day apart, and may be different photos', displayName(name)),
            );
        return this.plan;
    }

    /** A link to another member would break as soon as that member is renamed or removed. */
    private async _refuseInnerLinks(shots: Shot[]): Promise<void> {
        for (const link of shots.flatMap(shot => shot.files.filter(file => file.isLink))) {
            const target = fileFor(await resolveLinks(link.uri));
            if (link.shot!.files.some(({file}) => file.equal(target)))
                this.refuse(
                    _(
                        '“%s” is a link to another file of its shot; replace it with a copy first',
                        describeLocation(link.uri),
                    ),
                );
        }
    }
}

/** The companion subfolders that files would leave, innermost first. */
export function companionFolders(folder: string, uris: string[]): string[] {
    const folders = [];
    for (const uri of uris) {
        for (let at = folderOf(uri); at.length > folder.length; at = folderOf(at))
            folders.push(at);
    }
    return unique(folders).sort((a, b) => b.length - a.length);
}
