// Tells a live process's records from a dead one's. The owner listens on a socket beside them, which the
// kernel closes however the process ends. Process ids would not do: they are reused, and sandboxes hide them.
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {isIoError} from './errors.js';
import {makePrivateFolder} from './state.js';

const SOCKET_SUFFIX = '.owner';

const newSocket = () => Gio.Socket.new(Gio.SocketFamily.UNIX, Gio.SocketType.STREAM, Gio.SocketProtocol.DEFAULT);

/** A socket's path is limited to 108 bytes, so it is reached through the open folder. */
function withAddress<T>(folder: string, owner: string, use: (address: Gio.SocketAddress) => T): T {
    const channel = GLib.IOChannel.new_file(folder, 'r');
    try {
        return use(Gio.UnixSocketAddress.new(`/proc/self/fd/${channel.unix_get_fd()}/${owner}${SOCKET_SUFFIX}`));
    } finally {
        channel.shutdown(false);
    }
}

/** Stands in each owner's name: in a home folder shared by several computers, each tends its own records. */
export function machineTag(): string {
    const file = Gio.File.new_for_path('/etc/machine-id');
    const id = file.query_exists(null) ? file.load_contents(null)[1] : new Uint8Array();
    return GLib.compute_checksum_for_data(GLib.ChecksumType.SHA256, id)!.slice(0, 6);
}

export class Owner {
    readonly name = `${machineTag()}-${GLib.uuid_string_random().slice(0, 13)}`;

    private readonly _socket = newSocket();

    constructor(private readonly _folder: string) {
        makePrivateFolder(_folder);
        withAddress(_folder, this.name, address => this._socket.bind(address, false));
        this._socket.listen();
    }

    /** Whether `other` has certainly ended. If so, its socket is cleared away. */
    outlives(other: string): boolean {
        if (!other.startsWith(`${machineTag()}-`))
            return false;
        const socket = newSocket();
        socket.set_blocking(false);
        try {
            withAddress(this._folder, other, address => socket.connect(address, null));
            return false;
        } catch (error) {
            const isDead = isIoError(error, Gio.IOErrorEnum.CONNECTION_REFUSED, Gio.IOErrorEnum.NOT_FOUND);
            if (isDead)
                GLib.unlink(`${this._folder}/${other}${SOCKET_SUFFIX}`);
            return isDead;
        } finally {
            socket.close();
        }
    }

    release(): void {
        this._socket.close();
        GLib.unlink(`${this._folder}/${this.name}${SOCKET_SUFFIX}`);
    }
}
