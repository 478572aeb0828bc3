// A small file of each kind that is read, for the tests that damage them.
import { readFileSync } from "node:fs";

export const TRIALS =
  'id,target,response,n\nu1,"the café, 𠮷",the cafe,1\nu2,"two\nlines",,2.5\nu3,a b,"a ""b""",\n';

export const workbookSample = readFileSync(
  new URL("../fixtures/workbooks/libreoffice-1904.xlsx", import.meta.url),
);

/** By the format's name. */
export const TRANSCRIPT_SAMPLES = {
  srt: "1\n00:00:01,000 --> 00:00:02,000\n{\\an8}<i>caf&eacute;</i>\n\n2\n00:00:03,000 --> 00:00:04,000\nis\\Nopen\n",
  vtt: "WEBVTT\n\nNOTE x\n\n1\n00:01.000 --> 00:02.000 line:0\n<v A>a<00:01.500><c> &#233;</c>\n\n00:02.000 --> 00:03.000\na é\n<ruby>b<rt>c</ruby>\n",
  trn: ";; a comment\nthe café (spk1_001)\nis open (spk1_002)\n",
  kaldi: "utt1 the café\nutt2 is open\nutt3\n",
  whisper:
    '{"text": " a b", "segments": [{"start": 0, "end": 1.5, "text": " a", "tokens": [1]}, {"start": 1.5, "end": 2, "text": " b"}]}',
  "whisper-tsv": "start\tend\ttext\n0\t1500\tthe café\n1500\t2600\tis open\n",
  "whisper-text": "[00:00:00.000 --> 00:00:01.500]  the café\n[00:00:01.500 --> 00:00:02.600]  is open\n",
  textgrid:
    'File type = "ooTextFile"\nObject class = "TextGrid"\n\n0\n2\n<exists>\n1\n"IntervalTier"\n"speech"\n0\n2\n2\n0\n1\n"the café"\n1\n2\n"is ""open"""\n',
  nlp: "token|speaker|ts|endTs|punctuation|case|tags|wer_tags\nThe|1|0|1||LC|[]|[]\ncafé|2|||.|LC|[]|[]\n",
  recogs: "u-1:\tref=['THE', \"IT'S\"]\nu-1:\thyp=['THE', 'ITS']\nu-2:\tref=['IN']\nu-2:\thyp=[]\n",
  "json-map": '{"u-1": "the café", "u-2": "is open"}',
  pipes: "wavs/a.wav|the café\nwavs/b.wav|is open\n",
  lines: "the café\n\nis open\n",
  document: "the café\n\nis open\n",
};

/** By the option's name. */
export const OPTION_SAMPLES = {
  acceptable: 'target,acceptable\ncafé,"cafe, caff"\ntwo,2\n',
  equivalents: "variant,standard\ngonna,going to\nok,okay\n",
  lexicon: ";;; a comment\nhello HH AH0 L OW1\nhello(2)\tHH\tEH0\ncat\t0.5\tkæt\n",
  phonemeCosts: ",K,T,deletion\nK,0,2,3\nT,2,0,3\ninsertion,3,3,\n",
  featureTable: "ipa,syl,voi\nk,-,-\na,+,+\n",
};

const floats = (...values) => Buffer.from(Float32Array.from(values).buffer);

export const VECTOR_SAMPLES = {
  GloVe: "cat 0.1 0.2\ncafé -1e-3 2\n",
  "word2vec text": "2 2\ncat 0.1 0.2\ncafé -1e-3 2\n",
  "word2vec binary": Buffer.concat(
    ["2 2\ncat ", floats(0.1, 0.2), "\ncafé ", floats(-1, 2)].map((part) => Buffer.from(part)),
  ),
};
