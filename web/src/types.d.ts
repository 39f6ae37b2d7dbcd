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
  decision: "accept" | "set" | "remove" | "omit";
  finding?: string;
  object?: string;
  attribute?: string;
  value?: string;
  fingerprint?: string;
  note?: string;
}

interface RawFinding {
  id: string;
  code: string;
  status: Status;
  clause: string;
  message: string;
  key: string;
  sources: number[];
  objects: string[];
  at: string;
  fingerprint: string;
  acceptance: string | null;
  about: string | null;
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

interface Data {
  cell: string;
  dataset: string;
  scale: number;
  catalogue: {
    classes: Record<string, { name: string; attributes: string[] } | undefined>;
    attributes: Record<string, { name: string; kind: string; values: Record<string, string> } | undefined>;
    labels: Record<string, { unit: string; values: Record<string, string> } | undefined>;
  };
  kinds: Record<string, { severity: Severity; title: string; advice: string }>;
  findings: RawFinding[];
  features: RawFeature[];
  information: Record<string, [string, Tree]>;
  objects: RawObject[];
  edges: string[];
  updates: { file: string; bytes: number; changes: Change[] }[];
  version: number;
  decisions: Decision[];
  /** The decisions on other cells; null if the page saves only its own. */
  carried: Decision[] | null;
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

interface Finding extends RawFinding, Line {
  kind: Data["kinds"][string];
  items: Item[];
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
