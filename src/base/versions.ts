// Every typelib version is pinned here. Pinning loads nothing, so commands still never load Gtk.
Object.assign(imports.gi.versions, {Adw: '1', Gdk: '4.0', GdkPixbuf: '2.0', Gsk: '4.0', Gtk: '4.0', Vips: '8.0'});

/** Two names for one API, the newer first. */
export const GEXIV2_VERSIONS = ['0.16', '0.10'];
