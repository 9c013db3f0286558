import Adw from 'gi://Adw';
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';
import GObject from 'gi://GObject';
import Gtk from 'gi://Gtk';

import {groupBy} from '../../base/collections.js';
import {APP_ID, RESOURCE_PATH} from '../../base/config.js';
import {UserError} from '../../base/errors.js';
import {_} from '../../base/i18n.js';
import {cancelOnSignals} from '../../base/signals.js';
import {nameOf, parentUri} from '../../filedata/locations.js';
import type {DecoderPool} from '../../images/decoderPool.js';
import {addActions} from '../actions/actions.js';
import {lastFolder} from '../places/placeList.js';
import {SheafWindow} from '../window/window.js';
import {headStart} from './headStart.js';
import {Services} from './services.js';

class Application extends Adw.Application {
    static {
        GObject.registerClass({GTypeName: 'SheafApplication'}, this);
    }

    constructor(private readonly _services: Services, private _endHeadStart: () => void) {
        super({application_id: APP_ID, flags: Gio.ApplicationFlags.HANDLES_OPEN, resource_base_path: RESOURCE_PATH});
    }

    vfunc_startup(): void {
        super.vfunc_startup();
        GLib.set_application_name(_('Sheaf'));
        Gtk.Window.set_default_icon_name(APP_ID);
        addActions(this, {
            'new-window': () =>
                this._openWindow((this.active_window as SheafWindow | null)?.navigator.location ?? null),
            'open-window': uri => this._openWindow(uri),
            quit: () => this.get_windows().forEach(window => window.close()),
        });
        // At logout, too, ratings must reach the disk first.
        const stopping = new Gio.Cancellable();
        stopping.connect(() =>
            this.get_windows().forEach(window =>
                window instanceof SheafWindow ? void window.stopAndClose() : window.close(),
            ),
        );
        cancelOnSignals(stopping);
    }

    vfunc_activate(): void {
        this._openWindow(null);
    }

    vfunc_open(files: Gio.File[]): void {
        // Photos chosen together in Files are neighbours: one window shows them all.
        const {naming} = this._services.context;
        const windowFor = (uri: string) => naming.roleOf(nameOf(uri)) ? parentUri(uri) : uri;
        for (const [first] of groupBy(files.map(file => file.get_uri()), windowFor).values())
            this._openWindow(first!);
    }

    private _openWindow(uri: string | null): void {
        void new SheafWindow(this, this._services).start(uri ?? lastFolder(this._services.settings))
            .then(this._endHeadStart);
        this._endHeadStart = () => {};
    }
}

/**
 * GTK loads the OpenGL drivers even when it has been told to draw without them, which takes longer
 * than the rest of its start.
 */
function openDisplay(): boolean {
    const [name, value] = Gtk.get_minor_version() < 16 ? ['GDK_DEBUG', 'gl-disable'] : ['GDK_DISABLE', 'gl'];
    const skipsGl = GLib.getenv('GSK_RENDERER') === 'cairo' && GLib.getenv(name) === null;
    if (skipsGl)
        GLib.setenv(name, value, false);
    const opened = Gtk.init_check();
    // Programs that Sheaf opens files in must not inherit it.
    if (skipsGl)
        GLib.unsetenv(name);
    return opened;
}

/** Returns the function that runs the application. */
export async function prepareApplication(pool: DecoderPool, uris: string[]): Promise<() => number> {
    if (!openDisplay())
        throw new UserError(_('There is no display to open a window on. See “sheaf --help” for the commands that need none'));
    const services = new Services(pool);
    const endHeadStart = await headStart(services, uris[0] ?? lastFolder(services.settings));
    return () => {
        try {
            return new Application(services, endHeadStart).run(['sheaf', ...uris]);
        } finally {
            pool.close();
            Gio.Settings.sync();
        }
    };
}
