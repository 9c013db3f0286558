// The man page and the bash completion, made from the commands' own help so that they cannot drift.
import {execFileSync} from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

import {ROOT} from '../setup.mjs';

function fill(template, values) {
    return fs.readFileSync(path.join(ROOT, template), 'utf8').replace(/@([A-Z]+)@/g, (_match, key) => values[key]);
}

export function readHelp(launcher) {
    const ask = (...words) =>
        execFileSync(launcher, words, {encoding: 'utf8', env: {...process.env, LC_ALL: 'C.UTF-8', LANGUAGE: 'en'}});
    const commands = [...ask('--help').matchAll(/^ {2}([a-z]+) /gm)].map(([, name]) => {
        const text = ask(name, '--help');
        const [, operands, summary] = /^Usage: .*\[OPTION\.\.\.\] ?(.*)\n\n(.*)/.exec(text);
        const options = [...text.matchAll(/^ {2}(--\S+) ?(.*)\n +(.*)/gm)]
            .map(([, option, value, help]) => ({option, value, help}));
        return {name, operands, summary, options};
    });
    return {version: ask('--version').trim().split(' ').at(-1), commands};
}

export function manPage({version, commands}) {
    const roff = text =>
        text.replaceAll('\\', '\\e').replaceAll('-', '\\-')
            .replace(
                /[^ -~]/gu, character => `\\[u${character.codePointAt(0).toString(16).toUpperCase().padStart(4, '0')}]`,
            );
    const lines = commands.flatMap(({name, operands, summary, options}) => [
        `.SS "${roff(`sheaf ${name} ${operands}`.trim())}"`,
        `${roff(summary)}.`,
        ...options.filter(({option}) => option !== '--json' && option !== '--help')
            .flatMap((
                {option, value, help},
            ) => ['.TP', `\\fB${roff(option)}\\fR \\fI${roff(value)}\\fR`, `${roff(help)}.`]),
    ]);
    return fill('data/sheaf.1.in', {VERSION: version, COMMANDS: lines.join('\n')});
}

export function bashCompletion({commands}) {
    const table = rows => rows.map(([key, value]) => `        ['${key}']='${value}'`).join('\n');
    const colours = commands.find(({name}) => name === 'label').operands.split(' ')[0].replace('|none', '');
    const choices = value => value.includes('|') ? value.replaceAll('|', ' ') : '*';
    return fill('data/sheaf.bash.in', {
        OPTIONS: table(commands.map(({name, options}) => [name, options.map(({option}) => option).join(' ')])),
        VALUES: table(commands.flatMap(({name, options}) =>
            options.filter(({value}) => value)
                .map(({option, value}) => [`${name} ${option}`, choices(value === 'COLOUR' ? colours : value)]),
        )),
        OPERANDS: table(commands.map(({name, operands}) => [name, operands])),
    });
}
