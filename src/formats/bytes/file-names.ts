export const isGzipName = (name: string): boolean => /\.gz$/i.test(name);

/** In lower case, and without any `.gz`. */
export const extensionOf = (name: string): string =>
  /\.(\w+)$/.exec(name.toLowerCase().replace(/\.gz$/, ""))?.[1] ?? "";
