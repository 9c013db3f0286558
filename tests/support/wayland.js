// Drives the real app under a headless sway: keys through wtype, pictures through grim, and windows through swaymsg.
import GdkPixbuf from 'gi://GdkPixbuf?version=2.0';
import GLib from 'gi://GLib';

import {App} from './app.js';
import {isRoot, output, run, sleep, start, until} from './processes.js';
import {useScratch} from './scratch.js';

/** In logical pixels, at any scale. */
export const SCREEN = {width: 1280, height: 800};
const NOBODY = '65534';
/** GTK must have read a new keyboard's map before its first key. */
const KEYMAP_MS = '150';

class Compositor {
    constructor(scratch) {
        this.scratch = scratch;
        this.folder = scratch.base.sub('sway');
    }

    async start(scale) {
        const {folder, scratch} = this;
        folder.write({config: [
            `output * mode ${SCREEN.width * scale}x${SCREEN.height * scale} scale ${scale}`,
            'for_window [all] floating enable, border csd',
            'xwayland disable',
            'swaybg_command -',
        ].join('\n')});
        await output('chmod', '700', folder.path);
        // Sway will not run as root.
        if (isRoot)
            await output('chown', NOBODY, folder.path);
        const asUser = isRoot ? ['setpriv', '--reuid', NOBODY, '--regid', NOBODY, '--clear-groups'] : [];
        this.keep(start([...asUser, 'sway', '--config', `${folder.path}/config`], {env: {
            HOME: folder.path,
            XDG_RUNTIME_DIR: folder.path,
            DBUS_SESSION_BUS_ADDRESS: null,
            WLR_BACKENDS: 'headless',
            WLR_RENDERER: 'pixman',
            WLR_LIBINPUT_NO_DEVICES: '1',
        }}));
        const socket = async pattern => `${folder.path}/${await until(() => folder.names().find(name => pattern.test(name)))}`;
        this.env = {WAYLAND_DISPLAY: await socket(/^wayland-\d+$/), SWAYSOCK: await socket(/^sway-ipc/)};
        Object.assign(scratch.env, this.env, {GDK_BACKEND: 'wayland'});
        // With no keyboard at all, a window loses the focus between one wtype and the next.
        this.keep(this.client(['wtype', '-s', '900000']));
        await until(async () => (await this.ask('get_inputs')).length > 0);
    }

    /** Ends a process with the spec. */
    keep({process, done}) {
        this.scratch.onDone(() => {
            process.force_exit();
            return done;
        });
    }

    client(words, input = null) {
        return start(words, {env: this.env, input});
    }

    output(...words) {
        return output('env', ...Object.entries(this.env).map(pair => pair.join('=')), ...words);
    }

    async ask(what) {
        return JSON.parse(await this.output('swaymsg', '--raw', '--type', what));
    }

    /** The window that keys go to, as sway describes it. */
    async focused() {
        const within = node => [node, ...[...node.nodes, ...node.floating_nodes].flatMap(within)];
        return within(await this.ask('get_tree')).find(node => node.focused && node.pid);
    }

    async paste(type) {
        return (await run(['wl-paste', '--no-newline', '--type', type], {env: this.env})).out;
    }

    async copy(type, text) {
        this.keep(this.client(['wl-copy', '--foreground', '--type', type], text));
        await until(async () => await this.paste(type) === text);
    }
}

class WaylandApp extends App {
    constructor(scratch, words) {
        super(scratch, words, {});
        this.sway = scratch.sway;
    }

    async #focusWhere(test, what) {
        await until(async () => {
            const window = await this.sway.focused();
            return window && test(window);
        }, () => `focus on ${what}`);
        await sleep(200);
    }

    focusOn(title) {
        return this.#focusWhere(({name}) => name === title, title);
    }

    backInWindow() {
        return this.#focusWhere(({id}) => id === this.id, 'the window');
    }

    /** Keys are written as for xdotool, such as `ctrl+z`. */
    press(...keys) {
        return this.sway.output('wtype', '-s', KEYMAP_MS, ...keys.flatMap(key => {
            const [name, ...modifiers] = key.split('+').reverse();
            const each = option => modifiers.flatMap(modifier => [option, modifier]);
            return [...each('-M'), '-k', name, ...each('-m'), '-s', '60'];
        }));
    }

    type(text) {
        return this.sway.output('wtype', '-s', KEYMAP_MS, '-d', '20', '--', text);
    }

    /** The whole screen, in its own pixels. */
    async screenshot(path = `${this.scratch.base.path}/screen.png`) {
        await this.sway.output('grim', '-l', '1', path);
        return GdkPixbuf.Pixbuf.new_from_file(path);
    }

    /** Leaves a picture to look at, where SHEAF_SCREENSHOTS names a folder. */
    async keepScreenshot(name) {
        const folder = GLib.getenv('SHEAF_SCREENSHOTS');
        if (folder)
            await sleep(500).then(() => this.screenshot(`${folder}/${name}.png`));
    }
}

/** In a `describe`: a scratch folder, a compositor at `scale` as `sway`, and `open()` to start the app in it. */
export function useWaylandApp(scale) {
    const scratch = useScratch();
    beforeEach(() => {
        scratch.sway = new Compositor(scratch);
        return scratch.sway.start(scale);
    });
    scratch.open = async (words = ['.']) => {
        const app = new WaylandApp(scratch, words);
        scratch.onDone(() => app.quit());
        ({id: app.id} = await until(() => scratch.sway.focused()));
        await until(() => app.nodes().length > 5);
        await app.backInWindow();
        return app;
    };
    return scratch;
}
