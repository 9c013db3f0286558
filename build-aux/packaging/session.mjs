// A desktop of its own for trying a package: scratch home, X display, window manager and session bus.
import {spawn} from 'node:child_process';
import {once} from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import {setTimeout as sleep} from 'node:timers/promises';

/** Calls `use` with the scratch folder and the variables that lead a program into the session. */
export async function withSession(use) {
    // Not /tmp, which a Flatpak sandbox replaces.
    const folder = fs.mkdtempSync(path.join(fs.existsSync('/var/tmp') ? '/var/tmp' : os.tmpdir(), 'sheaf-'));
    const env = {
        PATH: process.env.PATH,
        LANG: 'C.UTF-8',
        HOME: `${folder}/home`,
        XDG_RUNTIME_DIR: `${folder}/run`,
        GVFS_DISABLE_FUSE: '1',
        // Xvfb has no graphics card, and the drivers say so.
        GSK_RENDERER: 'cairo',
        LIBGL_ALWAYS_SOFTWARE: '1',
        GTK_A11Y: 'none',
    };
    fs.mkdirSync(env.HOME);
    fs.mkdirSync(env.XDG_RUNTIME_DIR, {mode: 0o700});

    const children = [];
    const start = (program, ...words) => {
        children.unshift(spawn(program, words, {env, stdio: ['ignore', 'pipe', 'ignore']}));
        return children[0];
    };
    const firstLine = async child =>
        String((await once(child.stdout, 'data', {signal: AbortSignal.timeout(30000)}))[0]).trim();
    try {
        env.DISPLAY = `:${await firstLine(
            start('Xvfb', '-displayfd', '1', '-noreset', '-screen', '0', '1280x860x24'),
        )}`;
        env.DBUS_SESSION_BUS_ADDRESS = `unix:path=${env.XDG_RUNTIME_DIR}/bus`;
        await firstLine(
            start('dbus-daemon', '--session', '--print-address', `--address=${env.DBUS_SESSION_BUS_ADDRESS}`),
        );
        await firstLine(start('openbox', '--startup', 'echo ready'));
        return await use({folder, env});
    } finally {
        children.forEach(child => child.kill());
        // The bus's services leave with it, and may still write on their way out.
        await sleep(1000);
        fs.rmSync(folder, {recursive: true, force: true, maxRetries: 5});
    }
}
