import {unlessMissing} from '../../base/errors.js';
import {childUri} from '../../filedata/locations.js';
import type {Look} from '../../filedata/lookup.js';
import type {Shot} from '../../filedata/shot.js';
import type {Pattern} from './pattern.js';

/** The highest `{next}` among the shots under `roots` whose paths the pattern could have made; 0 if there is none. */
export async function highestNumberIn(
    roots: string[], pattern: Pattern, look: Look, leaving: ReadonlySet<Shot> = new Set(),
): Promise<number> {
    const shapes = pattern.shapes;
    let highest = 0;
    async function visit(uri: string, depth: number): Promise<void> {
        const [folder, shape] = [await unlessMissing(look.folder(uri)), shapes[depth]!];
        if (depth === shapes.length - 1) {
            for (const shot of [...folder?.shots ?? []].filter(each => !leaving.has(each)))
                highest = Math.max(highest, Number(shape.exec(shot.stem)?.[1] ?? 0));
            return;
        }
        for (const {name} of folder?.subfolders.values() ?? []) {
            if (shape.test(name))
                await visit(childUri(uri, name), depth + 1);
        }
    }
    for (const root of pattern.uses('next') ? roots : [])
        await visit(root, 0);
    return highest;
}
