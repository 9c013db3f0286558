import Gio from 'gi://Gio';
import GLib from 'gi://GLib';
import Gtk from 'gi://Gtk';

import {causeOf} from '../../base/errors.js';
import type {Shot} from '../../filedata/shot.js';
import type {Handlers} from '../actions/actions.js';
import {ContextMenu} from '../actions/contextMenu.js';
import {openInDefaultApp} from '../places/otherApps.js';
import type {Host} from '../window/host.js';
import {menuForTargets, type Page} from '../window/page.js';
import {MAX_COMPARED} from './comparison.js';
import {FullscreenControls} from './fullscreenControls.js';
import {Viewer} from './viewer.js';
import {ViewerHeader} from './viewerHeader.js';

const AID_ACTIONS = {
    'show-clipping': 'showsClipping', 'show-peaking': 'showsPeaking', 'show-focus-point': 'showsFocusPoint',
} as const;

/** The viewer with its header, as a page of the window. */
export class ViewerPage implements Page {
    readonly viewer: Viewer;
    readonly header: ViewerHeader;
    readonly content = new Gtk.Overlay();

    private readonly _menu: ContextMenu;
    private readonly _controls = new FullscreenControls(this.content);
    private readonly _disconnect: (() => void)[];

    constructor(private readonly _host: Host) {
        const {services, collection, layout, widget} = _host;
        this.viewer = new Viewer(services, collection, layout);
        this.content.child = this.viewer.widget;
        this.header = new ViewerHeader(layout, () => menuForTargets(_host, true));
        this._menu = new ContextMenu(this.viewer.widget);
        this.viewer.menuRequested.connect((origin, x, y) => this.showMenu(origin, x, y));
        this._addAidActions();
        this.viewer.changed.connect(() => {
            this.header.update(this.viewer, collection);
            this._showFilmstrip();
        });
        const handler = widget.connect('notify::fullscreened', () => this._followFullscreen());
        this._disconnect = [
            () => widget.disconnect(handler),
            layout.watch('narrow', () => this.header.update(this.viewer, collection)),
            services.watchSettings(['show-filmstrip'], () => this._showFilmstrip()),
        ];
        this._followFullscreen();
    }

    get targets(): Shot[] {
        return this.viewer.shot ? [this.viewer.shot] : [];
    }

    get hasTargets(): boolean {
        return this.viewer.shot !== null;
    }

    focus(): void {
        this.viewer.focus();
    }

    reveal([shot]: Shot[]): void {
        const [{viewer}, {shots}] = [this, this._host.collection];
        if (!shot || viewer.shots.includes(shot) || !shots.includes(shot))
            return;
        // A shot that an undo brings back rejoins the comparison.
        const beside = viewer.isComparing && viewer.shots.length < MAX_COMPARED ? viewer.shots : [];
        const shown = [...beside, shot].sort((a, b) => shots.indexOf(a) - shots.indexOf(b));
        viewer.open(shown, shown.indexOf(shot));
    }

    advance(): void {
        this.viewer.advance();
    }

    zoom(direction: number): void {
        if (direction === 0)
            this.viewer.zoom.fit();
        else
            this.viewer.zoomBy(direction);
    }

    showMenu(origin: Gtk.Widget = this.content, x = origin.get_width() / 2, y = origin.get_height() / 3): void {
        this._menu.popUp(menuForTargets(this._host, true), origin, x, y);
    }

    close(): void {
        this._disconnect.forEach(each => each());
        this._menu.close();
        this._controls.close();
        this.viewer.close();
    }

    private _followFullscreen(): void {
        const {fullscreened} = this._host.widget;
        this.header.visible = !fullscreened;
        this._controls.isFullscreen = fullscreened;
        this._showFilmstrip();
        if (!fullscreened && this.viewer.isSlideshow)
            this.viewer.isSlideshow = false;
    }

    private _showFilmstrip(): void {
        const {services, widget} = this._host;
        this.viewer.filmstrip.widget.visible =
            services.settings.get_boolean('show-filmstrip') && !this.viewer.isComparing && !widget.fullscreened;
    }

    private _addAidActions(): void {
        for (const [name, aid] of Object.entries(AID_ACTIONS)) {
            const action = Gio.SimpleAction.new_stateful(name, null, GLib.Variant.new_boolean(false));
            action.connect('notify::state', () => this.viewer.setAid(aid, action.state.get_boolean()));
            this.content.connect('map', () => action.set_enabled(true));
            this.content.connect('unmap', () => action.set_enabled(false));
            (this._host.widget as Gtk.ApplicationWindow).add_action(action);
        }
    }
}

/** `viewer` is asked only when one of these runs, and they are enabled only while it shows. */
export function viewerHandlers(host: Host, viewer: () => Viewer): Handlers {
    const forwards = () => host.widget.get_direction() === Gtk.TextDirection.RTL ? -1 : 1;
    return {
        next: () => viewer().step(forwards()),
        previous: () => viewer().step(-forwards()),
        step: count => viewer().step(Number(count)),
        first: () => viewer().step(-Infinity),
        last: () => viewer().step(Infinity),
        'actual-size': () => viewer().toggleActualSize(),
        pan: direction => viewer().pan(direction),
        'next-member': () => viewer().showNextMember(),
        drop: () => viewer().dropActive(),
        play: () => viewer().play(file => {
            try {
                openInDefaultApp(host.widget, file.uri);
            } catch (error) {
                host.toast(causeOf(error));
            }
        }),
    };
}
