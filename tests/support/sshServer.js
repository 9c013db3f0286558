// A real OpenSSH server on loopback, with throw-away keys, reached through the real GVfs daemons.
import GLib from 'gi://GLib';

import {isRoot, output, start} from './processes.js';
import {Server} from './server.js';

export class SshServer extends Server {
    root = `sftp://127.0.0.1:${this.port}/`;

    /** `keys` is a scratch folder. With `wantsPassword`, the key is not accepted. */
    constructor(keys, wantsPassword = false) {
        super();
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
        await this.listening();
        return this;
    }
}
