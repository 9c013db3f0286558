import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {_} from './i18n.js';

/** A failure whose message is written for the user. */
export class UserError extends Error {}

/** Something that Sheaf needs is not installed. */
export class MissingLibrary extends UserError {
    constructor(name: string) {
        super(_('%s is missing. On Debian or Ubuntu, install: %s', name, SHEAF_PACKAGES));
    }
}

export function isIoError(error: unknown, ...codes: number[]): boolean {
    return error instanceof GLib.Error && codes.some(code => error.matches(Gio.io_error_quark(), code));
}

export const isCancelled = (error: unknown) => isIoError(error, Gio.IOErrorEnum.CANCELLED);

export const isMissing = (error: unknown) =>
    isIoError(error, Gio.IOErrorEnum.NOT_FOUND, Gio.IOErrorEnum.NOT_DIRECTORY);

/** Why something failed, without the file name that GIO's own messages repeat. */
export function causeOf(error: unknown): string {
    const causes: [number, string][] = [
        [Gio.IOErrorEnum.NOT_FOUND, _('it does not exist')],
        [Gio.IOErrorEnum.NOT_DIRECTORY, _('it is not a folder')],
        [Gio.IOErrorEnum.EXISTS, _('the name is taken')],
        [Gio.IOErrorEnum.PERMISSION_DENIED, _('permission was denied')],
        [Gio.IOErrorEnum.READ_ONLY, _('the disk is read-only')],
        [Gio.IOErrorEnum.NO_SPACE, _('the disk is full')],
        [Gio.IOErrorEnum.NOT_MOUNTED, _('the location is not connected')],
    ];
    return causes.find(([code]) => isIoError(error, code))?.[1] ??
        (error instanceof Error || error instanceof GLib.Error ? error.message : String(error));
}

export function logUnlessCancelled(error: unknown): void {
    if (!isCancelled(error))
        logError(error as Error);
}

/** The result, or null where the file does not exist. */
export async function unlessMissing<T>(attempt: Promise<T>): Promise<T | null> {
    try {
        return await attempt;
    } catch (error) {
        if (isMissing(error))
            return null;
        throw error;
    }
}
