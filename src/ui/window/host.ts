import type Gtk from 'gi://Gtk';

import type {Shot} from '../../filedata/shot.js';
import type {Services} from '../app/services.js';
import type {Collection} from '../model/collection.js';
import type {Navigator} from '../places/navigator.js';
import type {Layout} from './layout.js';
import type {StatusBar} from './statusBar.js';
import type {ToastButton} from './toasts.js';

/** What a controller may use of its window. */
export interface Host {
    readonly widget: Gtk.Window;
    readonly layout: Layout;
    readonly services: Services;
    readonly collection: Collection;
    readonly navigator: Navigator;
    readonly statusBar: StatusBar;
    /** What actions apply to: the selection, or the shot on screen in the viewer. */
    readonly targets: Shot[];
    toast(text: string, button?: ToastButton): void;
    /** "Undo Move of 3 Shots"; null where there is nothing to undo, or to redo. */
    labelOfStep(direction: 'undo' | 'redo'): Promise<string | null>;
    /** Leaves the viewer, if it is open. */
    showGrid(): void;
    /** Makes these the targets. */
    reveal(shots: Shot[]): void;
    /** Shows just this shot, or selects just its tile. */
    goTo(shot: Shot): void;
    /** The targets or, with none, the tile that has the focus ring, which this selects. */
    targetsOrFocused(): Shot[];
    /** Goes on to the next shot. */
    advance(): void;
}
