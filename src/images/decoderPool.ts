import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {Signal} from '../base/async.js';
import {childCommand} from '../base/config.js';
import type {FileData} from '../filedata/fileData.js';
import {isLocal} from '../filedata/locations.js';
import {type EmbeddedReader, NOTHING_EMBEDDED} from '../metadata/cameraData.js';
import {DecoderCrash, DecoderProcess, SetUpFault} from './decoderProcess.js';
import type {Calls, Request} from './protocol.js';

const MAX_DECODERS = 8;
const TIMEOUT_MS = 30_000;
/** A request to a server includes the download. */
const REMOTE_PATIENCE = 6;

/** Lower is served first. A job adds its distance from what is on screen, which stays below the gaps. */
export const Priority = {
    STAND_IN: -1,
    ON_SCREEN: 0,
    GLIMPSE: 1e4,
    DETAILS: 2e4,
    AHEAD: 3e4,
    THUMBNAIL: 4e4,
    OFF_SCREEN: 5e4,
    BACKGROUND: 1e5,
};

export interface JobOptions {
    /** Asked each time a decoder falls free, since scrolling changes the answer. */
    priority?: () => number;
    /** Drops the job if it has not started, or is taking long. */
    cancellable?: Gio.Cancellable;
}

interface Job extends JobOptions {
    request: Request;
    retried: boolean;
    resolve(result: unknown): void;
    reject(error: unknown): void;
}

const cancelled = () => new Gio.IOErrorEnum({code: Gio.IOErrorEnum.CANCELLED, message: 'Cancelled'});

/** The decoders and the waiting jobs for local files, or for those on servers. */
interface Lane {
    decoders: DecoderProcess[];
    jobs: Job[];
    timeoutMs: number;
}

/** Decoder processes, started as they are needed and replaced when they crash or hang. */
export class DecoderPool {
    readonly size: number;
    /** Once, with what to install. Callers that shrug off one bad file must not hide this. */
    readonly broken = new Signal<[string]>();

    private readonly _command: string[];
    /** Apart, so that a dead server never holds up local pictures. */
    private readonly _local: Lane;
    private readonly _remote: Lane;
    private _closed = false;
    private _isBroken = false;

    constructor({
        size = Math.min(GLib.get_num_processors(), MAX_DECODERS),
        command = childCommand('decoder'),
        timeoutMs = TIMEOUT_MS,
    } = {}) {
        this.size = size;
        this._command = command;
        this._local = {decoders: [], jobs: [], timeoutMs};
        this._remote = {decoders: [], jobs: [], timeoutMs: timeoutMs * REMOTE_PATIENCE};
    }

    /** Starts a decoder ahead of need, so that it loads beside the window. */
    warmUp(): void {
        this._local.decoders.push(new DecoderProcess(this._command));
    }

    call<Kind extends keyof Calls>(
        kind: Kind,
        {uri, role}: Pick<FileData, 'uri' | 'role'>,
        details: Calls[Kind]['request'],
        options: JobOptions = {},
    ): Promise<Calls[Kind]['result']> {
        return new Promise((resolve, reject) => {
            const [request, lane] = [
                {kind, uri, role, ...details} as Request,
                isLocal(uri) ? this._local : this._remote,
            ];
            lane.jobs.push({...options, request, retried: false, resolve: resolve as Job['resolve'], reject});
            this._dispatch(lane);
        });
    }

    embeddedReader(options: JobOptions = {}): EmbeddedReader {
        return file => this.call('embedded', file, {}, options).catch(() => NOTHING_EMBEDDED);
    }

    close(): void {
        this._closed = true;
        for (const lane of [this._local, this._remote]) {
            lane.decoders.forEach(decoder => decoder.kill());
            this._dispatch(lane);
        }
    }

    private _isDropped(job: Job): boolean {
        return this._closed || Boolean(job.cancellable?.is_cancelled());
    }

    private _dispatch(lane: Lane): void {
        for (;;) {
            lane.decoders = lane.decoders.filter(decoder => decoder.alive);
            const idle = lane.decoders.find(decoder => !decoder.busy);
            const job = idle || lane.decoders.length < this.size ? this._takeJob(lane) : undefined;
            if (!job)
                return;
            void this._run(lane, job, idle);
        }
    }

    private _takeJob(lane: Lane): Job | undefined {
        let [best, lowest] = [-1, Infinity];
        lane.jobs = lane.jobs.filter(job => {
            const isDropped = this._isDropped(job);
            if (isDropped)
                job.reject(cancelled());
            return !isDropped;
        });
        lane.jobs.forEach((job, index) => {
            const priority = job.priority?.() ?? Priority.BACKGROUND;
            if (priority < lowest)
                [best, lowest] = [index, priority];
        });
        return best < 0 ? undefined : lane.jobs.splice(best, 1)[0];
    }

    private async _run(lane: Lane, job: Job, decoder?: DecoderProcess): Promise<void> {
        try {
            if (!decoder)
                lane.decoders.push(decoder = new DecoderProcess(this._command));
            decoder.busy = true;
            job.resolve(await decoder.call(job.request, lane.timeoutMs, () => this._isDropped(job)));
        } catch (error) {
            if (error instanceof SetUpFault && !this._isBroken) {
                this._isBroken = true;
                this.broken.emit(error.message);
            }
            // A file is blamed only if it brings down a second decoder too.
            if (error instanceof DecoderCrash && !job.retried)
                lane.jobs.unshift({...job, retried: true});
            else
                job.reject(this._isDropped(job) ? cancelled() : error);
        }
        if (decoder) {
            decoder.busy = false;
            this._dispatch(lane);
        }
    }
}
