import {History} from '../../src/changes/history.js';
import {perform} from '../../src/changes/performer/perform.js';
import {planUndo} from '../../src/changes/planning/planUndo.js';
import {FileDataContext} from '../../src/filedata/context.js';
import {NOTHING_EMBEDDED} from '../../src/metadata/cameraData.js';

/** For files that are photos only by name. */
export const environmentIn = stateFolder =>
    ({context: new FileDataContext(), stateFolder, readEmbedded: async () => NOTHING_EMBEDDED});

export async function undoLast(environment) {
    const plan = await planUndo(environment, await new History(environment.stateFolder).newestUndoable());
    return perform(plan, environment);
}

export const messagesOf = plan => plan.problems.map(({message}) => message).join('\n');
