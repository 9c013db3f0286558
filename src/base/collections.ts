export function getOrCreate<K, V>(map: Map<K, V>, key: K, create: () => V): V {
    let value = map.get(key);
    if (value === undefined) {
        value = create();
        map.set(key, value);
    }
    return value;
}

export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
    const groups = new Map<K, T[]>();
    for (const item of items)
        getOrCreate(groups, keyOf(item), () => []).push(item);
    return groups;
}

export const unique = <T>(items: Iterable<T>): T[] => [...new Set(items)];

export function sum<T>(items: Iterable<T>, valueOf: (item: T) => number): number {
    let total = 0;
    for (const item of items)
        total += valueOf(item);
    return total;
}

export const clamp = (value: number, low: number, high: number) => Math.max(low, Math.min(value, high));

export function compare<T extends string | number>(a: T, b: T): number {
    if (a === b)
        return 0;
    return a < b ? -1 : 1;
}
