import GLib from 'gi://GLib';

/** Where journals, the history and other records of the user's are kept. */
export const defaultStateFolder = () => GLib.build_filenamev([GLib.get_user_state_dir(), 'sheaf']);
