// When its heap passes a threshold, SpiderMonkey collects in slices, and GJS drops every callback that
// arrives between the last of them: a promise then never settles. Slices cannot be turned off, so the heap
// is collected in one go shortly before each threshold, or as soon as slices are seen to have begun.
import GLib from 'gi://GLib';
import System from 'system';

/** Shorter than a slice, so that no wait begins unchecked after one. */
const CHECK_INTERVAL_MS = 5;
/** Of the way from what the last collection left to the threshold. */
const HEADROOM_USED = 0.8;
/** Slices start this far before the stated threshold for memory outside the heap. */
const EAGERNESS = 0.85;

interface Heap {
    majorGCCount: number;
    sliceCount: number;
    zone: {gcBytes: number; gcAllocTrigger: number; mallocBytes: number; mallocTriggerBytes: number};
}

// The heap is the process's, so this state is too.
let reportPath: string | undefined;
let afterLastCollection: Heap | null = null;
let lastCheck = 0;

/** GJS tells these figures only to a file. Null where that fails, as on a full disk. */
function readHeap(): Heap | null {
    try {
        if (!reportPath) {
            const [fd, name] = GLib.file_open_tmp(null);
            GLib.unlink(name);
            reportPath = `/proc/self/fd/${fd}`;
        }
        GLib.IOChannel.new_file(reportPath, 'w').shutdown(false);
        System.dumpMemoryInfo(reportPath);
        const report = new TextDecoder().decode(GLib.file_get_contents(reportPath)[1]);
        return JSON.parse(report.slice(report.indexOf('{'), report.lastIndexOf('}') + 1)) as Heap;
    } catch {
        return null;
    }
}

const isNear = (bytes: number, start: number, threshold: number) =>
    bytes >= threshold || (bytes > start && bytes - start > (threshold - start) * HEADROOM_USED);

function needsCollecting({zone, sliceCount, majorGCCount}: Heap, base: Heap): boolean {
    return sliceCount - base.sliceCount > majorGCCount - base.majorGCCount ||
        isNear(zone.gcBytes, base.zone.gcBytes, zone.gcAllocTrigger) ||
        isNear(zone.mallocBytes, base.zone.mallocBytes, zone.mallocTriggerBytes * EAGERNESS);
}

/** Call before waiting for any callback. Nearly always, it only looks at the clock. */
export function guardHeap(): void {
    if (Math.abs(Date.now() - lastCheck) < CHECK_INTERVAL_MS)
        return;
    const heap = readHeap();
    if (heap) {
        const base = afterLastCollection ??= heap;
        if (needsCollecting(heap, base)) {
            System.gc();
            afterLastCollection = readHeap();
        } else if (heap.majorGCCount !== base.majorGCCount) {
            afterLastCollection = heap;
        }
    }
    lastCheck = Date.now();
}
