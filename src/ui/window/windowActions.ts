// Binds the actions of the table to the window's parts.
import {unique} from '../../base/collections.js';
import {causeOf, isCancelled, UserError} from '../../base/errors.js';
import {_} from '../../base/i18n.js';
import {addActions, addShortcuts, type Handlers} from '../actions/actions.js';
import {showAbout, showShortcuts} from '../app/help.js';
import {showPreferences} from '../app/preferences.js';
import {chooseFolder} from '../dialogs/folderChooser.js';
import {otherAppHandlers} from '../places/otherApps.js';
import {MAX_COMPARED} from '../viewer/viewer.js';
import {viewerHandlers} from '../viewer/viewerPage.js';
import type {SheafWindow} from './window.js';

const SETTINGS_ACTIONS = [
    'auto-advance', 'include-subfolders', 'show-details', 'show-filmstrip', 'sort-order', 'sort-reversed', 'stacks',
];

function browsingHandlers(window: SheafWindow): Handlers {
    const {navigator, collection, services} = window;
    return {
        go: uri => navigator.go(uri),
        back: () => navigator.back(),
        forward: () => navigator.forward(),
        up: () => navigator.up(),
        reload() {
            services.thumbnails.forgetFailures();
            window.gridPage.grid.retryThumbnails();
            return navigator.reload();
        },
        async 'open-folder'() {
            const uri = await chooseFolder(window, _('Open Folder'), navigator.location);
            if (uri)
                await navigator.go(uri);
        },
        // From the viewer too, where what is typed next would otherwise rate the shot.
        'edit-location'() {
            window.showGrid();
            window.gridPage.header.pathBar.edit();
        },
        search() {
            window.showGrid();
            window.gridPage.header.toggleSearch();
        },
        'select-all': () => collection.selection.shots = collection.shots,
        sidebar: () => window.panels.toggleSidebar(),
    };
}

function compare(window: SheafWindow): void {
    const {targets, collection: {shots, selection}} = window;
    const [tile, ...others] = window.isInGrid ? selection.shots : window.viewerPage.viewer.shots;
    const best = tile && others.length === 0 ? window.stacking.bestOf(tile) : [];
    if (best.length > 1) {
        // A frame that is on show by itself stays among them.
        window.showViewer(unique([tile!, ...best]).slice(0, MAX_COMPARED));
        return;
    }
    if (targets.length > MAX_COMPARED)
        throw new UserError(_('Select two to four shots to compare'));
    // From one shot, or in the viewer, each press adds the next shot.
    const shown = window.isInGrid ? targets : window.viewerPage.viewer.shots;
    const next = window.isInGrid && targets.length > 1 ? undefined : shots[shots.indexOf(shown.at(-1)!) + 1];
    const compared = [...shown, ...next ? [next] : []].slice(0, MAX_COMPARED);
    if (compared.length < 2)
        throw new UserError(_('Select two to four shots to compare'));
    window.showViewer(compared);
}

function viewingHandlers(window: SheafWindow): Handlers {
    const viewer = () => window.viewerPage.viewer;
    return {
        view: () => window.showViewer(window.collection.selection.shots.slice(0, 1)),
        compare: () => compare(window),
        leave() {
            if (window.fullscreened)
                window.unfullscreen();
            else if (!window.isInGrid)
                window.showGrid();
            else if (!window.gridPage.header.closeSearch())
                window.collection.selection.model.unselect_all();
        },
        fullscreen: () => window.fullscreened ? window.unfullscreen() : window.fullscreen(),
        slideshow() {
            const first = window.targets[0] ?? window.collection.shots[0];
            const starts = first !== undefined && (window.isInGrid || !viewer().isSlideshow);
            if (starts)
                window.showViewer([first]);
            viewer().isSlideshow = starts;
            window.fullscreened = starts;
        },
        'zoom-in': () => window.page.zoom(1),
        'zoom-out': () => window.page.zoom(-1),
        'zoom-reset': () => window.page.zoom(0),
        'context-menu': () => window.page.showMenu(),
        ...viewerHandlers(window, viewer),
    };
}

export function addWindowActions(window: SheafWindow, handlers: Handlers): void {
    const {settings} = window.services;
    SETTINGS_ACTIONS.forEach(key => window.add_action(settings.create_action(key)));
    addActions(window, {
        ...handlers,
        ...browsingHandlers(window),
        ...viewingHandlers(window),
        ...otherAppHandlers(window),
        preferences: () => showPreferences(window, settings),
        shortcuts: () => showShortcuts(window),
        about: () => showAbout(window),
    }, error => {
        if (error instanceof Error && !(error instanceof UserError))
            logError(error);
        if (!isCancelled(error))
            window.toast(causeOf(error));
    });
    addShortcuts(window);
}
