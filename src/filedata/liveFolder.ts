import Gio from 'gi://Gio';

import {Signal, Timer} from '../base/async.js';
import {isCancelled} from '../base/errors.js';
import {Folder} from './folder.js';
import {childUri, fileFor, nameOf} from './locations.js';
import type {Naming} from './naming.js';
import {learnPlace} from './places.js';
import {isCompanionFolder} from './rules.js';

const COALESCE_MS = 60;
const POLL_MS = 3000;
/** A poll waits this many times as long as the last listing took, so slow servers are spared. */
const POLL_BACKOFF = 10;
/** Asking for one file costs about as much as listing this many. */
const QUERY_COST = 8;

/** The folder as its parent sees it: its own monitor is not told of its deletion while a shell stands in it. */
const SELF = '.';

const Event = Gio.FileMonitorEvent;

/** A folder that follows the disk, by monitor where there is one and by polling elsewhere. */
export class LiveFolder extends Folder {
    /** Emitted when `error` changes. */
    readonly errorChanged = new Signal();
    /** Settles after the first listing, whether or not that failed. */
    readonly loaded: Promise<void>;
    error: unknown = null;

    private readonly _cancellable = new Gio.Cancellable();
    private readonly _monitors = new Map<string, Gio.FileMonitor>();
    private readonly _timer = new Timer(() => void this.catchUp());
    private readonly _poll = new Timer(() => void this.reload());
    private _queue: Promise<void>;
    private _staleNames = new Set<string>();
    private _renames = new Map<string, string>();
    private readonly _writing = new Map<string, boolean>();
    private _allStale = false;
    private _notifies = false;
    private _lacksMonitor = false;
    private _floods = 0;

    constructor(uri: string, naming: Naming) {
        super(uri, naming);
        this.subfoldersChanged.connect(() => this._updateMonitors());
        // Monitors come before the listing, so that nothing falls between the two. On a server they report
        // at most our own changes, and asking for one blocks.
        this._queue = learnPlace(uri).then(({notifies}) => {
            this._notifies = notifies;
            this._updateMonitors();
        });
        this.loaded = this.reload();
    }

    get monitorCount(): number {
        return this._monitors.size;
    }

    /** Reads the whole folder again. */
    reload(): Promise<void> {
        this._allStale = true;
        return this.catchUp();
    }

    /** Reads `names` and whatever the monitor has reported, without the usual delay. */
    catchUp(names: string[] = []): Promise<void> {
        for (const name of names)
            this._staleNames.add(name);
        this._queue = this._queue.then(() => this._read());
        return this._queue;
    }

    /** Polls in place of monitoring, while thousands of files change. Returns the function that ends this. */
    expectFlood(): () => void {
        this._floods++;
        this._updateMonitors();
        this._poll.schedule(POLL_MS);
        return () => {
            this._floods--;
            this._updateMonitors();
            void this.reload();
        };
    }

    close(): void {
        this._cancellable.cancel();
        this._timer.cancel();
        this._poll.cancel();
        this._updateMonitors();
    }

    private async _read(): Promise<void> {
        const [names, renames, started] = [[...this._staleNames], this._renames, Date.now()];
        const all = this._allStale || this.error !== null || names.some(isCompanionFolder) ||
            names.length > Math.max(100, this.files.size / QUERY_COST);
        this._staleNames = new Set();
        this._renames = new Map();
        this._allStale = false;
        let error: unknown = null;
        try {
            await (all ? this.list(this._cancellable) : this.update(names, renames, this._cancellable));
        } catch (failure) {
            error = failure;
        }
        if (isCancelled(error) || this._cancellable.is_cancelled())
            return;

        for (const [name, writing] of this._writing) {
            if (this._staleNames.has(name))
                continue;
            this.setSettled(name, !writing);
            this._writing.delete(name);
        }
        if (error || this.error) {
            this.error = error;
            this.errorChanged.emit();
        }
        if (!this._notifies || this._lacksMonitor || this._floods > 0 || error)
            this._poll.schedule(Math.max(POLL_MS, (Date.now() - started) * POLL_BACKOFF));
    }

    private _updateMonitors(): void {
        const open = this._notifies && this._floods === 0 && !this._cancellable.is_cancelled();
        const paths = open ? [SELF, '', ...[...this.subfolders.keys()].filter(isCompanionFolder)] : [];
        for (const [path, monitor] of this._monitors) {
            if (!paths.includes(path)) {
                monitor.cancel();
                this._monitors.delete(path);
            }
        }
        for (const path of paths.filter(each => !this._monitors.has(each))) {
            try {
                this._monitors.set(path, this._monitor(path));
            } catch {
                this._lacksMonitor = true;
            }
        }
    }

    private _monitor(path: string): Gio.FileMonitor {
        const folder = fileFor(path === SELF ? this.uri : childUri(this.uri, path));
        const flags = Gio.FileMonitorFlags.WATCH_MOVES | Gio.FileMonitorFlags.WATCH_MOUNTS;
        const monitor = path === SELF ? folder.monitor_file(flags, null) : folder.monitor_directory(flags, null);
        const nameFor = (file: Gio.File) => (path ? `${path}/` : '') + nameOf(file.get_uri());
        monitor.connect('changed', (_monitor, file, other, event) => {
            if (path === SELF || file.equal(folder))
                this._allStale = true;
            else
                this._note(nameFor(file), event, event === Event.RENAMED && other ? nameFor(other) : null);
            this._timer.schedule(COALESCE_MS);
        });
        return monitor;
    }

    private _note(name: string, event: Gio.FileMonitorEvent, newName: string | null): void {
        this._staleNames.add(name);
        if (event !== Event.ATTRIBUTE_CHANGED)
            this._writing.set(name, event === Event.CREATED || event === Event.CHANGED);
        if (newName !== null) {
            this._note(newName, Event.MOVED_IN, null);
            this._renames.set(name, newName);
        }
    }
}
