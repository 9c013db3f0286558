import fs from 'node:fs';
import path from 'node:path';

import {ROOT} from '../setup.mjs';

export const readJson = name => JSON.parse(fs.readFileSync(path.join(ROOT, name), 'utf8'));

/** The Debian packages in those lists of packages.json. */
export const packagesOf = (...groups) => groups.flatMap(group => readJson('build-aux/packages.json')[group]);
