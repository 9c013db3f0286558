// What the real servers and the stand-in devices of the specs have in common.
import Gio from 'gi://Gio';

import {isIoError} from '../../src/base/errors.js';
import {queryInfo} from '../../src/filedata/locations.js';
import {ensureMounted} from '../../src/filedata/mounting.js';
import {familyOf, run, signal, until} from './processes.js';

function freePort() {
    const socket = Gio.Socket.new(Gio.SocketFamily.IPV4, Gio.SocketType.STREAM, Gio.SocketProtocol.TCP);
    socket.bind(Gio.InetSocketAddress.new_from_string('127.0.0.1', 0), true);
    const port = socket.get_local_address().get_port();
    socket.close();
    return port;
}

export class Server {
    /** On the loopback. A device has it in its name, to be unlike any other. */
    port = freePort();
    /** Its process, from `start()`. */
    server = null;

    listening() {
        return until(() => {
            try {
                return new Gio.SocketClient({enable_proxy: false}).connect_to_host('127.0.0.1', this.port, null).close(null);
            } catch {
                return false;
            }
        });
    }

    mount(operation = new Gio.MountOperation()) {
        return ensureMounted(this.root, () => operation);
    }

    isMounted() {
        return queryInfo(this.root, 'standard::type').then(() => true, error => !isIoError(error, Gio.IOErrorEnum.NOT_MOUNTED));
    }

    /** The server and the processes that serve its connections. */
    async pids() {
        return (await familyOf(this.server.pid)).map(String);
    }

    async signal(name) {
        await signal(name, ...await this.pids());
    }

    async kill() {
        if (!this.server)
            return;
        await this.signal('KILL');
        await this.server.done;
        this.server = null;
    }

    /** Ends it, and waits until GVfs has let go of it. */
    async stop() {
        await this.kill();
        await until(async () => !await this.isMounted() || void await run(['gio', 'mount', '--force', '--unmount', this.root]));
    }
}
