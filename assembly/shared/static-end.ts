/** Where a binary's static data ends. The build checks that it stays clear of the next binary's. */
export function staticEnd(): usize {
  return __data_end;
}
