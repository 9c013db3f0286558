export const COMMAND_NAMES = [
    'list', 'info', 'thumbnail', 'rate', 'label', 'tag', 'copy', 'move', 'rename', 'trash', 'delete', 'import',
    'history', 'undo',
] as const;

export type CommandName = typeof COMMAND_NAMES[number];

export const isCommandName = (word: string | undefined): word is CommandName =>
    COMMAND_NAMES.includes(word as CommandName);

/** False for `sheaf` and `sheaf [--] LOCATION…`, which open the window. */
export function isCommandLine(words: string[]): boolean {
    return isCommandName(words[0]) || (words[0] !== '--' && words.some(word => word.startsWith('-')));
}
