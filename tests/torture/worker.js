// Runs the torture's commands one after another through the real planners and performer. That spares each the
// start of a process and of the decoders, which is most of its time.
import GLib from 'gi://GLib';

import {runToCompletion} from '../../src/base/async.js';
import {causeOf} from '../../src/base/errors.js';
import {jsonLine, lineReader, readMessage} from '../../src/base/lines.js';
import {defaultStateFolder} from '../../src/base/state.js';
import {inputFrom, outputTo} from '../../src/base/stdio.js';
import {readClaims} from '../../src/changes/claims.js';
import {History} from '../../src/changes/history.js';
import {perform} from '../../src/changes/performer/perform.js';
import {recover} from '../../src/changes/performer/recover.js';
import {planImport} from '../../src/changes/planning/planImport.js';
import {planRemoval} from '../../src/changes/planning/planRemoval.js';
import {planRename, planTransfer} from '../../src/changes/planning/planTransfer.js';
import {planUndo} from '../../src/changes/planning/planUndo.js';
import {uriOfPath} from '../../src/filedata/locations.js';
import {Look} from '../../src/filedata/lookup.js';
import {writeMarks} from '../../src/metadata/shotMarks.js';
import {environmentIn} from '../support/changes.js';

const environment = environmentIn(defaultStateFolder());
const {context, stateFolder} = environment;
const transfer = kind => uris => planTransfer(environment, kind, uris.slice(0, -1), uris.at(-1), 'keep-both');

const PLANS = {
    copy: transfer('copy'),
    move: transfer('move'),
    rename: uris => planRename(environment, '{n}', uris, 'keep-both'),
    trash: uris => planRemoval(environment, 'trash', uris),
    delete: uris => planRemoval(environment, 'delete', uris),
    import: uris => planImport(environment, ...uris.slice(-2), '{name}', 'keep-both', {backup: uris.at(-3)}),
    undo: async () => planUndo(environment, await new History(stateFolder).newestUndoable(), 'skip'),
};

async function tag(word, uris) {
    const claimOn = await readClaims(context, stateFolder, {freesDone: true});
    for (const uri of uris) {
        if (claimOn(uri))
            throw new Error(claimOn(uri));
        await writeMarks(
            await new Look(context.naming).shot(uri), {addKeywords: [word]}, {...environment, naming: context.naming},
        );
    }
}

async function obey(words, said) {
    const uris = words.filter(word => word.startsWith('/')).map(uriOfPath);
    said.push(...await recover(stateFolder));
    if (words[0] === 'tag')
        await tag(words[2], uris);
    if (!PLANS[words[0]] || (words[0] === 'undo' && !await new History(stateFolder).newestUndoable()))
        return;
    const {failed, notes} = await perform(await PLANS[words[0]](uris), environment);
    said.push(...failed.map(({message}) => message), ...notes);
}

function arm(env) {
    Object.entries(env).forEach(([name, value]) => GLib.setenv(name, value, true));
    GLib.unlink('rearm');
}

runToCompletion(async () => {
    const orders = lineReader(inputFrom(0));
    for (let order = await readMessage(orders); order; order = await readMessage(orders)) {
        const said = [];
        arm(order.env);
        const status = await obey(order.words, said).then(() => 0, error => said.push(causeOf(error)) && 1);
        arm({FAULT: ''});
        outputTo(1).write_all(jsonLine({status, err: said.join('\n')}), null);
    }
});
