import type { Texts } from "./en";
import { formatsOf } from "./formats";

const formats = formatsOf("de-DE");
const { number, list } = formats;

export const de: Texts = {
  ...formats,
  language: "Sprache",
  loading: "Wird geladen …",
  gone: "Diese Seite ist nicht verfügbar",
  goneWhy:
    "Der Link wurde zurückgezogen oder ist unvollständig. Bitte fragen Sie dort nach, wo Sie ihn erhalten haben.",
  failed: "Das hat nicht geklappt",
  failedWhy: "Bitte prüfen Sie Ihre Verbindung oder warten Sie einen Moment.",
  tooFar: "Dieser Ort ist zu weit vom Windpark entfernt. Bitte wählen Sie einen näheren.",
  retry: "Noch einmal versuchen",
  eyebrow: "Geplanter Windpark",
  summary: (count, tipM, households) =>
    `${count === 1 ? "Ein Windrad," : `${number(count)} Windräder, bis zu`} ${number(tipM)}\u00a0m hoch, ` +
    `${count === 1 ? "würde" : "würden"} Strom für etwa ${number(households)} Haushalte erzeugen.`,
  alternatives: "Varianten",
  compass: ["N", "NO", "O", "SO", "S", "SW", "W", "NW"],
  directions: ["Norden", "Nordosten", "Osten", "Südosten", "Süden", "Südwesten", "Westen", "Nordwesten"],
  assumes: "Was dabei angenommen wird",
  map: {
    label: "Karte. Mit den Pfeiltasten verschieben, mit der Eingabetaste den Ort in der Mitte wählen.",
    prompt: "Tippen Sie auf Ihr Zuhause",
    layers: "Auf der Karte zeigen",
    plain: "Karte",
    distance: "Abstand",
    noise: "Schall",
    shadow: "Schatten",
    units: { noise: "dB(A)", shadow: "Std. im Jahr" },
    planned: "Geplant",
    existing: "Steht schon",
    zoomIn: "Vergrößern",
    zoomOut: "Verkleinern",
    locate: "Meinen Standort verwenden",
    noLocation: "Ihr Standort ist nicht verfügbar. Bitte tippen Sie auf die Karte.",
    details: "Einzelheiten ansehen",
  },
  home: {
    title: "Bei Ihnen zu Hause",
    invitation: "Was hieße das für Ihr Zuhause?",
    how: "Wählen Sie es auf der Karte. Sie erfahren, wie laut die Windräder wären, wann ihr Schatten Sie erreicht und was Sie sehen würden.",
    privacy: "Der gewählte Ort wird weder gespeichert noch protokolliert.",
    calculating: "Wird berechnet …",
    ground: {
      flat: "Das Gelände wird als eben angenommen.",
      measured: "Hügel und Täler sind berücksichtigt.",
      estimated: "Hügel und Täler sind berücksichtigt, soweit ihre Höhen bekannt sind. Sonst sind sie geschätzt.",
    },
  },
  view: {
    title: "Abstand und Ausblick",
    nearest: (direction) => `bis zum nächsten geplanten Windrad. Es stünde im ${direction}.`,
    armsLength: (cm) => `Von hier wirkt es so hoch wie ${number(cm, cm < 3 ? 1 : 0)}\u00a0cm am ausgestreckten Arm.`,
    hidden: "Von hier liegt es hinter dem Horizont.",
    picture: (direction, count) => `Der Blick nach ${direction}. Sichtbare Windräder: ${count}.`,
    turn: "Blickrichtung drehen",
    closer: "Fernglas",
    caption: (degrees) =>
      `Maßstabsgetreu, ${number(degrees)}° breit. Zum Umsehen ziehen: Jeder Strich ist ein Windrad.`,
    greyOnes: "Graue stehen schon.",
    assumes:
      "Sie stehen bei klarer Sicht im Freien. Bäume und Gebäude, die Windräder oft verdecken, fehlen im Bild. " +
      "Die Erdkrümmung ist berücksichtigt.",
  },
  noise: {
    title: "Schall",
    lead: "im Freien, wenn die Windräder am lautesten sind.",
    verdicts: { under: "Unter dem Nachtrichtwert", near: "Nahe am Nachtrichtwert", over: "Über dem Nachtrichtwert" },
    margin: (db) => `Rechnen Sie zur Sicherheit mit bis zu ${number(db, db % 1 ? 1 : 0)}\u00a0dB mehr.`,
    existing: (dba) =>
      `Windräder, die schon stehen, sind mitgezählt. Sie allein verursachen ${number(dba)}\u00a0dB(A).`,
    overMeans: "Um einen Richtwert einzuhalten, können Windräder nachts leiser betrieben werden.",
    turbines: "Die Windräder",
    limit: "Nachtrichtwert",
    sounds: { leaves: "Blätterrascheln", whisper: "Flüstern", fridge: "Kühlschrank", talk: "Gespräch" },
    areas: {
      mixed: "ein Dorf- oder Mischgebiet oder ein einzelnes Haus",
      residential: "ein allgemeines Wohngebiet",
      quiet: "ein reines Wohngebiet oder ein Pflegeheim",
    },
    assumes: (area) =>
      "Alle Windräder laufen mit voller Leistung, der Wind weht von jedem zu Ihnen, und nichts steht im Weg " +
      `(ISO 9613-2, Interimsverfahren). Gezeigt ist der Richtwert für ${area}; welcher gilt, entscheidet die Behörde. ` +
      "Die Alltagsgeräusche sind typische Werte. 10\u00a0dB mehr klingen etwa doppelt so laut.",
    powerAssumed: "Für manche Windräder fehlt die Schallangabe des Herstellers. Hier gilt ein typischer Wert.",
  },
  shadow: {
    title: "Schattenwurf",
    unit: (hours) => (hours === 1 ? "Stunde im Jahr" : "Stunden im Jahr"),
    shortUnit: "Std./Jahr",
    none: "Keiner",
    never: "Diesen Ort würde kein bewegter Schatten eines Rotors erreichen.",
    lead: (days, minutes) =>
      `im äußersten Fall: an ${days === 1 ? "einem Tag" : `${number(days)} Tagen`}, bis zu ${number(minutes)}\u00a0Min. am Tag.`,
    verdicts: { under: "Innerhalb des Richtwerts", over: "Über dem Richtwert", overByDay: "Über dem Tagesrichtwert" },
    guideline: (hours, minutes) => `Der Richtwert liegt bei ${hours} Stunden im Jahr und ${minutes} Minuten am Tag.`,
    overMeans: "Um ihn einzuhalten, können Windräder von selbst anhalten, solange ihr Schatten auf ein Haus fällt.",
    months: (first, last) => (first === last ? `im ${first}` : `von ${first} bis ${last}`),
    when: (months) => `Möglich ${list(months)}.`,
    clock: (zone) => `Es gilt die Uhrzeit Ihres Geräts (${zone}).`,
    assumes:
      "Die Sonne scheint jeden Tag von früh bis spät, und die Rotoren drehen sich immer und sind ihr zugewandt. " +
      "Mit Wolken und Flauten ist es viel weniger. Bäume, Gebäude und Hügel, die die Sonne verdecken, fehlen in der " +
      "Rechnung. Windräder, die schon stehen, zählen mit.",
  },
  project: {
    title: "Das Vorhaben",
    households: "Haushalte könnten versorgt werden",
    householdsAssume: (gwh, kwh) =>
      `Im Jahresmittel: etwa ${number(gwh, gwh < 10 ? 1 : 0)} Millionen kWh, bei ${number(kwh)}\u00a0kWh je Haushalt.`,
    windAssumed: "Der Wind am Standort ist bisher nur angenommen. Dies und was daraus folgt, ist daher grob geschätzt.",
    euros: (amount) => `${number(amount)}\u00a0€`,
    payment: "im Jahr könnten an die Gemeinden gehen",
    paymentAssumes: (cents) =>
      `Wenn der Betreiber die freiwillige Zahlung von ${number(cents, 2)} Cent je kWh leistet. ` +
      "Die Gemeinden im Umkreis von 2,5\u00a0km teilen sie nach ihrer Fläche.",
    heights: "Wie hoch ist das?",
    things: { house: "Haus", tree: "Baum", church: "Kirche", cathedral: "Kölner Dom", turbine: "Windrad" },
    heightsCaption: "Das höchste geplante Windrad, bis zur Flügelspitze.",
    fromPlanner: "Von den Planenden",
    published: (date) => `Stand: ${date}. Die Zahlen sind Schätzungen zu Ihrer Information, kein Gutachten.`,
  },
};
