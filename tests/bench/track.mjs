// The display, window manager and scratch homes on which programs are timed from outside.
import {execFileSync, spawn} from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import {setTimeout as sleep} from 'node:timers/promises';

import {CONTENDERS} from './contenders.mjs';
import {Screen} from './screen.mjs';

const OPENBOX = `<openbox_config xmlns="http://openbox.org/3.4/rc"><applications>
<application type="normal"><maximized>yes</maximized><decor>no</decor></application>
</applications></openbox_config>`;

/** Every process started with this home, however it detached itself. */
function processesOf(home) {
    return fs.readdirSync('/proc').filter(pid => {
        try {
            return fs.readFileSync(`/proc/${pid}/environ`, 'latin1').split('\0').includes(`HOME=${home}`);
        } catch {
            return false;
        }
    });
}

function megabytesOf(home) {
    let total = 0;
    for (const pid of processesOf(home)) {
        try {
            total += Number(/^Pss:\s+(\d+)/m.exec(fs.readFileSync(`/proc/${pid}/smaps_rollup`, 'utf8'))[1]);
        } catch {
            // It ended since the listing.
        }
    }
    return total / 1024;
}

export class Track {
    static async start(options) {
        // Short, because ssh's control socket lives under it.
        const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'race-'));
        const screen = await Screen.start(scratch);
        fs.writeFileSync(path.join(scratch, 'openbox.xml'), OPENBOX);
        const windowManager = spawn('openbox', ['--config-file', path.join(scratch, 'openbox.xml')],
            {stdio: 'ignore', env: {PATH: process.env.PATH, HOME: scratch, DISPLAY: screen.display}});
        await sleep(500);
        const track = Object.assign(new Track(), {options, scratch, screen, windowManager});
        execFileSync('xdotool', ['mousemove', '1919', '1079'], {env: track.displayEnv});
        return track;
    }

    get displayEnv() {
        return {...process.env, DISPLAY: this.screen.display};
    }

    envFor(home) {
        const runtime = path.join(home, 'run');
        fs.mkdirSync(runtime, {recursive: true, mode: 0o700});
        return {
            PATH: process.env.PATH, HOME: home, XDG_RUNTIME_DIR: runtime, DISPLAY: this.screen.display,
            LANG: 'C.UTF-8', GSETTINGS_BACKEND: 'keyfile', GSK_RENDERER: 'cairo', GTK_A11Y: 'none',
            NO_AT_BRIDGE: '1', GVFS_DISABLE_FUSE: '1',
        };
    }

    newHome() {
        return fs.mkdtempSync(path.join(this.scratch, 'h'));
    }

    press(...keys) {
        return spawn('xdotool', ['key', '--delay', '0', ...keys], {env: this.displayEnv});
    }

    /** Milliseconds until `seen` holds; Infinity past the limit. */
    async until(seen, pollMs) {
        const start = performance.now();
        while (!seen()) {
            if (performance.now() - start > this.options.limit * 1000)
                return Infinity;
            await sleep(pollMs);
        }
        return performance.now() - start;
    }

    /** Starts the program in `home` on its own session bus, measures, and ends all that it started. */
    async withApp({name, home, mode, target, env = {}}, measure) {
        const command = CONTENDERS[name][mode](target, path.join(home, '.config'));
        spawn('dbus-run-session', ['--', ...command], {stdio: 'ignore', env: {...this.envFor(home), ...env}});
        try {
            const ms = await measure();
            if (this.options.screenshots)
                this.screen.save(path.join(this.options.screenshots, `${name}-${mode}-${path.basename(target)}.png`));
            return {ms, megabytes: megabytesOf(home)};
        } finally {
            for (const pid of processesOf(home)) {
                try {
                    process.kill(Number(pid), 'SIGKILL');
                } catch {
                    // It ended since the listing.
                }
            }
            await this.until(() => this.screen.countPhotos() === 0, 50);
        }
    }

    stop() {
        this.windowManager.kill();
        this.screen.stop();
        fs.rmSync(this.scratch, {recursive: true, force: true});
    }
}
