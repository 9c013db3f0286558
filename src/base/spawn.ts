import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

/**
 * Descriptors are left to close-on-exec, which GLib sets on all that it opens. That lets it use
 * posix_spawn() instead of fork(), which stalls a process of the window's size for tens of milliseconds.
 */
export const spawn = (command: string[], flags: Gio.SubprocessFlags) =>
    Gio.Subprocess.new(command, flags | Gio.SubprocessFlags.INHERIT_FDS);

/** Has the kernel end the command with its parent, even where it hangs and the parent is killed. */
export function tiedToParent(command: string[]): string[] {
    return GLib.find_program_in_path('setpriv') ? ['setpriv', '--pdeathsig', 'KILL', ...command] : command;
}
