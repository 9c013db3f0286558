import Gio from 'gi://Gio';

import {bundledPath} from '../base/config.js';
import {_} from '../base/i18n.js';
import {fileFor, isLocal, spellingsOf, uriOfPath} from '../filedata/locations.js';
import {DecoderPool} from '../images/decoderPool.js';

function hasLibraries(): boolean {
    try {
        return Boolean((imports.gi as unknown as {Adw: object}).Adw);
    } catch {
        return false;
    }
}

function locationOf(text: string): string {
    const spellings = spellingsOf(text, uriOfPath('.'));
    return spellings.find(uri => isLocal(uri) && fileFor(uri).query_exists(null)) ?? spellings.at(-1)!;
}

/** Loads the toolkit, and returns the function that runs the application. */
export async function prepare(words: string[]): Promise<() => number> {
    // First, so that it starts on another core while GTK loads.
    const pool = new DecoderPool();
    pool.warmUp(1);
    if (!hasLibraries()) {
        printerr(`sheaf: ${_('GTK 4 or libadwaita is missing. On Debian or Ubuntu, install: %s', SHEAF_PACKAGES)}`);
        pool.close();
        return () => 1;
    }
    Gio.Resource.load(bundledPath('sheaf.gresource'))._register();
    const {runApplication} = await import('./application.js');
    return () => runApplication(pool, (words[0] === '--' ? words.slice(1) : words).map(locationOf));
}
