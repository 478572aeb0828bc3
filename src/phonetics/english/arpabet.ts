/** CMUdict's phonemes. */
export const ARPABET: readonly string[] =
  "P B T D K G CH JH F V TH DH S Z SH ZH HH M N NG L R W Y IY IH EY EH AE AA AO OW UH UW AH ER AY AW OY".split(
    " ",
  );
