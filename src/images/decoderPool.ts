import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {Signal} from '../base/async.js';
import {childCommand} from '../base/config.js';
import type {FileData} from '../filedata/fileData.js';
import {abilitiesAt} from '../filedata/places.js';
import {type EmbeddedReader, NOTHING_EMBEDDED} from '../metadata/cameraData.js';
import {DecoderCrash, DecoderProcess, SetUpFault} from './decoderProcess.js';
import {removePixelFiles} from './pixelFiles.js';
import type {Calls, Request} from './protocol.js';

const MAX_DECODERS = 8;
const TIMEOUT_MS = 30_000;
/** A request to a server includes the download. */
const REMOTE_PATIENCE = 6;
/** A screenful of glimpses goes at once, so that a decoder works through them while the window is busy. */
const BATCH_SIZE = 48;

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
    /** It was among tags that are answered together, when one of them crashed or hung the decoder. */
    isSuspect?: boolean;
    resolve(result: unknown): void;
    reject(error: unknown): void;
}

const cancelled = () => new Gio.IOErrorEnum({code: Gio.IOErrorEnum.CANCELLED, message: 'Cancelled'});

/** The decoders and the waiting jobs for one kind of place. */
interface Lane {
    decoders: DecoderProcess[];
    jobs: Job[];
    size: number;
    timeoutMs: number;
    batchSize: number;
    isDispatchDue?: boolean;
}

/** Decoder processes, started as they are needed and replaced when they crash or hang. */
export class DecoderPool {
    readonly size: number;
    /** Once, with what to install. Callers that shrug off one bad file must not hide this. */
    readonly broken = new Signal<[string]>();

    private readonly _token = GLib.uuid_string_random();
    private readonly _command: string[];
    /** Apart, so that a dead server never holds up local pictures. */
    private readonly _local: Lane;
    private readonly _remote: Lane;
    /** One decoder, which keeps what it downloads. A camera sends one file at a time anyway. */
    private readonly _camera: Lane;
    private _closed = false;
    private _isBroken = false;

    constructor({
        size = Math.min(GLib.get_num_processors(), MAX_DECODERS),
        command = childCommand('decoder'),
        timeoutMs = TIMEOUT_MS,
    } = {}) {
        this.size = size;
        this._command = [...command, this._token];
        this._local = {decoders: [], jobs: [], size, timeoutMs, batchSize: BATCH_SIZE};
        this._remote = {decoders: [], jobs: [], size, timeoutMs: timeoutMs * REMOTE_PATIENCE, batchSize: 1};
        this._camera = {...this._remote, decoders: [], jobs: [], size: 1};
    }

    /** Starts a decoder ahead of need, so that it loads beside the window. */
    warmUp(): void {
        this._startDecoder(this._local);
    }

    call<Kind extends keyof Calls>(
        kind: Kind,
        {uri, role}: Pick<FileData, 'uri' | 'role'>,
        details: Calls[Kind]['request'],
        options: JobOptions = {},
    ): Promise<Calls[Kind]['result']> {
        return new Promise((resolve, reject) => {
            const request = {kind, uri, role, ...details} as Request;
            const lane = this._laneFor(request);
            lane.jobs.push({...options, request, retried: false, resolve: resolve as Job['resolve'], reject});
            this._dispatchSoon(lane);
        });
    }

    /** From a camera it reads only the tags of a file's preview, unless it `mayDownload` the file. */
    embeddedReader({mayDownload, ...options}: JobOptions & {mayDownload?: boolean} = {}): EmbeddedReader {
        const one = (file: FileData) => this.call('embedded', file, {mayDownload}, options).catch(() => NOTHING_EMBEDDED);
        const many = (files: FileData[]) => this.call('statements', {uri: files[0]!.folder, role: 'image'}, {
            names: files.map(({name}) => name),
        }, options).catch(() => files.map(() => null));
        return Object.assign(one, {many});
    }

    close(): void {
        this._closed = true;
        for (const lane of [this._local, this._remote, this._camera]) {
            lane.decoders.forEach(decoder => decoder.kill());
            this._dispatch(lane);
        }
        removePixelFiles(this._token);
    }

    private _laneFor(request: Request): Lane {
        const {isDistant, readsInPart} = abilitiesAt(request.uri);
        if (!isDistant || (request.kind === 'glimpse' && !request.opensFile))
            return this._local;
        return readsInPart ? this._remote : this._camera;
    }

    private _isDropped(job: Job): boolean {
        return this._closed || Boolean(job.cancellable?.is_cancelled());
    }

    /** Once the caller has asked for all that it wants. */
    private _dispatchSoon(lane: Lane): void {
        if (lane.isDispatchDue)
            return;
        lane.isDispatchDue = true;
        void Promise.resolve().then(() => {
            lane.isDispatchDue = false;
            this._dispatch(lane);
        });
    }

    private _dispatch(lane: Lane): void {
        for (;;) {
            lane.decoders = lane.decoders.filter(decoder => decoder.alive);
            const idle = lane.decoders.find(decoder => !decoder.busy);
            const jobs = idle || lane.decoders.length < lane.size ? this._takeJobs(lane) : [];
            if (jobs.length === 0)
                return;
            try {
                void this._run(lane, jobs, idle ?? this._startDecoder(lane));
            } catch (error) {
                jobs.forEach(job => job.reject(error));
            }
        }
    }

    private _startDecoder(lane: Lane): DecoderProcess {
        lane.decoders.push(new DecoderProcess(this._command));
        return lane.decoders.at(-1)!;
    }

    /** The most urgent job, or a run of the most urgent glimpses or tags. */
    private _takeJobs(lane: Lane): Job[] {
        const ranked: {job: Job; priority: number}[] = [];
        for (const job of lane.jobs) {
            if (this._isDropped(job))
                job.reject(cancelled());
            else
                ranked.push({job, priority: job.priority?.() ?? Priority.BACKGROUND});
        }
        lane.jobs = ranked.sort((a, b) => a.priority - b.priority).map(({job}) => job);
        const kind = lane.jobs[0]?.request.kind;
        // Tags take less time to read than to ask for. Each decoder gets its share.
        const share = Math.ceil(lane.jobs.length / lane.size);
        const limit = Math.min(lane.batchSize, kind === 'glimpse' ? Infinity : kind === 'embedded' ? share : 1);
        const joins = (job?: Job) => job !== undefined && job.request.kind === kind && !job.isSuspect;
        let count = 0;
        while (count < limit && joins(lane.jobs[count]))
            count++;
        return lane.jobs.splice(0, count || 1);
    }

    private async _run(lane: Lane, jobs: Job[], decoder: DecoderProcess): Promise<void> {
        decoder.busy = true;
        const isAnsweredTogether = jobs.length > 1 && jobs[0]!.request.kind === 'embedded';
        decoder.send(jobs.map(job => job.request));
        while (jobs.length > 0 && decoder.alive) {
            const job = jobs.shift()!;
            try {
                if (!decoder.hasReply)
                    await decoder.wait(lane.timeoutMs, () => this._isDropped(job));
                job.resolve(decoder.take());
            } catch (error) {
                if (isAnsweredTogether && !decoder.alive)
                    jobs = [job, ...jobs].map(each => ({...each, isSuspect: true}));
                else
                    this._fail(lane, job, error);
            }
        }
        lane.jobs.unshift(...jobs);
        decoder.busy = false;
        this._dispatch(lane);
    }

    private _fail(lane: Lane, job: Job, error: unknown): void {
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
}
