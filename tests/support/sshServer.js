// A real OpenSSH server on loopback, with throw-away keys, reached through the real GVfs daemons.
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {ensureMounted} from '../../src/filedata/mounting.js';
import {childrenOf, isRoot, output, run, start, until} from './processes.js';

function freePort() {
    const socket = Gio.Socket.new(Gio.SocketFamily.IPV4, Gio.SocketType.STREAM, Gio.SocketProtocol.TCP);
    socket.bind(Gio.InetSocketAddress.new_from_string('127.0.0.1', 0), true);
    const port = socket.get_local_address().get_port();
    socket.close();
    return port;
}

async function descendantsOf(pid) {
    const children = await childrenOf(pid);
    return [...children, ...(await Promise.all(children.map(descendantsOf))).flat()];
}

export class SshServer {
    port = freePort();

    /** `keys` is a scratch folder. With `wantsPassword`, the key is not accepted. */
    constructor(keys, wantsPassword = false) {
        Object.assign(this, {keys, wantsPassword});
    }

    /** The address of a local folder by way of the server. */
    uriOf(directory, name = '') {
        return directory.uri(name).replace(/\/$/, '').replace('file://', `sftp://127.0.0.1:${this.port}`);
    }

    async start() {
        const {path} = this.keys;
        for (const name of ['host', 'user'].filter(each => !this.keys.has(each)))
            await output('ssh-keygen', '-q', '-t', 'ed25519', '-N', '', '-f', `${path}/${name}`);
        this.keys.write({known_hosts: `[127.0.0.1]:${this.port} ${this.keys.text('host.pub')}`});
        GLib.file_set_contents(
            `${GLib.get_home_dir()}/ssh_config`,
            `IdentityFile ${path}/user\nIdentitiesOnly yes\nUserKnownHostsFile ${path}/known_hosts\n`,
        );
        if (isRoot)
            GLib.mkdir_with_parents('/run/sshd', 0o755);
        const settings = [
            'ListenAddress=127.0.0.1',
            `AuthorizedKeysFile=${this.wantsPassword ? 'none' : `${path}/user.pub`}`,
            'StrictModes=no',
            'PidFile=none',
            `PasswordAuthentication=${this.wantsPassword ? 'yes' : 'no'}`,
            'PermitRootLogin=yes',
            'Subsystem=sftp internal-sftp',
        ];
        this.server = start([
            GLib.find_program_in_path('sshd'),
            '-D',
            '-e',
            '-f',
            '/dev/null',
            '-h',
            `${path}/host`,
            '-p',
            String(this.port),
            ...settings.flatMap(setting => ['-o', setting]),
        ]);
        await until(() => {
            try {
                return new Gio.SocketClient({enable_proxy: false}).connect_to_host('127.0.0.1', this.port, null).close(
                    null,
                );
            } catch {
                return false;
            }
        });
        return this;
    }

    mount() {
        return ensureMounted(`sftp://127.0.0.1:${this.port}/`, () => new Gio.MountOperation());
    }

    /** The server and the processes that serve its connections. */
    async pids() {
        return [this.server.pid, ...await descendantsOf(this.server.pid)].map(String);
    }

    async signal(name) {
        await run(['sh', '-c', 'signal=$1; shift; kill -s "$signal" "$@"', 'sh', name, ...await this.pids()]);
    }

    async kill() {
        if (!this.server)
            return;
        await this.signal('KILL');
        await this.server.done;
        this.server = null;
    }
}
