import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

export const APP_ID = 'io.github.sheaf_photos.Sheaf';
export const RESOURCE_PATH = '/io/github/sheaf_photos/Sheaf';
export const VERSION = SHEAF_VERSION;

const APPARMOR_PROFILE = '/etc/apparmor.d/sheaf-decoder';

export const isSandboxed = () => GLib.getenv('FLATPAK_ID') !== null;

/** A file beside the bundles. Every layout (build folder, prefix, npm, Flatpak) keeps them together. */
export function bundledPath(name: string): string {
    return GLib.build_filenamev([Gio.File.new_for_uri(import.meta.url).get_parent()!.get_path()!, name]);
}

/** The command that starts one of Sheaf's own child processes. */
export function childCommand(role: 'decoder' | 'performer'): string[] {
    // AppArmor attaches to the decoder's own launcher. That costs 5 ms, so it is used only with the profile.
    const launcher = bundledPath('sheaf-decoder');
    if (role === 'decoder' && GLib.file_test(APPARMOR_PROFILE, GLib.FileTest.EXISTS) &&
        GLib.file_test(launcher, GLib.FileTest.IS_EXECUTABLE))
        return [launcher];
    return ['gjs', '-m', bundledPath(`${role}.js`)];
}
