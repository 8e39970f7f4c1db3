// Every browser that the console supports has this, and Node 20 does not.
if (!Object.hasOwn(Map, 'groupBy')) {
  Map.groupBy = <Key, Value>(values: Iterable<Value>, keyOf: (value: Value, index: number) => Key) => {
    const groups = new Map<Key, Value[]>();
    for (const [index, value] of [...values].entries()) {
      const key = keyOf(value, index);
      groups.set(key, [...(groups.get(key) ?? []), value]);
    }

    return groups;
  };
}
