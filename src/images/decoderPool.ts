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
    /** Drops the job if it has not started. */
    cancellable?: Gio.Cancellable;
}

interface Job extends JobOptions {
    request: Request;
    retried: boolean;
    resolve(result: unknown): void;
    reject(error: unknown): void;
}

const cancelled = () => new Gio.IOErrorEnum({code: Gio.IOErrorEnum.CANCELLED, message: 'Cancelled'});

/** Decoder processes, started as they are needed and replaced when they crash or hang. */
export class DecoderPool {
    readonly size: number;
    /** Once, with what to install. Callers that shrug off one bad file must not hide this. */
    readonly broken = new Signal<[string]>();

    private readonly _command: string[];
    private readonly _timeoutMs: number;
    private _decoders: DecoderProcess[] = [];
    private _jobs: Job[] = [];
    private _closed = false;
    private _isBroken = false;

    constructor({
        size = Math.min(GLib.get_num_processors(), MAX_DECODERS), command = childCommand('decoder'), timeoutMs = TIMEOUT_MS,
    } = {}) {
        this.size = size;
        this._command = command;
        this._timeoutMs = timeoutMs;
    }

    /** Starts decoders ahead of need, so that they load beside the window. */
    warmUp(count: number): void {
        while (this._decoders.length < Math.min(count, this.size))
            this._decoders.push(new DecoderProcess(this._command));
    }

    call<Kind extends keyof Calls>(
        kind: Kind, {uri, role}: Pick<FileData, 'uri' | 'role'>, details: Calls[Kind]['request'], options: JobOptions = {},
    ): Promise<Calls[Kind]['result']> {
        return new Promise((resolve, reject) => {
            const request = {kind, uri, role, ...details} as Request;
            this._jobs.push({...options, request, retried: false, resolve: resolve as Job['resolve'], reject});
            this._dispatch();
        });
    }

    embeddedReader(options: JobOptions = {}): EmbeddedReader {
        return file => this.call('embedded', file, {}, options).catch(() => NOTHING_EMBEDDED);
    }

    close(): void {
        this._closed = true;
        for (const decoder of this._decoders)
            decoder.kill();
        this._dispatch();
    }

    private _dispatch(): void {
        for (;;) {
            this._decoders = this._decoders.filter(decoder => decoder.alive);
            const idle = this._decoders.find(decoder => !decoder.busy);
            const job = idle || this._decoders.length < this.size ? this._takeJob() : undefined;
            if (!job)
                return;
            void this._run(job, idle);
        }
    }

    private _takeJob(): Job | undefined {
        let [best, lowest] = [-1, Infinity];
        this._jobs = this._jobs.filter(job => {
            const dropped = this._closed || job.cancellable?.is_cancelled();
            if (dropped)
                job.reject(cancelled());
            return !dropped;
        });
        this._jobs.forEach((job, index) => {
            const priority = job.priority?.() ?? Priority.BACKGROUND;
            if (priority < lowest)
                [best, lowest] = [index, priority];
        });
        return best < 0 ? undefined : this._jobs.splice(best, 1)[0];
    }

    private async _run(job: Job, decoder?: DecoderProcess): Promise<void> {
        try {
            if (!decoder)
                this._decoders.push(decoder = new DecoderProcess(this._command));
            decoder.busy = true;
            job.resolve(await decoder.call(job.request, this._timeoutMs * (isLocal(job.request.uri) ? 1 : REMOTE_PATIENCE)));
        } catch (error) {
            if (error instanceof SetUpFault && !this._isBroken) {
                this._isBroken = true;
                this.broken.emit(error.message);
            }
            // A file is blamed only if it brings down a second decoder too.
            if (error instanceof DecoderCrash && !job.retried)
                this._jobs.unshift({...job, retried: true});
            else
                job.reject(this._closed ? cancelled() : error);
        }
        if (decoder) {
            decoder.busy = false;
            this._dispatch();
        }
    }
}
