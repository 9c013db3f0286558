import Gio from 'gi://Gio';

import {bundledPath} from '../base/config.js';
import {MissingLibrary} from '../base/errors.js';
import {resolveLocation} from '../filedata/locations.js';
import {DecoderPool} from '../images/decoderPool.js';

function hasLibraries(): boolean {
    try {
        return Boolean((imports.gi as unknown as {Adw: object}).Adw);
    } catch {
        return false;
    }
}

/** Loads the toolkit, and returns the function that runs the application. */
export async function prepare(words: string[]): Promise<() => number> {
    // First, so that it starts on another core while GTK loads.
    const pool = new DecoderPool();
    pool.warmUp();
    if (!hasLibraries()) {
        printerr(`sheaf: ${new MissingLibrary('GTK 4 / libadwaita').message}`);
        pool.close();
        return () => 1;
    }
    Gio.Resource.load(bundledPath('sheaf.gresource'))._register();
    const {runApplication} = await import('./application.js');
    const uris = await Promise.all(words.slice(words[0] === '--' ? 1 : 0).map(text => resolveLocation(text)));
    return () => runApplication(pool, uris);
}
