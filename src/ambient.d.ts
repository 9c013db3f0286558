import '@girs/gjs';
import '@girs/gjs/dom';
import '@girs/adw-1';
import '@girs/gdkpixbuf-2.0';
import '@girs/gio-2.0';
import '@girs/glib-2.0';
import '@girs/gtk-4.0';
