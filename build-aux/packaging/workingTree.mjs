import fs from 'node:fs';
import path from 'node:path';

import {ROOT} from '../setup.mjs';

const GENERATED = ['.git', 'node_modules', 'build', '_build', '.flatpak-builder'];

/** Copies the project as it is now, committed or not, without what can be made from it. */
export function copyWorkingTree(folder) {
    for (const name of fs.readdirSync(ROOT).filter(each => !GENERATED.includes(each)))
        fs.cpSync(path.join(ROOT, name), path.join(folder, name), {recursive: true, verbatimSymlinks: true});
}
