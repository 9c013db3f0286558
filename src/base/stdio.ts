import Gio from 'gi://Gio';

type StreamClass<T> = new(properties: {fd: number; close_fd: boolean}) => T;

interface UnixStreams {
    InputStream: StreamClass<Gio.InputStream>;
    OutputStream: StreamClass<Gio.OutputStream>;
}

/** GLib 2.80 moved its Unix parts into typelibs of their own; null before that. */
export function unixLibrary<T>(name: 'GioUnix' | 'GLibUnix'): T | null {
    try {
        return (imports.gi as unknown as Record<string, T>)[name]!;
    } catch {
        return null;
    }
}

function unixStream<Name extends keyof UnixStreams>(name: Name): UnixStreams[Name] {
    return unixLibrary<UnixStreams>('GioUnix')?.[name] ??
        (Gio as unknown as Record<string, UnixStreams[Name]>)[`Unix${name}`]!;
}

export const inputFrom = (fd: number) => new (unixStream('InputStream'))({fd, close_fd: false});
export const outputTo = (fd: number) => new (unixStream('OutputStream'))({fd, close_fd: false});
