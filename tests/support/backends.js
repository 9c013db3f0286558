// Every GVfs backend under test, each serving a scratch folder: real servers on the loopback, and stand-in devices.
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';
import GObject from 'gi://GObject';

import {childUri} from '../../src/filedata/locations.js';
import {preloadable} from './native.js';
import {isRoot, output, run, start, until} from './processes.js';
import {Server} from './server.js';
import {SshServer} from './sshServer.js';

const PASSWORD = 'only for the specs';

/** `work` is a folder for its own files, and `served` the one that it shows. */
class Backend extends Server {
    constructor(work, served, options = {}) {
        super();
        Object.assign(this, {work, served, options});
    }

    /** The address of a folder at or below the one that it shows. */
    uriOf(directory, name = '') {
        return childUri(this.root, `${directory.path.slice(this.served.path.length)}/${name}`.slice(1)).replace(/\/$/, '');
    }
}

class WebDavServer extends Backend {
    root = `dav://127.0.0.1:${this.port}/`;

    async start() {
        const {work: {path}, served} = this;
        await output('chmod', '777', path);
        this.work.write({conf: [
            `ServerName 127.0.0.1\nListen 127.0.0.1:${this.port}\nPidFile ${path}/pid\nErrorLog ${path}/log`,
            'User nobody\nGroup nogroup',
            ...['mpm_event', 'authz_core', 'dav', 'dav_fs']
                .map(name => `LoadModule ${name}_module /usr/lib/apache2/modules/mod_${name}.so`),
            `DavLockDB ${path}/locks\nDocumentRoot ${served.path}\n<Directory ${served.path}>\nDav On\n</Directory>\n`,
        ].join('\n')});
        GLib.unlink(`${path}/pid`);
        // It signals its whole process group as it ends.
        this.server = start(['setsid', 'apache2', '-f', `${path}/conf`, '-DFOREGROUND']);
        await this.listening();
        return this;
    }
}

class SambaServer extends Backend {
    root = `smb://photographer@127.0.0.1:${this.port}/photos/`;

    async start() {
        if (!isRoot)
            pending('Samba needs root');
        const {work, served} = this;
        const folders = ['private dir', 'lock directory', 'state directory', 'cache directory', 'pid directory', 'ncalrpc dir'];
        work.write({users: 'nobody = photographer\n', conf: [
            `[global]\ninterfaces = 127.0.0.1\nbind interfaces only = yes\nsmb ports = ${this.port}\ndisable netbios = yes`,
            `load printers = no\nusername map = ${work.path}/users\nlog file = ${work.path}/log`,
            ...folders.map(key => `${key} = ${work.sub(key.split(' ')[0]).path}`),
            `[photos]\npath = ${served.path}\nread only = no\n`,
        ].join('\n')});
        await run(['smbpasswd', '-c', `${work.path}/conf`, '-s', '-a', 'nobody'], {input: `${PASSWORD}\n${PASSWORD}\n`});
        this.server = start(['setsid', 'smbd', '--foreground', '--no-process-group', '--configfile', `${work.path}/conf`]);
        await this.listening();
        return this;
    }

    mount() {
        const operation = new Gio.MountOperation();
        operation.connect('ask-password', () => {
            GObject.signal_stop_emission_by_name(operation, 'ask-password');
            operation.set({password: PASSWORD, domain: 'WORKGROUP'});
            operation.reply(Gio.MountOperationResult.HANDLED);
        });
        return super.mount(operation);
    }
}

/** The real daemon over a stand-in for its library. It mounts itself, and killing it is pulling the cable. */
class Device extends Backend {
    name = `device${this.port}`;

    async start() {
        this.work.write({log: ''});
        await this.isMounted();
        this.server = start([`/usr/libexec/gvfsd-${this.scheme}`, `host=${this.name}`], {env: {
            LD_PRELOAD: await preloadable(this.library),
            DEVICE_NAME: this.name,
            DEVICE_FOLDER: this.served.path,
            DEVICE_LOG: `${this.work.path}/log`,
            ...this.options,
        }});
        await until(() => this.isMounted());
        return this;
    }

    async mount() {}
}

class Phone extends Device {
    scheme = 'mtp';
    library = 'phone';
    root = `mtp://${this.name}/Internal/`;
}

class Camera extends Device {
    scheme = 'gphoto2';
    library = 'camera';
    root = `gphoto2://${this.name}/`;

    /** The names of the files for which it was asked to do that: `download`, `preview`, `upload` or `delete`. */
    asked(what) {
        return this.work.text('log').split('\n').filter(line => line.startsWith(what)).map(line => line.slice(what.length + 1)).sort();
    }
}

/** What each is expected to allow is spelled out here, apart from the product's own table. */
export const BACKENDS = {
    'an SSH server': {create: work => new SshServer(work), takes: true},
    'a Samba server': {create: (work, served) => new SambaServer(work, served), takes: true},
    'a WebDAV server': {create: (work, served) => new WebDavServer(work, served), takes: true},
    'a phone': {create: (...given) => new Phone(...given), takes: true},
    'a phone under GVfs 1.58': {create: (work, served) => new Phone(work, served, {MOVE_RENAMES: '1'}), takes: true},
    'a camera': {create: (work, served) => new Camera(work, served), takes: false},
    'a camera that only deletes': {create: (work, served) => new Camera(work, served, {DELETE_ONLY: '1'}), takes: false},
};

/** Servers run as nobody, and must be able to change what the spec has written. */
const openToAll = directory => output('chmod', '-R', 'a+rwX', directory.path);

/** Starts and mounts one, until the end of the spec. Fill `served` first: devices keep what they have listed. */
export async function serve(scratch, name, served, options) {
    await openToAll(served);
    const backend = BACKENDS[name].create(scratch.base.sub(`backend-${GLib.uuid_string_random().slice(0, 4)}`), served, options);
    await backend.start();
    scratch.onDone(() => backend.stop());
    await backend.mount();
    return backend;
}

/** Ends it if it runs, and starts it afresh, so that it sees what has been written in `directory`. */
export async function reconnect(backend, directory) {
    await backend.stop();
    await openToAll(directory);
    await backend.start();
    await backend.mount();
}
