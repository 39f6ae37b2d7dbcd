// The data that src/report/page/data.rs writes into a cell's page, and what the script makes of it.

type Severity = "action" | "check" | "note";
type Status = "open" | "reopened" | "accepted";
type Tree = [code: string, value: string | Tree][];
/** West, north, east and south on the Mercator plane, whose y grows southwards as a canvas's does. */
type Box = [number, number, number, number];
type Pen = CanvasRenderingContext2D;

interface Decision {
  cell?: string;
  dataset?: string;
  decision: "accept" | "always" | "withdraw" | "set" | "add" | "remove" | "omit";
  finding?: string;
  code?: string;
  clause?: string;
  subject?: string;
  object?: string;
  attribute?: string;
  value?: string;
  fingerprint?: string;
  seen?: string;
  note?: string;
  reviewer?: string;
  decided?: string;
}

/** What both pages are given. The index has no cell of its own. */
interface Stored {
  cell?: string;
  dataset?: string;
  version: number;
  kinds: Record<string, { title: string; advice: string }>;
  decisions: Decision[];
  /** The decisions on other cells; null if the page saves only its own. */
  carried: Decision[] | null;
}

interface Question {
  id: string;
  code: string;
  is_action: boolean;
  is_reopened: boolean;
  clause: string;
  message: string;
  features: number;
  needs_note: boolean;
  may_stand: boolean;
  setting: string;
  fingerprint: string;
  seen: string;
}

interface Portfolio extends Stored {
  cells: { cell: string; dataset: string; questions: Question[] }[];
}

interface RawPart {
  restating: string | null;
  message: string;
  sources: number[];
  objects: string[];
  at: string;
  fix: string | null;
  is_new: boolean;
}

interface RawFinding {
  id: string;
  code: string;
  severity: Severity;
  status: Status;
  clause: string;
  key: string;
  parts: RawPart[];
  fingerprint: string;
  seen: string;
  since: { about: string; was: string; now: string }[];
  setting: string;
  is_critical: boolean;
  is_unsafe: boolean;
  needs_note: boolean;
  acceptance: string | null;
  about: string | null;
  standing: Decision | null;
}

interface RawFeature {
  code: string;
  foid: string;
  mark: string;
  attributes: Tree;
  information?: number[];
  links?: number[];
  at?: string;
}

interface RawObject {
  class: string;
  foid: string;
  primitive: number;
  source: number | null;
  attributes: Record<string, string>;
  points?: string;
  depths?: number[];
  edges?: number[];
}

interface Change {
  change: "inserted" | "modified" | "deleted";
  object: { class: string; foid: string };
  description: string;
  position: { longitude: number; latitude: number } | null;
}

interface Data extends Stored {
  cell: string;
  dataset: string;
  scale: number;
  catalogue: {
    classes: Record<string, { name: string; attributes: string[] } | undefined>;
    attributes: Record<string, { name: string; kind: string; values: Record<string, string> } | undefined>;
    labels: Record<string, { unit: string; values: Record<string, string> } | undefined>;
  };
  findings: RawFinding[];
  features: RawFeature[];
  information: Record<string, [string, Tree]>;
  objects: RawObject[];
  edges: string[];
  updates: { file: string; bytes: number; changes: Change[] }[];
}

/** Pairs of x and y. */
interface Line {
  xy: number[];
  box: Box;
}

interface ChartObject extends RawObject, Line {
  item: Item;
}

/** A source feature with the objects that it became, or an object that has no source. */
interface Item extends Line {
  feature?: RawFeature;
  objects: ChartObject[];
  name: string;
  type: string;
  foid: string;
  findings: Finding[];
  associated: Set<Item>;
  /** For a feature with no geometry, the objects of the features that it is associated with. */
  parts: ChartObject[];
}

interface Part extends RawPart, Line {
  items: Item[];
}

interface Finding extends RawFinding, Line {
  kind: Data["kinds"][string];
  parts: Part[];
  /** That of its first part. */
  message: string;
  objects: string[];
  items: Item[];
  /** The subjects of the corrections that were made on it on this page. */
  corrections: string[];
}

/** The plane's x and y at the top left corner, the pixels in a degree of longitude, and the size in pixels. */
interface View {
  x: number;
  y: number;
  zoom: number;
  width: number;
  height: number;
}

interface Pin {
  xy: number[];
  tone: Severity | "accepted";
  finding: Finding;
}

/** What the chart shows on top of the cell. */
interface Marking {
  pins: Pin[];
  /** The selected feature, the rest of its group, and the selected finding's own position. */
  item?: Item;
  group: Item[];
  xy: number[];
}
