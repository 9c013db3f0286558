// `npm run pot [-- FILE]`: writes the translation template from the TypeScript, UI, desktop and metainfo files.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

import ts from 'typescript';

import {ROOT, run} from './setup.mjs';

/** How many of each function's first arguments are messages. */
const KEYWORDS = new Map([['_', 1], ['ngettext', 2]]);

const filesIn = (folder, ending) =>
    fs.readdirSync(path.join(ROOT, folder), {recursive: true})
        .filter(name => name.endsWith(ending)).map(name => `${folder}/${name}`).sort();

/** xgettext loses its place in TypeScript, so it gets only the calls, as the compiler finds them. */
function callsIn(name) {
    const source = ts.createSourceFile(
        name, fs.readFileSync(path.join(ROOT, name), 'utf8'), ts.ScriptTarget.Latest, true,
    );
    const lines = source.text.split('\n');
    const calls = [];
    (function visit(node) {
        if (ts.isCallExpression(node) && ts.isIdentifier(node.expression) && KEYWORDS.has(node.expression.text)) {
            const {line} = source.getLineAndCharacterOfPosition(node.getStart());
            const messages = node.arguments.slice(0, KEYWORDS.get(node.expression.text));
            if (!messages.every(ts.isStringLiteralLike))
                throw new Error(`${name}:${line + 1}: a message must be one plain string`);
            if (/^\s*\/\/ Translators:/.test(lines[line - 1] ?? ''))
                calls.push(lines[line - 1]);
            calls.push(`${node.expression.text}(${messages.map(({text}) => JSON.stringify(text)).join(', ')});`);
        }
        ts.forEachChild(node, visit);
    })(source);
    return `${calls.join('\n')}\n`;
}

const output = path.resolve(process.argv[2] ?? path.join(ROOT, 'po/sheaf.pot'));
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'sheaf-pot-'));
process.on('exit', () => fs.rmSync(scratch, {recursive: true}));

const scripts = filesIn('src', '.ts');
for (const name of scripts) {
    fs.mkdirSync(path.dirname(path.join(scratch, name)), {recursive: true});
    fs.writeFileSync(path.join(scratch, name), callsIn(name));
}
const template = path.join(scratch, 'sheaf.pot');
const xgettext = [
    'xgettext', '--from-code=UTF-8', '--add-comments=Translators:', '--add-location=file', '--package-name=sheaf',
    `--output=${template}`,
];
run([...xgettext, '--language=JavaScript', ...scripts], {cwd: scratch});
run([
    ...xgettext,
    '--join-existing',
    ...filesIn('src', '.ui'),
    ...filesIn('data', '.desktop.in'),
    ...filesIn('data', '.metainfo.xml.in'),
]);
// Without the date, the template changes only when a message does.
fs.writeFileSync(output, fs.readFileSync(template, 'utf8').replace(/^"POT-Creation-Date:.*\n/m, ''));
