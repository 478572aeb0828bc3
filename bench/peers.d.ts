declare module "difflib" {
  export class SequenceMatcher {
    constructor(isJunk: null, a: string, b: string, autojunk: boolean);
    ratio(): number;
  }
}
