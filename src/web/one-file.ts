// How the page holds its parts when it is one file. The build and the page share this.

export const MODEL = "ace-english.model";
/** All of the one file but the model. */
export const TEMPLATE = "one-file.template";
export const MODEL_SLOT = "<!--model-->";

export const insideId = (name: string): string => `inside:${name}`;

/** `base64` is that of the file in gzip. */
export const packedElement = (name: string, base64: string): string =>
  `<script type="application/gzip" id="${insideId(name)}">${base64}</script>`;
