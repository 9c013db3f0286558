import type Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {concatBytes, sizeOf} from '../../base/bytes.js';
import {getOrCreate} from '../../base/collections.js';
import {pathToOpenFile, ScratchFile} from './scratchFile.js';

const BLOCK = 32 * 1024;
/** For a local file of which only the tags are wanted. Blocks are freed late, and thousands of files go by. */
const SMALL_BLOCK = 8 * 1024;
const CHUNK = 256 * 1024;

export interface ByteSource {
    /** Fewer bytes where the source ends first. */
    read(offset: number, length: number): Uint8Array;
}

/** Random access that fetches only the blocks asked for, which matters on a server. Blocks the caller. */
export class FileBytes implements ByteSource {
    private readonly _blocks = new Map<number, Uint8Array>();
    private readonly _blockSize: number;
    private _firstBlock: Uint8Array | undefined;
    private _stream: Gio.FileInputStream;
    private _position = 0;
    private _download: ScratchFile | null = null;

    /** Leave out the size to read a local file's tags. `_copy` stays the caller's, and is read in the file's place. */
    constructor(readonly file: Gio.File, private _size?: number, private _copy?: ScratchFile) {
        this._blockSize = _size === undefined ? SMALL_BLOCK : BLOCK;
        this._stream = (_copy?.file ?? file).read(null);
    }

    get size(): number {
        return this._size ??= this._stream.query_info('standard::size', null).get_size();
    }

    read(offset: number, length: number): Uint8Array {
        const first = this._firstBlock ??= this._fetch(0);
        if (offset >= 0 && offset + length <= first.length)
            return first.subarray(offset, offset + length);
        const end = Math.min(offset + length, this.size);
        const parts = [];
        for (let start = offset - offset % this._blockSize; start < end; start += this._blockSize) {
            const block = start === 0 ? first : getOrCreate(this._blocks, start, () => this._fetch(start));
            parts.push(block.subarray(Math.max(0, offset - start), end - start));
        }
        return parts.length === 1 ? parts[0]! : concatBytes(parts);
    }

    * chunks(offset = 0, length = Infinity): Generator<GLib.Bytes> {
        this._seek(offset);
        while (this._position < offset + length) {
            const chunk = this._stream.read_bytes(Math.min(CHUNK, offset + length - this._position), null);
            if (sizeOf(chunk) === 0)
                return;
            this._position += sizeOf(chunk);
            yield chunk;
        }
    }

    /** A path to the open file, whatever bytes its name holds; null for a remote one. */
    get localPath(): string | null {
        if (this._copy)
            return this._copy.path;
        if (!this.file.has_uri_scheme('file'))
            return null;
        try {
            return this.file.get_path();
        } catch {
            return pathToOpenFile(this._stream);
        }
    }

    /** For a library that wants a path. A remote file is downloaded, once. */
    wholePath(): string {
        if (this.localPath === null) {
            this._seek(0);
            this._copy = this._download = ScratchFile.holding(this._stream);
            this._stream = this._copy.file.read(null);
        }
        return this.localPath!;
    }

    close(): void {
        this._download?.close();
        this._stream.close(null);
    }

    private _fetch(start: number): Uint8Array {
        if (this._blockSize === BLOCK)
            return concatBytes([...this.chunks(start, BLOCK)].map(chunk => chunk.toArray()));
        // A local read stops short only at the end.
        this._seek(start);
        const block = this._stream.read_bytes(SMALL_BLOCK, null).toArray();
        this._position += block.length;
        if (block.length < SMALL_BLOCK)
            this._size = this._position;
        return block;
    }

    private _seek(offset: number): void {
        if (offset === this._position)
            return;
        if (this._stream.can_seek()) {
            this._stream.seek(offset, GLib.SeekType.SET, null);
        } else {
            this._stream.close(null);
            this._stream = this.file.read(null);
            let left = offset;
            for (let skipped = 1; left > 0 && skipped > 0; left -= skipped)
                skipped = this._stream.skip(left, null);
        }
        this._position = offset;
    }
}
