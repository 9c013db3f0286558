// Laps that only Sheaf's window runs.
import {execFileSync, spawn} from 'node:child_process';
import {once} from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import os from 'node:os';
import path from 'node:path';

import {ROOT} from '../../build-aux/setup.mjs';
import {fillWithShots} from './commandLaps.mjs';
import {CONTENDERS} from './contenders.mjs';
import {race, SCREENFUL} from './race.mjs';
import {round, timed} from './timing.mjs';

/** Runs one of probes.js, which must lie beside the app's bundles, and returns its rows. */
export async function runProbe(track, ...words) {
    const [{default: esbuild}, {GJS_OPTIONS}] = await Promise.all([
        import('esbuild'), import('../../esbuild.config.mjs'),
    ]);
    const home = track.newHome();
    const app = path.join(home, 'app');
    fs.cpSync(path.join(ROOT, 'build/app'), app, {recursive: true});
    await esbuild.build({...GJS_OPTIONS, entryPoints: ['tests/bench/probes.js'], splitting: true, outdir: app});
    CONTENDERS.sheaf.grid('', path.join(home, '.config'));
    const child = spawn('dbus-run-session', [
        '--',
        'timeout',
        '--signal=KILL',
        '1800',
        'gjs',
        '-m',
        path.join(app, 'probes.js'),
        ...words,
    ], {stdio: ['ignore', 'pipe', 'pipe'], env: {...track.envFor(home), LAUNCHED_AT: String(Date.now())}});
    child.stderr.on('data', data => /Gjs-|Gtk-|GLib-/.test(data) && process.stderr.write(data));
    let line = '';
    child.stdout.on('data', data => {
        line += data;
    });
    await once(child, 'exit');
    [child.stdout, child.stderr].forEach(stream => stream.destroy());
    return JSON.parse(line);
}

/** An ssh for GVfs that reaches a real sshd through a relay on loopback, which counts what comes back. */
async function countingServer(home) {
    const file = name => path.join(home, name);
    for (const key of ['host', 'user'])
        execFileSync('ssh-keygen', ['-q', '-t', 'ed25519', '-N', '', '-f', file(key)]);
    if (process.getuid() === 0)
        fs.mkdirSync('/run/sshd', {recursive: true});
    const server = {bytes: 0};
    server.relay = net.createServer(socket => {
        const sshd = spawn('/usr/sbin/sshd', [
            '-i',
            '-f',
            '/dev/null',
            '-h',
            file('host'),
            '-o',
            `AuthorizedKeysFile=${file('user.pub')}`,
            '-o',
            'StrictModes=no',
            '-o',
            'Subsystem=sftp internal-sftp',
        ], {stdio: ['pipe', 'pipe', 'ignore']});
        sshd.stdout.on('data', data => {
            server.bytes += data.length;
        });
        [socket, sshd.stdin].forEach(stream => stream.on('error', () => sshd.kill()));
        socket.setNoDelay(true).pipe(sshd.stdin);
        sshd.stdout.pipe(socket);
    }).listen(0, '127.0.0.1');
    await once(server.relay, 'listening');
    const {port} = server.relay.address();
    fs.writeFileSync(file('known_hosts'), `[127.0.0.1]:${port} ${fs.readFileSync(file('host.pub'))}`);
    fs.mkdirSync(file('bin'));
    fs.writeFileSync(
        file('bin/ssh'),
        '#!/bin/sh\nexec /usr/bin/ssh -F /dev/null -i "$HOME/user" -o "UserKnownHostsFile=$HOME/known_hosts" "$@"\n',
        {mode: 0o755},
    );
    return Object.assign(server, {root: `sftp://127.0.0.1:${port}`, env: {PATH: `${file('bin')}:${process.env.PATH}`}});
}

export const WINDOW_LAPS = {
    /** The floor is a warm start, and the least that decoding those photos can cost. */
    async sharp(track, photos) {
        const [{tiles, ms}] = await runProbe(track, 'sharp', photos.shoot);
        const [{ms: warmMs}] = await race(track, photos, 'warm', ['sheaf']);
        const names = fs.readdirSync(photos.shoot).slice(0, tiles);
        const decoding = `printf '%s\\0' "$@" | xargs -0 -n 1 -P ${os.availableParallelism()} djpeg -scale 1/8`;
        const {seconds} = timed(track.newHome(), photos.shoot, 'sh', '-c', decoding, 'sh', ...names);
        const floorMs = Math.round(warmMs + seconds * 1000);
        return [{tiles, ms, floorMs, ratio: round(ms / floorMs), target: 1.3}];
    },

    stall: (track, photos) => runProbe(track, 'stall', photos.archive),

    async moving(track) {
        const [from, to, home] = [track.newHome(), track.newHome(), track.newHome()];
        const names = fillWithShots(from, 10_000, ['CR2', 'JPG', 'xmp'], '');
        const [row] = await runProbe(track, 'moving', from, to);
        const {seconds} = timed(home, to, 'dbus-run-session', '--', process.env.SHEAF, 'move', ...names, from);
        return [{...row, commandMs: Math.round(seconds * 1000), ratio: round(row.ms / 1000 / seconds), target: 1.3}];
    },

    async sftp(track, photos) {
        const home = track.newHome();
        const server = await countingServer(home);
        let bytes;
        const {ms} = await track.withApp({
            name: 'sheaf',
            home,
            mode: 'grid',
            target: server.root + photos.shoot,
            env: server.env,
        }, () =>
            track.until(() => {
                bytes = server.bytes;
                return track.screen.countPhotos() >= SCREENFUL;
            }, 25));
        server.relay.close();
        const size = fs.readdirSync(photos.shoot).slice(0, SCREENFUL).reduce(
            (sum, name) => sum + fs.statSync(path.join(photos.shoot, name)).size, 0,
        );
        return [{
            ms: Math.round(ms),
            megabytes: Number((bytes / 1e6).toFixed(1)),
            percent: Number((100 * bytes / size).toFixed(1)),
            target: 5,
        }];
    },
};
