// A scratch home, with a session bus and a display of its own, for specs, screenshots and trials of packages.
import {spawn} from 'node:child_process';
import {once} from 'node:events';
import fs from 'node:fs';
import path from 'node:path';

export class Desktop {
    #children = [];

    constructor(parent = '/tmp') {
        // Short, because ssh's control socket lives under it; open to all, because some specs act as another user.
        this.root = fs.mkdtempSync(`${parent}/sheaf-`);
        fs.chmodSync(this.root, 0o755);
        const folder = (name, mode = 0o755) => {
            fs.mkdirSync(path.join(this.root, name), {mode});
            return path.join(this.root, name);
        };
        this.env = {
            PATH: `${folder('bin')}:${process.env.PATH}:/usr/sbin:/sbin`,
            HOME: folder('home'),
            TMPDIR: folder('tmp'),
            XDG_RUNTIME_DIR: folder('run', 0o700),
            LANG: 'C.UTF-8',
            TZ: 'UTC',
            GSETTINGS_BACKEND: 'keyfile',
            GSK_RENDERER: 'cairo',
            GVFS_DISABLE_FUSE: '1',
        };
        // ssh ignores HOME, and must never read the real user's keys or hosts.
        fs.writeFileSync(path.join(this.root, 'bin/ssh'), '#!/bin/sh\nexec /usr/bin/ssh -F "$HOME/ssh_config" "$@"\n', {
            mode: 0o755,
        });
    }

    /** Resolves with the first line that the command prints. */
    async #start(...command) {
        const child = spawn(command[0], command.slice(1), {
            env: this.env,
            stdio: ['ignore', 'pipe', 'ignore'],
            detached: true,
        });
        this.#children.push(child);
        return String((await once(child.stdout, 'data'))[0]).trim();
    }

    async startDisplay(size = '1400x1000') {
        const screen = ['-screen', '0', `${size}x24`];
        this.env.DISPLAY = `:${await this.#start('Xvfb', '-displayfd', '1', ...screen, '-nolisten', 'tcp', '-noreset')}`;
        await this.#start('openbox', '--startup', 'echo started');
    }

    async startBus() {
        const address = this.env.DBUS_SESSION_BUS_ADDRESS = `unix:path=${this.env.XDG_RUNTIME_DIR}/bus`;
        await this.#start('dbus-daemon', '--session', '--nofork', '--print-address', `--address=${address}`);
    }

    /** Ends each process that it started, with the services that those started. */
    stop() {
        for (const child of this.#children.reverse()) {
            try {
                process.kill(-child.pid);
            } catch {
                // It has ended already.
            }
            child.stdout.destroy();
        }
        fs.rmSync(this.root, {recursive: true, force: true, maxRetries: 5});
    }
}
