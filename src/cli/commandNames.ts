import GLib from 'gi://GLib';

export const COMMAND_NAMES = [
    'list', 'info', 'thumbnail', 'rate', 'label', 'tag', 'rotate', 'describe', 'shift-time', 'copy', 'move', 'rename',
    'trash', 'delete', 'import', 'export', 'history', 'undo', 'redo', 'stacks', 'duplicates',
] as const;

/** Any other command's name once opened a folder of that name, and alone it still does. */
const FIRST_COMMANDS = 'list info thumbnail rate label tag copy move rename trash delete import history undo'.split(' ');

export type CommandName = typeof COMMAND_NAMES[number];

export const isCommandName = (word: string | undefined): word is CommandName =>
    COMMAND_NAMES.includes(word as CommandName);

/** False for `sheaf` and `sheaf [--] LOCATION…`, which open the window. */
export function isCommandLine(words: string[]): boolean {
    if (words.length === 1 && isCommandName(words[0]) && !FIRST_COMMANDS.includes(words[0]))
        return !GLib.file_test(words[0], GLib.FileTest.IS_DIR);
    return isCommandName(words[0]) || (words[0] !== '--' && words.some(word => word.startsWith('-')));
}
