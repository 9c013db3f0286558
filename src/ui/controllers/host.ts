import type Gtk from 'gi://Gtk';

import type {Plan} from '../../changes/plan.js';
import {childUri} from '../../filedata/locations.js';
import {placeOf} from '../../filedata/lookup.js';
import type {Shot} from '../../filedata/shot.js';
import type {Collection} from '../model/collection.js';
import type {Navigator} from '../places/navigator.js';
import type {Services} from '../services.js';
import type {StatusBar} from '../statusBar.js';

/** What a controller may use of its window. */
export interface Host {
    readonly widget: Gtk.Window;
    readonly services: Services;
    readonly collection: Collection;
    readonly navigator: Navigator;
    readonly statusBar: StatusBar;
    /** What actions apply to: the selection, or the shot on screen in the viewer. */
    readonly targets: Shot[];
    /** With `onUndo`, the toast has an Undo button. */
    toast(text: string, onUndo?: () => void): void;
    /** Makes these the targets. */
    reveal(shots: Shot[]): void;
    /** Goes on to the next shot. */
    advance(): void;
}

export const primaryUris = (shots: Shot[]) => shots.map(shot => shot.primary.uri);

/** Selects the shots that a plan has brought into view, or given new names. */
export async function revealArrivals(host: Host, {shots}: Plan): Promise<void> {
    const folders = new Map(host.collection.source?.folders.map(folder => [childUri(folder.uri, ''), folder]));
    const arrived = shots.flatMap(({files}) => {
        const {folder, name} = placeOf(files[0]!.to ?? '');
        return folders.get(folder)?.files.get(name)?.shot ?? [];
    });
    await host.collection.takeIn(arrived);
    if (arrived.length > 0)
        host.reveal(arrived);
}
