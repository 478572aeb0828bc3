// Files that the build writes as modules, because a module is the one thing that every bundler follows.
declare module "#embedded/*" {
  const base64: string;
  export default base64;
}
