import fs from 'node:fs';
import path from 'node:path';

import esbuild from 'esbuild';

import {GJS_OPTIONS} from '../esbuild.config.mjs';
import {ROOT, run} from './setup.mjs';

/** Draws the demo shoot into `folder`, unless that exists. */
export async function makeDemo(folder) {
    if (fs.existsSync(folder))
        return;
    console.error('Drawing the demo shoot');
    const [script, partial] = [path.join(ROOT, 'build/makeDemo.js'), `${folder}.partial`];
    await esbuild.build({...GJS_OPTIONS, entryPoints: ['build-aux/demo/makeDemo.js'], outfile: script});
    run(['gjs', '-m', script, partial]);
    fs.renameSync(partial, folder);
}
