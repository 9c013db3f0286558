import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {idle, Signal} from '../../base/async.js';
import {causeOf, isCancelled} from '../../base/errors.js';
import {type FileData, versionOf} from '../../filedata/fileData.js';
import {type DecoderPool, Priority} from '../../images/decoderPool.js';
import type {Look, Size, View} from '../../images/protocol.js';
import {Picture, pixelGarbageCounter} from '../textures.js';

/** The largest side that is decoded, which bounds a panorama's memory. */
export const FULL_SIZE: Size = {width: 16384, height: 16384};

/** One decoding of a file. Its `look` holds the orientation and the turn, so another of either is decoded anew. */
export interface Subject {
    file: FileData;
    extent: {box: Size; develops?: boolean} | {view: View};
    look: Look;
}

export interface Want extends Subject {
    /** As opposed to decoded ahead. */
    onScreen: boolean;
}

/** Neither, where a part was asked for and the file gives none. */
export interface Loaded {
    picture?: Picture;
    error?: string;
}

interface Entry {
    priority: number;
    cancellable: Gio.Cancellable;
    loaded?: Loaded;
}

const keyOf = ({file, extent, look}: Subject) => JSON.stringify([extent, look]) + versionOf(file);

/** Holds exactly the pictures that the viewer last asked for; all other work is dropped. */
export class PictureStore {
    readonly loaded = new Signal();

    private _entries = new Map<string, Entry>();
    private readonly _countGarbage = pixelGarbageCounter();

    constructor(private readonly _pool: DecoderPool) {}

    get(subject: Subject): Loaded | undefined {
        return this._entries.get(keyOf(subject))?.loaded;
    }

    /** The most urgent first. With time to spare, those ahead are scaled exactly, so that drawing only copies them. */
    want(wants: Want[], hasTime: boolean): void {
        const old = this._entries;
        const started: [Want, Entry][] = [];
        this._entries = new Map();
        wants.forEach((want, index) => {
            const key = keyOf(want);
            if (this._entries.has(key))
                return;
            const entry = old.get(key) ?? {priority: 0, cancellable: new Gio.Cancellable()};
            entry.priority = (want.onScreen ? Priority.ON_SCREEN : Priority.AHEAD) + index;
            this._entries.set(key, entry);
            if (!old.delete(key))
                started.push([want, entry]);
        });
        for (const {cancellable, loaded} of old.values()) {
            cancellable.cancel();
            this._countGarbage(loaded?.picture?.byteCount ?? 0);
        }
        started.forEach(([want, entry]) => void this._load(want, entry, hasTime && !want.onScreen));
    }

    private async _load({file, extent, look, onScreen}: Want, entry: Entry, isExact: boolean): Promise<void> {
        const {cancellable} = entry;
        // The frame that shows the current picture goes first.
        if (!onScreen)
            await idle();
        try {
            const job = {cancellable, priority: () => entry.priority};
            const pixels = await ('view' in extent
                ? this._pool.call('part', file, {...look, ...extent}, job)
                : this._pool.call('picture', file, {...look, ...extent, isExact}, job));
            if (cancellable.is_cancelled()) {
                if (pixels)
                    GLib.unlink(pixels.path);
                return;
            }
            entry.loaded = pixels ? {picture: new Picture(pixels)} : {};
            if (isExact)
                entry.loaded.picture?.touch();
        } catch (error) {
            if (isCancelled(error))
                return;
            entry.loaded = {error: causeOf(error)};
        }
        this.loaded.emit();
    }
}
