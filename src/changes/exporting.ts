// Makes an export's pictures in the cache folder, from where the performer copies them like any other file.
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {mapLimited} from '../base/async.js';
import {causeOf, isCancelled, unlessMissing} from '../base/errors.js';
import {_} from '../base/i18n.js';
import {moveAsync} from '../base/promisify.js';
import {STAMP_ATTRIBUTES, stampOf} from '../filedata/fileData.js';
import {listNames} from '../filedata/listing.js';
import {childUri, describeLocation, fileFor, queryInfo, uriOfPath} from '../filedata/locations.js';
import type {Outcome, Plan, ShotChange} from './plan.js';

/** Of the time that an export takes. */
const MAKING_SHARE = 0.95;
/** Until then, recovery may want to compare them with their copies. */
const KEPT_MS = 24 * 60 * 60 * 1000;

/** `fault` says why the picture is smaller than it should be. */
export type Made = {path: string; fault?: string};
export type Progress = (fraction: number) => void;
export type Performer = (plan: Plan, onProgress: Progress) => Promise<Outcome>;
export type CarryOut = (perform: Performer, onProgress: Progress, cancellable: Gio.Cancellable) => Promise<Outcome>;

const stagingFolder = () => GLib.build_filenamev([GLib.get_user_cache_dir(), 'sheaf', 'exports']);

/** Each is named after the time at which its export was planned. */
async function removeStaged(isSpent: (time: number) => boolean): Promise<void> {
    const folder = uriOfPath(stagingFolder());
    const names = (await unlessMissing(listNames(folder)) ?? []).filter(name => isSpent(parseInt(name)));
    await mapLimited(
        names, name => unlessMissing(fileFor(childUri(folder, name)).delete_async(GLib.PRIORITY_DEFAULT, null)),
    );
}

/** `make` gives a new file with a shot's picture. A shot that gives none fails, and the others go on. */
export async function performExport(
    plan: Plan, make: (id: number) => Promise<Made>, perform: Performer, onProgress: Progress,
): Promise<Outcome> {
    const [prefix, failed] = [`${plan.time}-${GLib.uuid_string_random()}`, [] as Outcome['failed']];
    const notes: string[] = [];
    let made = 0;
    async function stage(shot: ShotChange): Promise<ShotChange[]> {
        const [file, staged] = [shot.files[0]!, uriOfPath(`${stagingFolder()}/${prefix}-${shot.id}.jpg`)];
        try {
            const {path, fault} = await make(shot.id);
            if (fault)
                notes.push(_('“%s” was exported from its small preview: %s', describeLocation(file.from), fault));
            await moveAsync(Gio.File.new_for_path(path), fileFor(staged), Gio.FileCopyFlags.TARGET_DEFAULT_PERMS);
            return [{...shot, files: [{...file, staged, ...stampOf(await queryInfo(staged, STAMP_ATTRIBUTES))}]}];
        } catch (error) {
            if (!isCancelled(error))
                failed.push({
                    id: shot.id, message: _('Cannot export “%s”: %s', describeLocation(file.from), causeOf(error)),
                });
            return [];
        } finally {
            onProgress(MAKING_SHARE * ++made / plan.shots.length);
        }
    }

    GLib.mkdir_with_parents(stagingFolder(), 0o700);
    const shots = (await mapLimited(plan.shots, stage)).flat();
    const outcome = await perform(
        {...plan, shots}, fraction => onProgress(MAKING_SHARE + (1 - MAKING_SHARE) * fraction),
    );
    await removeStaged(time => (time === plan.time && !outcome.pending) || Date.now() - time > KEPT_MS);
    return {...outcome, failed: [...failed, ...outcome.failed], notes: [...notes, ...outcome.notes]};
}
