// Drives the real app from outside: keys and clicks through xdotool, and what it shows through AT-SPI.
import GdkPixbuf from 'gi://GdkPixbuf?version=2.0';
import GLib from 'gi://GLib';

import {extentsOf, Role, waitForTurn, widgetsOf} from './accessibility.js';
import {colourAt} from './fixtures.js';
import {output, sleep, start, until} from './processes.js';
import {useScratch} from './scratch.js';

const isNamed = name => name && !/^(Gtk|Adw|Sheaf[A-Z])/.test(name);
const SETTINGS_FILE = '.config/glib-2.0/settings/keyfile';
const REST_MS = 300;
/** GTK 4.24 says the first now and then on X11, and any program's menu makes GTK say the second under sway 1.7. */
const GTKS_OWN_WARNING =
    /\n.*(gdk_frame_timings_submitted\(\) called on submitted frame\.|Compositor doesn't support moving popups.*)\n/g;
const MAX_LOOKS = 20;

/** With newer keymaps, xdotool holds Alt down for a function key that is given by name. */
const withKeycode = key => key.replace(/F(\d+)$/, (_name, number) => Number(number) + (number > 10 ? 84 : 66));

export class App {
    constructor(scratch, words, env) {
        this.scratch = scratch;
        this.running = start([GLib.getenv('SHEAF'), ...words], {cwd: scratch.dir.path, env: {...scratch.env, ...env}});
    }

    /** Everything that is shown, as `{role, name, node}`, in order. Never half of one state and half of the next. */
    nodes() {
        for (let attempt = 0; attempt < MAX_LOOKS; attempt++) {
            const widgets = widgetsOf(this.running.pid);
            if (widgets)
                return widgets;
        }
        return [];
    }

    names() {
        return this.nodes().map(({name}) => name).filter(isNamed);
    }

    tiles() {
        return this.nodes().filter(({role}) => role === Role.TABLE_CELL).map(({name}) => name)
            .filter(name => !name.endsWith(', folder'));
    }

    #matches = (wanted, name) => typeof wanted === 'string' ? name === wanted : wanted.test(name);

    /** Waits for something with that accessible name, and returns it. */
    shows(wanted) {
        return until(
            () => this.nodes().find(({name}) => this.#matches(wanted, name)),
            () => `${wanted} among: ${this.names().join(' | ')}`,
        );
    }

    async showsMenu() {
        await until(() => this.nodes().some(({role}) => role === Role.MENU_ITEM));
        await sleep(REST_MS);
    }

    async stopsShowing(wanted) {
        await until(() => {
            const names = this.names();
            return names.length > 0 && !names.some(name => this.#matches(wanted, name));
        }, () => `no more ${wanted}`);
    }

    /** Waits until the tiles are those with these stems, in this order. */
    async showsShots(...stems) {
        await until(
            () => this.tiles().map(name => name.split(', ')[0]).join() === stems.join() &&
                (stems.length > 0 || this.names().length > 0),
            () => `tiles ${stems}, not ${this.tiles().join(' | ')}`,
        );
    }

    /** Waits until keys would go to the window with that title. */
    async focusOn(title) {
        await until(
            () =>
                output('xdotool', 'getwindowfocus', 'getwindowname').then(
                    name => this.#matches(title, name.trim()), () => false,
                ),
            () => `focus on ${title}`,
        );
        // The window learns of its focus a moment after the X server has given it.
        await sleep(150);
    }

    /** Answers a dialog that has `heading`, and waits for it to go. */
    async answer(heading, ...keys) {
        await this.shows(heading);
        await until(async () => (await output('xdotool', 'getwindowfocus').catch(() => this.id)).trim() !== this.id);
        await sleep(300);
        await this.press(...keys);
    }

    async backInWindow() {
        await until(async () => (await output('xdotool', 'getwindowfocus').catch(() => '')).trim() === this.id);
        await sleep(150);
    }

    press(...keys) {
        return output('xdotool', 'key', '--delay', '40', ...keys.map(withKeycode));
    }

    async type(text) {
        for (const part of text.split(/([\n\t])/).filter(Boolean))
            await (/^\s$/.test(part)
                ? this.press(part === '\n' ? 'Return' : 'Tab')
                : output('xdotool', 'type', '--delay', '20', '--', part));
    }

    selectedText() {
        return output('xclip', '-o', '-selection', 'primary').catch(() => '');
    }

    /** Runs one of the window's actions, as a menu item does. */
    activate(action, target) {
        return output(
            'gdbus',
            'call',
            '--session',
            '--dest',
            'io.github.sheaf_photos.Sheaf',
            '--object-path',
            '/io/github/sheaf_photos/Sheaf/window/1',
            '--method',
            'org.gtk.Actions.Activate',
            action,
            target === undefined ? '[]' : `[<${JSON.stringify(target)}>]`,
            '{}',
        );
    }

    /** The middle of something, from the corner of the window, once it is at rest: a toast slides in. */
    async middleOf(wanted) {
        const [x, y, width, height] = await until(async () => {
            const {node} = await this.shows(wanted);
            const extents = extentsOf(node);
            await sleep(REST_MS);
            return extents?.[2] > 0 && extents.join() === extentsOf(node)?.join() && extents;
        });
        const [left, top] = this.origin;
        return [x - left + width / 2, y - top + height / 2].map(Math.round);
    }

    /** Moves the pointer to each point, and passes on each string, such as `click 1`, to xdotool. */
    async pointer(...steps) {
        for (const step of steps) {
            await output(
                'xdotool',
                ...typeof step === 'string' ? step.split(' ') : ['mousemove', '--window', this.id, ...step.map(String)],
            );
            // A drag is a dialogue between the app and the X server, which a busy machine draws out.
            for (let turn = 0; turn < 3; turn++) {
                await sleep(40);
                waitForTurn(this.root);
            }
        }
    }

    async screenshot() {
        const path = `${this.scratch.base.path}/screen.png`;
        await output('import', '-window', this.id, '-define', 'png:compression-level=1', `PNG24:${path}`);
        return GdkPixbuf.Pixbuf.new_from_file(path);
    }

    /** Waits for a colour at a point given in fractions of the window, or on the thing with that name. */
    async showsColour(colour, where = [0.5, 0.45]) {
        await until(async () => {
            const screen = await this.screenshot();
            const point = Array.isArray(where)
                ? where
                : (await this.middleOf(where)).map((value, axis) => value / (axis ? screen.height : screen.width));
            return colourAt(screen, ...point) === colour;
        }, () => `${colour} at ${where}`);
    }

    /** Any word on standard error, a warning above all, fails the spec. */
    async quit() {
        if (this.ended)
            return;
        this.ended = true;
        this.running.process.send_signal(15);
        const timer = setTimeout(() => this.running.process.force_exit(), 20_000);
        const {status, err} = await this.running.done;
        clearTimeout(timer);
        expect([status, err.replace(GTKS_OWN_WARNING, '')]).toEqual([0, '']);
    }
}

/** In a `describe`: a scratch folder, and `open()` to start the app. It is closed after each spec. */
export function useApp() {
    const scratch = useScratch();
    scratch.settings = (...lines) =>
        scratch.home.write({[SETTINGS_FILE]: `[io/github/sheaf_photos/Sheaf]\n${lines.join('\n')}\n`});
    scratch.open = async (words = ['.'], env = {}) => {
        await output('xdotool', 'mousemove', '0', '0');
        const app = new App(scratch, words, env);
        scratch.onDone(() => app.quit());
        app.id = await until(async () => {
            const [id, pid] = await output('xdotool', 'getwindowfocus').then(
                async window => [window.trim(), await output('xdotool', 'getwindowpid', window.trim())],
            ).catch(() => []);
            return Number(pid) === app.running.pid && id;
        });
        await until(() => app.nodes().length > 5);
        app.root = await until(() => app.nodes()[0]?.node);
        // Newer GTK counts from inside the window's border, and gives the window itself a place before that.
        app.origin = await until(() => app.nodes().slice(1, 2).map(({node}) => extentsOf(node))[0]);
        await sleep(200);
        return app;
    };
    return scratch;
}
