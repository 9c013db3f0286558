// What `rate`, `label` and `tag` share.
import {mapLimited} from '../base/async.js';
import {causeOf} from '../base/errors.js';
import {_} from '../base/i18n.js';
import {claimedByJournals} from '../changes/journal.js';
import {childUri, describeLocation, resolveLinks} from '../filedata/locations.js';
import {Look} from '../filedata/lookup.js';
import type {MarksEdit} from '../metadata/marks.js';
import {prepareEdit, writeMarks} from '../metadata/shotMarks.js';
import type {Invocation} from './command.js';
import {marksColumns, PARALLEL_SHOTS, shotJson} from './shotOutput.js';

export async function markShots(invocation: Invocation, photos: string[], edit: MarksEdit): Promise<void> {
    const {args, environment, terminal} = invocation;
    const shots = await invocation.shots(photos);
    if (invocation.failed)
        return;
    const claimed = await claimedByJournals(environment.stateFolder);
    let count = 0;
    const results = (await mapLimited(shots, PARALLEL_SHOTS, async shot => {
        terminal.progress(_('Writing sidecars'), count++ / shots.length);
        try {
            if (claimed.size > 0 && claimed.has(childUri(await resolveLinks(shot.folder), shot.name)))
                throw new Error(
                    _('“%s” is part of another change that has not finished', describeLocation(shot.primary.uri)),
                );
            return {
                shot,
                marks: (await (args.has('dry-run') ? prepareEdit : writeMarks)(shot, edit, environment)).after,
            };
        } catch (error) {
            invocation.fail(causeOf(error));
            return [];
        }
    })).flat();

    if (invocation.json) {
        // Listed again, so that new sidecars are among the files.
        const look = new Look(environment.naming, null, false);
        terminal.jsonArray(
            await Promise.all(results.map(async ({shot, marks}) => shotJson(await look.shot(shot.primary.uri), marks))),
        );
    } else {
        results.forEach(({shot, marks}) => terminal.line(shot.name, ...marksColumns(marks)));
    }
}
