// `npm run test:testing [-- COMMAND... | --window]`: runs `meson test`, COMMAND or the trial in Debian testing.
// Debian has no jasmine-gjs. Where JASMINE_GJS names a checkout of it, that runs the specs.
import path from 'node:path';

import {runInDebian} from './otherDebian.mjs';

const MESON_TEST = `set -e
if [ -e /src/jasmine-gjs/meson.build ]; then
    meson setup --prefix "$PWD/_jasmine" _jasmine/build /src/jasmine-gjs
    meson install -C _jasmine/build --quiet
    PATH=$PWD/_jasmine/bin:$PATH
fi
meson setup _build
meson test -C _build --verbose`;

const words = process.argv.slice(2);
const binds = process.env.JASMINE_GJS ? {[path.resolve(process.env.JASMINE_GJS)]: '/src/jasmine-gjs'} : {};
await runInDebian('debian-testing', 'testing', words.length > 0 ? words : ['sh', '-c', MESON_TEST], binds);
