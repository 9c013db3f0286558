// What the commands that write sidecars share.
import {mapLimited} from '../base/async.js';
import {getOrCreate} from '../base/collections.js';
import {causeOf, UserError} from '../base/errors.js';
import {_} from '../base/i18n.js';
import {readClaims} from '../changes/claims.js';
import {childUri, resolveLinks} from '../filedata/locations.js';
import {Look} from '../filedata/lookup.js';
import type {Shot} from '../filedata/shot.js';
import type {ShotFacts} from '../metadata/facts.js';
import type {MarksEdit} from '../metadata/marks.js';
import {prepareEdit, writeMarks} from '../metadata/shotMarks.js';
import type {Invocation} from './command.js';
import {marksColumns, shotJson} from './shotOutput.js';

/** How a command prints each shot as the edit leaves it. */
interface Output {
    json(shot: Shot, facts: ShotFacts): object;
    columns(facts: ShotFacts): string[];
}

export async function markShots(
    invocation: Invocation, photos: string[], edit: MarksEdit, output: Output = {json: shotJson, columns: marksColumns},
): Promise<void> {
    const {args, environment, terminal} = invocation;
    const shots = await invocation.shots(photos);
    if (invocation.failed)
        return;
    const claimOn = await readClaims(environment.context, environment.stateFolder, {freesDone: true});
    const realFolders = new Map<string, Promise<string>>();
    let count = 0;
    const results = (await mapLimited(shots, async shot => {
        terminal.progress(_('Writing sidecars'), count++ / shots.length);
        try {
            const folder = await getOrCreate(realFolders, shot.folder, () => resolveLinks(shot.folder));
            const claim = claimOn(childUri(folder, shot.name));
            if (claim)
                throw new UserError(claim);
            const {after} = await (args.has('dry-run') ? prepareEdit : writeMarks)(shot, edit, environment);
            return {shot, after};
        } catch (error) {
            invocation.fail(causeOf(error));
            return [];
        }
    })).flat();

    if (invocation.json) {
        // Listed again, so that new sidecars are among the files.
        const look = new Look(environment.naming, null, false);
        terminal.jsonArray(
            await Promise.all(
                results.map(async ({shot, after}) => output.json(await look.shot(shot.primary.uri), after)),
            ),
        );
    } else {
        results.forEach(({shot, after}) => terminal.line(shot.name, ...output.columns(after)));
    }
}
