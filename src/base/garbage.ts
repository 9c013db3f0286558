import System from 'system';

/**
 * GJS does not know how much memory a pixbuf or `GLib.Bytes` holds, so it frees them far too late.
 * Returns a function that counts such bytes as they are dropped, and collects past `limit`.
 */
export function garbageCounter(limit: number, collect = () => System.gc()): (bytes: number) => void {
    let dropped = 0;
    return bytes => {
        dropped += bytes;
        if (dropped >= limit) {
            dropped = 0;
            collect();
        }
    };
}
