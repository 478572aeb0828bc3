// The pairs are made up, and their answers are model-labelled.
import { describe, expect, it } from "vitest";
import { english } from "../../../src/english.js";
import { createScorer } from "../../../src/index.js";
import { describeShared, sharedRecords } from "../../support/data.js";
import { seeded } from "../../support/sequences.js";

const scorerWith = (options = {}) =>
  createScorer({ metrics: ["pwc"], rules: ["lenient"], details: true, language: english, ...options });
const lenient = scorerWith();

/** Cases are `target / response`, parted by `;`. All the words are credited, unless a third part says how many. */
function wrongIn(cases, scorer = lenient) {
  return cases.split(";").flatMap((line) => {
    const [target, response, count] = line.split(" / ").map((part) => part.trim());
    const { pwc_correct, pwc_total } = scorer.score(target, response);
    const searched = scorer.scoreWords(target, response).filter((row) => row.word_correct).length;
    const wanted = Number(count ?? pwc_total);
    return pwc_correct === wanted && searched === wanted ? [] : `${target} / ${response}: ${pwc_correct}`;
  });
}

const KINDS = {
  "stray symbols": `shut the gate / shut the gate>; the umbrella / the umbrella+; shut it / shut< it; gate / gate^;
    the cat / =the cat; a cat / a| cat; water / wa~ter; the cat / the+cat; gate / gate\`; sale / sail>; cold / cold$;
    water / wayer>; the sun / the sun🙂; gate / gape> / 0; gate / >>> / 0`,
  "misplaced spaces": `the owl hooted / th eowl hooted; the green gate / theg reen gate; an apple / a napple;
    they painted the fence / they paintedt he fence; she keeps bees / shek eeps bees; in the barn / int he barn;
    the dog barked / the do gbarked; his red coat / hi sred coat; we went home / wew enth ome; up the hill / upt he hill;
    a nice day / an ice day / 1; it sat / its at / 0; grey tape / great ape / 0; my train / might rain / 0`,
  "a word run into another": `he sold his pig / he soldthe pig / 3; we found a penny / we foundthe penny / 3;
    open the window / open thatwindow / 2; the dog / adog / 1; she took my coat / she tookhis coat / 3;
    the red car / the bigcar / 2; on a hill / onthe hill / 2; a kettle boiled / thekettle boiled / 2;
    the horse ran / the horsewas / 2; car / carpit / 0; car / carpet / 0; hat / hatless / 0; pen / pengin / 0;
    the / theif / 0; be / beleive / 0; to / tomatoe / 0; man / manige / 0; cat / catsup / 0; in / intrest / 0`,
  "a typo inside a compound": `the washing machine / the washingmachene; the wheelbarrow / the wheel barow;
    peanut butter / peanutbuter; ice cream / icecreem; newspaper / news papper; toothbrush / tooth brsh;
    post office / postofice; bus stop / bustop; butterfly / buter fly; fire engine / fierengine;
    grandmother / grand mothr; birthday cake / brithdaycake; tennis racket / tenisracket; lighthouse / light hous;
    a gate / gatte / 1; peanut butter / peanutbatter / 0; wheelbarrow / wheel borrow / 0; butterfly / butter fry / 0`,
  "one wrong key": `milk / milj; the / yhe; garden / garde; the / fhe; the / thr; and / snd; was / qas; bread / bresd;
    window / windo; kitchen / kitche; market / marke; yellow / yello; table / tablr; house / jouse; black / blacl;
    dog / dpg; with / witj; you / yoi; from / frpm; cold / xold; chair / chaie; horse / horsr; little / littke;
    bread / breaf / 0; cat / gat / 0; wife / wite / 0; water / vater / 0; cat / ca / 0`,
  "several slips in a long word": `environment / enviorment; restaurant / resteraunt; comfortable / comftable;
    remembered / remememebered; competition / competitition; thermometer / themomiter; unfortunately / unfourtantly;
    rhinoceros / rinoserus; definitely / definatly; necessary / nessecary; vegetables / vegtibles;
    temperature / tempreture; immediately / imediatly; government / goverment; hippopotamus / hipopotomus;
    refrigerator / refridgerater; particularly / particuly; spaghetti / spagetty; parliament / parlament;
    university / univeristy; embarrassed / embarased; miscellaneous / misalanious; pharmacist / farmasist;
    mischievous / mischevious; caterpillar / catapiller; encyclopedia / ensiclopedea; laboratory / labratery;
    questionnaire / questionair; psychologist / sycologist; beautiful / beutifull; probably / probabably;
    certificate / sertifacate; ambulance / ambulence; neighbourhood / nieghborhod; explanation / explaination;
    extraordinary / extrordinery; secretary / secertery; handkerchief / hankerchif; photographer / fotografer;
    conversation / conservaton / 0; commuter / compyuter / 0; hounded / houndy / 0; competition / compositon / 0;
    environment / enviormental / 0; restaurants / resteraunt / 0; comfortable / convertable / 0;
    population / polution / 0;
    remembered / remeber / 0; thermometer / barometre / 0; president / resedent / 0; important / imposter / 0`,
  "homophones that CMUdict lacks": `quire / choir; mussed / must; mews / muse; brayed / braid; trust / trussed;
    mood / mooed; place / plaice; time / thyme; flocks / phlox; need / knead; needs / kneads; all / awl;
    fawns / fauns; gamble / gambol; cops / copse; word / whirred; rude / rued; cheap / cheep; lays / laze;
    berried / buried; phrase / frays; pigeon / pidgin; top / taupe / 0; pool / pule / 0; shock / choc / 0`,
  "signs and abbreviations": `doctor green / dr. green; Dr Green / doctor green; mister smith / Mr Smith;
    missus jones / mrs jones; high street / high st; saint paul / St. Paul; okay then / ok then;
    salt and pepper / salt & pepper; salt and pepper / salt + pepper; rock and roll / rock&roll;
    salt & pepper / salt and pepper; ten percent / 10%; ten per cent off / 10 % off; fifty percent / fifty%;
    five dollars / $5; five pounds each / £5 each; one dollar / $1; twenty euros / 20€; $5 / five dollars;
    twenty five dollars / $25; fifty pence / 50p; five dollars and fifty cents / $5.50; two pounds ten / £2.10;
    five million dollars / $5 million; a thousand pounds / £1,000; meet at noon / meet @ noon;
    five dollars / £5 / 1; five dollars / $6 / 0; you and me and him / you & me him / 4; cat / & / 0`,
  "slang, which is no typo": `brush / bruh / 0; trick / frick / 0; sleep / yeet / 0; block / vlog / 0; chair / chai / 0;
    deep / derp / 0; boob / noob / 0; soup / sus / 0; crab / carb / 0; sink / simp / 0; drink / dink / 0;
    wife / wifi / 0; fresh / sesh / 0; feet / yeet / 0; neck / feck / 0; farm / fam / 0`,
  "stretched letters": `so / sooooo; long / looong; good / goooood; yes / yesss; very / verrrry; no / nooo;
    hello / helllooo; please / pleeeease; big / biiig; too / tooooo; so / noooo / 0; her / errrr / 0`,
};

describe("lenient", () => {
  it.each(Object.entries(KINDS))("judges %s", (_, cases) => {
    expect(wrongIn(cases)).toEqual([]);
  });

  it("names the rules behind each credit", () => {
    expect(lenient.score("the owl and Doctor Li, ten percent", "th eowl & dr li 10%").pwc_credits).toBe(
      "the owl=th eowl (compounds+typos); and=& (spellings); doctor=dr (spellings); ten=10 (numbers); percent=% (numbers)",
    );
  });

  it("needs both compounds and typos for a misplaced space", () => {
    const correct = (...rules) => scorerWith({ rules }).score("the owl", "th eowl").pwc_correct;
    expect([correct("compounds"), correct("typos"), correct("compounds", "typos")]).toEqual([0, 1, 2]);
  });

  it("reads a sign once under any normalising", () => {
    for (const normalize of ["none", "basic", "english"])
      expect(wrongIn("you and me and him / you & me him / 4", scorerWith({ normalize }))).toEqual([]);
  });

  it("takes thousands of misplaced spaces in one text", () => {
    expect(lenient.score("the owl ".repeat(3000), "th eowl ".repeat(3000)).pwc).toBe(100);
  });
});

describeShared("lenient on words that many listeners misheard alike", () => {
  it("credits only the 21 that CMUdict takes for homophones or that are other spellings", () => {
    const rows = sharedRecords("data/confusions-en.csv");
    const { pwc } = lenient.scoreBatch(
      ...["Target", "Confusion"].map((side) => rows.map((row) => row[side])),
    );
    expect(pwc.filter((value) => value > 0).length).toBeLessThanOrEqual(21);
  });
});

it("the quick test for respaced sentences loses no credit that the search of a long text gives", () => {
  const random = seeded(5);
  const words = "all well the bus stop sold a an owl hooted peanut butter green gate into water little".split(
    " ",
  );
  const slips = [
    (text, at) => text.slice(0, at) + text.slice(at + 1),
    (text, at) => `${text.slice(0, at)} ${text.slice(at)}`,
    (text, at) => text.slice(0, at) + text.slice(at).replace(" ", ""),
    (text, at) => text.slice(0, at) + text.slice(at).replace(" ", "the "),
  ];
  let respaced = 0;
  for (let round = 0; round < 400; round++) {
    const target = Array.from({ length: 2 + random(4) }, () => words[random(words.length)]).join(" ");
    let response = target;
    for (let left = 1 + random(3); left > 0; left--)
      response = slips[random(slips.length)](response, random(response.length));
    const [short, long] = [3, 130].map((times) =>
      lenient.score(target + " zebra".repeat(times), response + " zebra".repeat(times)),
    );
    expect([target, response, short.pwc_correct + 127]).toEqual([target, response, long.pwc_correct]);
    respaced += Number(short.pwc_credits.includes("compounds+typos"));
  }
  expect(respaced).toBeGreaterThan(50);
});
