import { formatsOf } from "./formats";

const formats = formatsOf("en-GB");
const { number, list } = formats;

export const en = {
  ...formats,
  language: "Language",
  loading: "Loading…",
  gone: "This page is not available",
  goneWhy: "The link has been withdrawn, or it is incomplete. Please ask whoever gave it to you for a new one.",
  failed: "That did not work",
  failedWhy: "Please check your connection, or wait a moment.",
  tooFar: "This spot is too far from the wind farm. Please choose a nearer one.",
  retry: "Try again",
  eyebrow: "Planned wind farm",
  summary: (count: number, tipM: number, households: number) =>
    `${count === 1 ? "One wind turbine," : `${number(count)} wind turbines, up to`} ${number(tipM)}\u00a0m tall, ` +
    `would make electricity for about ${number(households)} households.`,
  alternatives: "Alternatives",
  compass: ["N", "NE", "E", "SE", "S", "SW", "W", "NW"],
  directions: ["north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west"],
  assumes: "What this assumes",
  map: {
    label: "Map. Move it with the arrow keys, and press Enter to choose the spot in its middle.",
    prompt: "Tap your home on the map",
    layers: "Show on the map",
    plain: "Map",
    distance: "Distance",
    noise: "Noise",
    shadow: "Shadow",
    units: { noise: "dB(A)", shadow: "hours a year" },
    planned: "Planned",
    existing: "Already there",
    zoomIn: "Zoom in",
    zoomOut: "Zoom out",
    locate: "Use my location",
    noLocation: "Your location is not available. Please tap the map.",
    details: "See details",
  },
  home: {
    title: "At your home",
    invitation: "What would it mean for your home?",
    how: "Choose it on the map to learn how loud the turbines would be, when their shadow would reach you, and what you would see.",
    privacy: "The spot you choose is neither stored nor logged.",
    calculating: "Calculating…",
    ground: {
      flat: "The ground is assumed to be flat.",
      measured: "Hills and valleys are taken into account.",
      estimated:
        "Hills and valleys are taken into account where their heights are known. Elsewhere they are estimated.",
    },
  },
  view: {
    title: "Distance and view",
    nearest: (direction: string) => `to the nearest planned turbine, which would stand to the ${direction}.`,
    armsLength: (cm: number) =>
      `From here it looks as tall as ${number(cm, cm < 3 ? 1 : 0)}\u00a0cm held at arm’s length.`,
    hidden: "From here it is hidden behind the horizon.",
    picture: (direction: string, count: number) => `The view to the ${direction}. Turbines in sight: ${count}.`,
    turn: "Turn around",
    closer: "Binoculars",
    caption: (degrees: number) =>
      `Drawn to scale, ${number(degrees)}° wide. Drag to look around: each mark is a turbine.`,
    greyOnes: "Grey ones are already there.",
    assumes:
      "You stand outside, on a clear day. Trees and buildings, which often hide turbines, are left out. " +
      "The earth’s curvature is included.",
  },
  noise: {
    title: "Noise",
    lead: "outside, when the turbines are at their loudest.",
    verdicts: { under: "Below the night limit", near: "Close to the night limit", over: "Above the night limit" },
    margin: (db: number) => `To be safe, allow for up to ${number(db, db % 1 ? 1 : 0)}\u00a0dB more.`,
    existing: (dba: number) =>
      `This includes turbines that are already there. On their own they cause ${number(dba)}\u00a0dB(A).`,
    overMeans: "To keep a limit, turbines can be run more quietly at night.",
    turbines: "The turbines",
    limit: "Night limit",
    sounds: { leaves: "Rustling leaves", whisper: "Whispering", fridge: "Refrigerator", talk: "Conversation" },
    areas: {
      mixed: "a village, a mixed area or a lone house",
      residential: "a general residential area",
      quiet: "a purely residential area or a care home",
    },
    assumes: (area: string) =>
      "All turbines run at full power, the wind blows from each towards you, and nothing stands in the way " +
      `(ISO 9613-2, German interim method). The limit is that for ${area}; the authority decides which one applies. ` +
      "Everyday sounds are typical values. 10\u00a0dB more sounds about twice as loud.",
    powerAssumed: "For some turbines the maker’s sound level was not given, so a typical one is used.",
  },
  shadow: {
    title: "Moving shadow",
    unit: (hours: number): string => (hours === 1 ? "hour a year" : "hours a year"),
    shortUnit: "h a year",
    none: "None",
    never: "No moving shadow of a rotor would reach this spot.",
    lead: (days: number, minutes: number) =>
      `at the very most: on ${days === 1 ? "one day" : `${number(days)} days`}, for up to ${number(minutes)}\u00a0min a day.`,
    verdicts: { under: "Within the guideline", over: "Above the guideline", overByDay: "Above the daily guideline" },
    guideline: (hours: number, minutes: number) =>
      `The guideline is ${hours} hours a year and ${minutes} minutes a day.`,
    overMeans: "To keep it, turbines can stop by themselves while their shadow falls on a home.",
    months: (first: string, last: string) => (first === last ? `in ${first}` : `from ${first} to ${last}`),
    when: (months: string[]) => `Possible ${list(months)}.`,
    clock: (zone: string) => `Times are those of your device (${zone}).`,
    assumes:
      "The sun shines all day, every day, and the rotors always turn and face it. With clouds and calm days there " +
      "is much less. Trees, buildings and hills that block the sun are left out. Turbines that are already there count too.",
  },
  project: {
    title: "The project",
    households: "households could be supplied",
    householdsAssume: (gwh: number, kwh: number) =>
      `On average over a year: about ${number(gwh, gwh < 10 ? 1 : 0)} million kWh, at ${number(kwh)}\u00a0kWh for each household.`,
    windAssumed: "The wind at this site is only assumed so far, so this and all that follows from it is a rough guess.",
    euros: (amount: number) => `€${number(amount)}`,
    payment: "a year could go to the municipalities",
    paymentAssumes: (cents: number) =>
      `If the operator makes the voluntary payment of ${number(cents, 2)} cents for each kWh. ` +
      "Municipalities within 2.5\u00a0km share it by their area.",
    heights: "How tall is that?",
    things: { house: "House", tree: "Tree", church: "Church", cathedral: "Cologne Cathedral", turbine: "Turbine" },
    heightsCaption: "The tallest planned turbine, to the tip of its blade.",
    fromPlanner: "From the planner",
    published: (date: string) =>
      `As of ${date}. These figures are estimates for your information, not an expert report.`,
  },
};

export type Texts = typeof en;
