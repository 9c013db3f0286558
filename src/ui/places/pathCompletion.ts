import Gdk from 'gi://Gdk';
import Gio from 'gi://Gio';
import Gtk from 'gi://Gtk';

import {idle} from '../../base/async.js';
import {isUtf8} from '../../base/names.js';
import {subfolderNames} from '../../filedata/glance.js';
import {resolveLocation} from '../../filedata/locations.js';

/** What all the names that start with `start` go on with; a slash follows where there is only one. */
export function continuationOf(start: string, names: string[]): string {
    const [first, ...others] = names.filter(name =>
        name.startsWith(start) && isUtf8(name) && (start !== '' || !name.startsWith('.')));
    const shared = [...first?.slice(start.length) ?? ''];
    while (others.some(name => !name.startsWith(start + shared.join(''))))
        shared.pop();
    return shared.join('') + (first !== undefined && others.length === 0 ? '/' : '');
}

/** Suggests the rest of a folder's name as selected text, which typing replaces and Tab accepts. */
export function addPathCompletion(entry: Gtk.Entry, base: () => string): void {
    let listing = {
        text: null as string | null, names: Promise.resolve<string[]>([]), cancellable: new Gio.Cancellable(),
    };

    let suggestion = {text: '', start: -1};

    /** On X11, late word of an earlier change to the primary selection can unselect it. */
    function reselectSuggestion(): void {
        if (entry.text === suggestion.text && entry.get_position() === suggestion.start)
            entry.select_region(suggestion.start, -1);
    }

    async function complete(accepts: boolean): Promise<void> {
        const {text} = entry;
        const cut = text.lastIndexOf('/') + 1;
        // Half an address names no folder, and asking for it could reach some other server.
        if (/^[a-z][\w+.-]*:\/{0,2}[^/]*$/i.test(text) || (cut === text.length && !accepts))
            return;
        if (listing.text !== text.slice(0, cut)) {
            listing.cancellable.cancel();
            const cancellable = new Gio.Cancellable();
            const names = resolveLocation(text.slice(0, cut) || '.', base())
                .then(uri => subfolderNames(uri, cancellable));
            listing = {text: text.slice(0, cut), names: names.catch(() => []), cancellable};
        }
        const rest = continuationOf(text.slice(cut), await listing.names);
        if (rest === '' || entry.text !== text || entry.get_position() !== [...text].length)
            return;
        suggestion = {text: text + rest, start: accepts ? -1 : [...text].length};
        entry.text = suggestion.text;
        entry.select_region(suggestion.start, -1);
    }

    // By keys, and not by changes, so that deleting does not bring the suggestion back.
    const keys = new Gtk.EventControllerKey({propagation_phase: Gtk.PropagationPhase.CAPTURE});
    keys.connect('key-pressed', (_controller, key, _code, state) => {
        const isTyped = Gdk.keyval_to_unicode(key) >= 0x20 && key !== Gdk.KEY_Delete &&
            !(state & Gdk.ModifierType.CONTROL_MASK);
        if (isTyped || key === Gdk.KEY_Tab)
            reselectSuggestion();
        if (key === Gdk.KEY_Tab && entry.get_selection_bounds()[0])
            entry.set_position(-1);
        else if (key === Gdk.KEY_Tab)
            void complete(true);
        else if (isTyped)
            void idle().then(() => complete(false));
        return key === Gdk.KEY_Tab;
    });
    entry.add_controller(keys);
    entry.connect('unmap', () => listing.text = null);
}
