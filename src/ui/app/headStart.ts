import Gdk from 'gi://Gdk';

import {Timer} from '../../base/async.js';
import {isDistant} from '../../filedata/places.js';
import {comparatorFor} from '../../filedata/sort.js';
import type {Services} from './services.js';

const SCREENFUL = 48;
/** A folder that takes longer to list goes on beside the window. */
const PATIENCE_MS = 60;
const MAX_SHOTS = 1000;

/**
 * Lists the first folder and sends for its first thumbnails, which a decoder then reads while the
 * window is being built. Returns the function to call once the window holds the folder itself.
 */
export async function headStart({context, settings, thumbnails}: Services, uri: string): Promise<() => void> {
    if (isDistant(uri) || settings.get_string('sort-order') !== 'name')
        return () => {};
    const folder = context.acquire(uri);
    const isListed = await new Promise<boolean>(resolve => {
        const patience = new Timer(() => resolve(false));
        patience.schedule(PATIENCE_MS);
        void folder.loaded.then(() => resolve(true)).then(() => patience.cancel());
    });
    if (isListed && folder.shots.size <= MAX_SHOTS) {
        const monitor = Gdk.Display.get_default()!.get_monitors().get_item(0) as Gdk.Monitor | null;
        const shots = [...folder.shots].sort(comparatorFor(null, settings.get_boolean('sort-reversed')));
        thumbnails.preload(shots.slice(0, SCREENFUL), settings.get_int('thumbnail-size') * (monitor?.scale_factor ?? 1));
    }
    return () => context.release(folder);
}
