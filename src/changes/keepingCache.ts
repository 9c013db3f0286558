import {keepingEntries} from '../metadata/cache/carrying.js';
import type {Outcome, Plan} from './plan.js';

/** Performs a plan, and has the cached facts follow the files that it renames. The cache's troubles stay its own. */
export async function keepingCache({shots}: Plan, perform: () => Promise<Outcome>): Promise<Outcome> {
    const moves = shots.flatMap(({files}) =>
        files.flatMap(({action, from, to}) => action === 'rename' ? {from, to: to!} : []));
    let performing: Promise<Outcome> | undefined;
    await keepingEntries(moves, () => performing = perform()).catch(() => {});
    return performing ?? perform();
}
