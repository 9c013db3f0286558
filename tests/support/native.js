// Builds the C files in native/, which are preloaded into Sheaf and into GVfs's daemons.
import GLib from 'gi://GLib';

import {output} from './processes.js';

const PACKAGES = {faults: [], phone: ['gobject-2.0'], camera: ['gobject-2.0', 'libgphoto2']};

export async function preloadable(name) {
    const library = `${GLib.get_tmp_dir()}/${name}.so`;
    if (!GLib.file_test(library, GLib.FileTest.EXISTS)) {
        const flags = PACKAGES[name].length > 0 ? await output('pkg-config', '--cflags', '--libs', ...PACKAGES[name]) : '';
        const source = `${GLib.getenv('SHEAF_SPEC_SOURCES')}/support/native/${name}.c`;
        await output('gcc', '-shared', '-fPIC', source, '-o', library, ...flags.split(/\s+/).filter(Boolean));
    }
    return library;
}
