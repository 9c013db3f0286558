import GLib from 'gi://GLib';

import {runToCompletion} from '../base/async.js';
import {VERSION} from '../base/config.js';
import {causeOf} from '../base/errors.js';
import {_} from '../base/i18n.js';
import {PatternError} from '../changes/planning/pattern.js';
import {sharedShelves} from '../metadata/cache/shelves.js';
import {type Command, Invocation} from './command.js';
import {COMMAND_NAMES, type CommandName, isCommandName} from './commandNames.js';
import {describe} from './commands/describe.js';
import {duplicates} from './commands/duplicates.js';
import {exportShots} from './commands/export.js';
import {history} from './commands/history.js';
import {importShots} from './commands/import.js';
import {info} from './commands/info.js';
import {label} from './commands/label.js';
import {list} from './commands/list.js';
import {rate} from './commands/rate.js';
import {deleteForGood, trash} from './commands/removal.js';
import {rename} from './commands/rename.js';
import {rotate} from './commands/rotate.js';
import {shiftTime} from './commands/shiftTime.js';
import {stacks} from './commands/stacks.js';
import {tag} from './commands/tag.js';
import {thumbnail} from './commands/thumbnail.js';
import {copy, move} from './commands/transfer.js';
import {redo, undo} from './commands/undo.js';
import {Arguments, type Option, UsageError} from './options.js';
import {Terminal} from './terminal.js';

const COMMANDS: Record<CommandName, () => Command> = {
    list,
    info,
    thumbnail,
    rate,
    label,
    tag,
    rotate,
    describe,
    'shift-time': shiftTime,
    copy,
    move,
    rename,
    trash,
    delete: deleteForGood,
    import: importShots,
    export: exportShots,
    history,
    undo,
    redo,
    stacks,
    duplicates,
};

const Status = {DONE: 0, FAILED: 1, USAGE: 2};

const helpOption = (): Option => ({name: 'help', help: _('Show this help')});

function printOptions(terminal: Terminal, options: Option[]): void {
    terminal.write(`\n${_('Options:')}\n`);
    for (const {name, value = '', help} of options)
        terminal.write(
            `  --${name} ${typeof value === 'string' ? value : value.join('|')}`.trimEnd() + `\n      ${help}\n`,
        );
}

function runWithoutCommand(words: string[], terminal: Terminal): number {
    const options = [helpOption(), {name: 'version', help: _('Show the version')}];
    const args = new Arguments(words, options);
    if (args.has('version')) {
        terminal.line(`sheaf ${VERSION}`);
        return Status.DONE;
    }
    if (!args.has('help'))
        throw new UsageError(_('“%s” is not a command', words[0]!));
    terminal.write(`${_('Usage: %s', 'sheaf [LOCATION]')}\n${_('Usage: %s', 'sheaf COMMAND [OPTION...] ...')}\n\n`);
    terminal.line(
        _('A folder opens in the grid, and a photo in the viewer. A PHOTO is any file of a shot, and means the whole shot.'),
    );
    terminal.write(`\n${_('Commands:')}\n`);
    COMMAND_NAMES.forEach(name => terminal.line(`  ${name.padEnd(10)} ${COMMANDS[name]().summary}`));
    printOptions(terminal, options);
    return Status.DONE;
}

async function runCommand(name: CommandName, words: string[], terminal: Terminal): Promise<number> {
    const command = COMMANDS[name]();
    const options = [...command.options, {name: 'json', help: _('Print JSON')}, helpOption()];
    const args = new Arguments(words, options);
    const usage = _('Usage: %s', `sheaf ${name} [OPTION...] ${command.operands}`.trim());
    if (args.has('help')) {
        terminal.write(`${usage}\n\n${command.summary}\n`);
        printOptions(terminal, options);
        return Status.DONE;
    }
    const expected = command.operands.split(' ').filter(Boolean).length;
    if (args.operands.length < expected || (args.operands.length > expected && !command.operands.includes('...')))
        throw new UsageError(usage);

    const invocation = new Invocation(args, terminal);
    try {
        await command.run(invocation);
    } finally {
        invocation.pool.close();
        await sharedShelves().flush();
    }
    return invocation.failed ? Status.FAILED : Status.DONE;
}

export function main(words: string[]): number {
    const terminal = new Terminal();
    const [name, ...rest] = words;
    try {
        const status = isCommandName(name)
            ? runToCompletion(() => runCommand(name, rest, terminal))
            : runWithoutCommand(words, terminal);
        terminal.flush();
        return status;
    } catch (error) {
        if (GLib.getenv('SHEAF_DEBUG'))
            logError(error as Error);
        terminal.complain(causeOf(error));
        if (!(error instanceof UsageError || error instanceof PatternError))
            return Status.FAILED;
        terminal.complain(_('See “%s”', `sheaf ${isCommandName(name) ? `${name} ` : ''}--help`));
        return Status.USAGE;
    }
}
