import Gio from 'gi://Gio';

import {bundledPath} from '../../base/config.js';
import {MissingLibrary, UserError} from '../../base/errors.js';
import {resolveLocation} from '../../filedata/locations.js';
import {DecoderPool} from '../../images/decoderPool.js';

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
    try {
        if (!hasLibraries())
            throw new MissingLibrary('GTK 4 / libadwaita');
        Gio.Resource.load(bundledPath('sheaf.gresource'))._register();
        const {prepareApplication} = await import('./application.js');
        const locations = words.slice(words[0] === '--' ? 1 : 0);
        return await prepareApplication(pool, await Promise.all(locations.map(text => resolveLocation(text))));
    } catch (error) {
        pool.close();
        if (!(error instanceof UserError))
            throw error;
        printerr(`sheaf: ${error.message}`);
        return () => 1;
    }
}
