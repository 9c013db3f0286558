// Real temporary folders, and the means to fill and inspect them.
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import '../../src/base/versions.js';
import {nameFromBytes, nameToBytes} from '../../src/base/names.js';
import {nameIn} from '../../src/filedata/listing.js';
import {childUri, fileFor, uriOfPath} from '../../src/filedata/locations.js';
import {isRoot, output, run} from './processes.js';

export class Directory {
    constructor(path) {
        this.path = path;
        this.root = uriOfPath(path);
        GLib.mkdir_with_parents(path, 0o755);
    }

    sub(name) {
        return new Directory(`${this.path}/${name}`);
    }

    uri(name) {
        return childUri(this.root, name);
    }

    file(name) {
        return fileFor(this.uri(name));
    }

    /** Writes an object of contents by name, or a list of names that are their own contents. */
    write(files) {
        for (const [name, contents] of Array.isArray(files) ? files.map(each => [each, each]) : Object.entries(files)) {
            const file = this.file(name);
            if (name.includes('/') && !file.get_parent().query_exists(null))
                file.get_parent().make_directory_with_parents(null);
            if (this.has(name))
                file.delete(null);
            const stream = file.create(Gio.FileCreateFlags.NONE, null);
            if (contents.length > 0)
                stream.write_all(typeof contents === 'string' ? nameToBytes(contents) : contents, null);
            stream.close(null);
        }
        return this;
    }

    has(name) {
        return this.file(name).query_exists(null);
    }

    bytes(name) {
        return this.file(name).load_contents(null)[1];
    }

    text(name) {
        return nameFromBytes(this.bytes(name));
    }

    remove(name) {
        this.file(name).delete(null);
    }

    rename(from, to) {
        this.file(from).move(this.file(to), Gio.FileCopyFlags.OVERWRITE, null, null);
    }

    link(name, target) {
        this.file(name).make_symbolic_link(target, null);
    }

    setTime(name, seconds) {
        this.file(name).set_attribute_uint64('time::modified', seconds, Gio.FileQueryInfoFlags.NONE, null);
    }

    /** Every file below, hidden ones too. */
    names(prefix = '') {
        const entries = this.file(prefix).enumerate_children(
            'standard::name,standard::type', Gio.FileQueryInfoFlags.NOFOLLOW_SYMLINKS, null,
        );
        const names = [];
        for (let info = entries.next_file(null); info; info = entries.next_file(null))
            names.push(
                ...info.get_file_type() === Gio.FileType.DIRECTORY
                    ? this.names(`${prefix}${nameIn(info)}/`)
                    : [prefix + nameIn(info)],
            );
        entries.close(null);
        return names.sort();
    }

    /** Contents by name; a digest for large files. */
    contents() {
        return Object.fromEntries(
            this.names().map(name => {
                const bytes = this.bytes(name);
                return [
                    name,
                    bytes.length > 2000
                        ? GLib.compute_checksum_for_data(GLib.ChecksumType.MD5, bytes)
                        : nameFromBytes(bytes),
                ];
            }),
        );
    }
}

/** In a `describe`: gives each spec a folder, a home for the commands that it runs, and disks on request. */
export function useScratch() {
    let cleanups = [];
    const scratch = {
        onDone: cleanup => cleanups.unshift(cleanup),

        /** Runs the built command in the spec's folder. */
        sheaf: (...words) => run([GLib.getenv('SHEAF'), ...words], {cwd: scratch.dir.path, env: scratch.env}),

        async json(...words) {
            const {status, out, err} = await scratch.sheaf(words[0], '--json', ...words.slice(1));
            expect([status, err]).toEqual([0, '']);
            return JSON.parse(out);
        },

        /** A second file system. Skips the spec where mounting is not allowed. */
        async tmpfs(size = '16m') {
            const disk = scratch.base.sub(`disk${cleanups.length}`);
            if (!isRoot || (await run(['mount', '-t', 'tmpfs', '-o', `size=${size}`, 'sheaf', disk.path])).status !== 0)
                pending('mounting a tmpfs needs root');
            scratch.onDone(() => run(['umount', '--lazy', disk.path]));
            return disk;
        },
    };
    beforeEach(() => {
        scratch.base = new Directory(GLib.dir_make_tmp('spec-XXXXXX'));
        scratch.base.file('').set_attribute_uint32('unix::mode', 0o755, Gio.FileQueryInfoFlags.NONE, null);
        scratch.dir = scratch.base.sub('photos');
        scratch.home = scratch.base.sub('home');
        scratch.env = {HOME: scratch.home.path};
    });
    afterEach(async () => {
        for (const cleanup of cleanups)
            await cleanup();
        cleanups = [];
        await run(['chmod', '-R', 'u+rwX', scratch.base.path]);
        await output('rm', '-rf', '--one-file-system', scratch.base.path);
    });
    jasmine.DEFAULT_TIMEOUT_INTERVAL = 300_000;
    return scratch;
}

/** Runs the built command as someone whom permissions bind, which they do not root. */
export async function sheafAsUser(scratch, ...words) {
    if (!isRoot)
        return scratch.sheaf(...words);
    await output('chown', '-R', '65534:65534', scratch.base.path);
    return run(['setpriv', '--reuid', '65534', '--regid', '65534', '--clear-groups', GLib.getenv('SHEAF'), ...words], {
        cwd: scratch.dir.path,
        env: {...scratch.env, XDG_RUNTIME_DIR: null, DBUS_SESSION_BUS_ADDRESS: null, GIO_USE_VFS: 'local'},
    });
}

/** The shared samples and their manifest. Skips the spec where they are absent. */
export function samples() {
    const path = GLib.getenv('SHEAF_SAMPLES');
    if (!path || !GLib.file_test(`${path}/MANIFEST.tsv`, GLib.FileTest.EXISTS))
        pending('the sample files are not here');
    const dir = new Directory(path);
    const [columns, ...rows] = dir.text('MANIFEST.tsv').trimEnd().split('\n').map(line => line.split('\t'));
    return {dir, rows: rows.map(row => Object.fromEntries(columns.map((column, index) => [column, row[index] ?? ''])))};
}
