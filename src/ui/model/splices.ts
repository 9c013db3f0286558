/** `removed` items at `from` in the old list give way to `added` at `to` in the new. */
export interface Splice {
    from: number;
    to: number;
    removed: number;
    added: number;
}

/** The edits between two lists in which only the `movable` items came, went or changed places. */
export function splicesBetween<T>(before: T[], after: T[], movable: ReadonlySet<T>): Splice[] {
    const [old, upcoming] = [before, after].map(list => new Set(list.filter(item => movable.has(item)))) as [
        Set<T>, Set<T>,
    ];
    const splices: Splice[] = [];
    let open: Splice | null = null;
    for (let from = 0, to = 0; from < before.length || to < after.length;) {
        const [was, is] = [before[from], after[to]];
        if (was === is) {
            [from, to, open] = [from + 1, to + 1, null];
            continue;
        }
        if (!open)
            splices.push(open = {from, to, removed: 0, added: 0});
        const isNew = is !== undefined && upcoming.has(is) && !old.has(is);
        if (was !== undefined && (is === undefined || (old.has(was) && !(isNew && upcoming.has(was))))) {
            old.delete(was);
            open.removed++;
            from++;
        } else {
            upcoming.delete(is!);
            open.added++;
            to++;
        }
    }
    return splices;
}

/** Merges splices across unchanged items, except across those that someone is looking at. */
export function coarsen<T>(splices: Splice[], before: T[], isWatched: (item: T) => boolean): Splice[] {
    const merged: Splice[] = [];
    for (const splice of splices) {
        const last = merged.at(-1);
        if (last && !before.slice(last.from + last.removed, splice.from).some(isWatched)) {
            last.removed = splice.from + splice.removed - last.from;
            last.added = splice.to + splice.added - last.to;
        } else {
            merged.push({...splice});
        }
    }
    return merged;
}
