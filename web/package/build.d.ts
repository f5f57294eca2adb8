import type { Bytes, Drawable, Freeable, Link, Ring, Robot } from "./index.js";
import type { Shorthand, Source, StateLike, Zone } from "./index.js";

export { PlrcError } from "./index.js";

/** A `File`, or a name with its contents. A string is the file's text. */
export type WorldFile = File | { name: string; data: string | Bytes };

/** A kind of world file. Later releases may add more. */
export type Format =
  | "json"
  | "geojson"
  | "wkt"
  | "osm"
  | "shapefile"
  | "svg"
  | "picture"
  | "dxf"
  | "tiled"
  | "grid"
  | "moving-ai"
  | "ros";

/**
 * Choices for reading a world. One that does not apply to its format is an error. Those for *features*
 * apply to GeoJSON, WKT, OpenStreetMap and shapefiles.
 */
export interface ReadOptions {
  /** Features, Tiled: keeps those that match each `"key"` or `"key=value"`. */
  where?: string | readonly string[] | undefined;
  /** Features: also keeps those that match any one of these. */
  or?: string | readonly string[] | undefined;
  /** SVG, DXF, Tiled, zipped shapefiles: reads only these layers, or in SVG the elements with these ids. */
  layer?: string | readonly string[] | undefined;
  /** Features, SVG, DXF, Tiled, pictures, grids: what is drawn is the free space. */
  walkable?: boolean | undefined;
  /** Features, DXF, Tiled: lines become walls this wide. */
  wallWidth?: number | undefined;
  /** Features, DXF: the free border around the shapes, instead of 5% of their extent. */
  padding?: number | undefined;
  /** Features: the world's bounds, as `[west, south, east, north]`. */
  bbox?: ArrayLike<number> | undefined;
  /** GeoJSON, WKT, shapefiles: says what the numbers are. */
  coordinates?: "planar" | "lon-lat" | undefined;
  /** SVG, DXF: reads only one kind of paint. */
  paint?: "fills" | "strokes" | undefined;
  /** SVG, DXF, Tiled, pictures, grids: the length of one unit. The default is 1, or a DXF's unit in metres. */
  scale?: number | undefined;
  /** SVG, pictures: what is darker than this, from 0 to 1, is drawn. The default is 0.5. */
  threshold?: number | undefined;
  /**
   * What becomes a zone, from the bottom up. Each `name` is a layer, Moving AI's `"swamp"` or `"water"`,
   * or the features' `"key"` or `"key=value"`.
   */
  zones?: readonly { name: string; cost?: number | undefined }[] | undefined;
  /** GeoJSON, WKT, shapefiles: a polygon with a `cost`, a `direction` or `closed` is a zone. */
  zoneProperties?: boolean | undefined;
  /** Features: each `level` or `floor` is a floor, and stairs and lifts link them. */
  floors?: boolean | undefined;
  /** Replaces the world's own links. The floor of an end is its index, or as a string its name. */
  links?:
    | readonly (Omit<NewLink, "from" | "to"> & Record<"from" | "to", ArrayLike<number | string>>)[]
    | undefined;
  /** ROS: what unknown pixels are. `"blocked"`, unlike the default, overrules a high `free_thresh`. */
  unknown?: "blocked" | "free" | undefined;
  /** ROS: which of the files is the YAML of a Nav2 keep-out mask. It gives a closed zone, `"keepout"`. */
  keepoutMask?: string | undefined;
  /** ROS: which is the YAML of a speed mask. Where the limit is p%, a length costs 100/p times as much. */
  speedMask?: string | undefined;
  /** ROS: the `[base, multiplier]` that turn its occupancy into that limit. The default is `[100, -1]`. */
  speedScale?: ArrayLike<number> | undefined;
}

/** How many of the cells that need training are trained, or how many of a fleet's robots have a way. */
export interface Progress {
  done: number;
  total: number;
}

export interface RebuildOptions {
  /** Called after each cell. If it throws, the build runs to its end and then throws that. */
  onProgress?: ((progress: Progress) => void) | undefined;
}

export interface BuildOptions extends RebuildOptions {
  /** By default the world's own robot, or else a point. */
  robot?: Robot | Shorthand | undefined;
  /** From 0.1 to 10, and 1 by default: higher for a more accurate blob, lower for a smaller one. */
  detail?: number | undefined;
}

export interface World extends Drawable, Freeable {}

/** A 2D world, read from any supported format. */
export class World {
  private constructor();

  /**
   * Reads one file, whose name gives its format, with those that it needs, in any order: a ROS map's
   * image and masks, a shapefile's parts, a Tiled map's tilesets. The readers for OpenStreetMap,
   * shapefiles, DXF and Tiled are fetched when a file first needs one.
   */
  static read(files: WorldFile | Iterable<WorldFile>, options?: ReadOptions): Promise<World>;

  /** Reads an object: a world in plrc's own JSON form, with any zones, links and floors, or GeoJSON. */
  static from(json: object, options?: ReadOptions): Promise<World>;

  readonly format: Format;
  /** A DXF drawing's layers, read or not, with the fullest first. Empty for other formats. */
  readonly layers: { name: string; shapes: number }[];
  /** The robot that the file names, if it names one. */
  readonly robot: Robot | null;
  /** What was skipped, and what is probably not as the file's author meant. */
  readonly warnings: string[];

  /** Builds a blob for `Planner.load`. It blocks its thread, so a page calls it in a Worker. */
  build(options?: BuildOptions): Uint8Array<ArrayBuffer>;
}

/** A shape that can be moved or removed. */
export interface Obstacle {
  id: number;
  /** Its outline, and then its holes. */
  rings: Ring[];
  /** Whether it frees its area, as `carve` does, instead of blocking it. */
  isOpening: boolean;
}

/** A zone to add. A ring that crosses itself holds all that it winds around. */
export interface NewZone extends Partial<Omit<Zone, "rings" | "direction">> {
  rings: readonly (readonly ArrayLike<number>[])[];
  direction?: ArrayLike<number> | null;
}

/** A link to add. Whether the robot fits at its ends is checked by the build. */
export interface NewLink extends Partial<Omit<Link, "from" | "to">> {
  from: StateLike;
  to: StateLike;
  cost: number;
}

export interface Rebuilt {
  blob: Uint8Array<ArrayBuffer>;
  /** The indices of the cells that were trained again. */
  trained: number[];
  /** How many cells the blob has. */
  cells: number;
}

export interface Editor extends Freeable {}

/**
 * Changes a blob's obstacles, zones and links. It trains again only the cells that the changes touch,
 * unless the world has zones, links or floors. Obstacles lie on the sheet of all floors.
 */
export class Editor {
  private constructor();

  static open(source: Source | PromiseLike<Source>): Promise<Editor>;

  /** The blob's blocked shapes and all added since, bottom first. Equal edits give equal ids. */
  obstacles(): Obstacle[];

  /** Blocks a polygon, and returns its id. */
  add(polygon: readonly ArrayLike<number>[]): number;
  /** Frees a polygon, whatever was there before, and returns its id. */
  carve(polygon: readonly ArrayLike<number>[]): number;
  /** Moves an obstacle by `[dx, dy]`. */
  translate(id: number, offset: ArrayLike<number>): void;
  remove(id: number): void;

  /** The zones as the next blob will have them, bottom first. */
  zones(): (Zone & { id: number })[];
  /** Lays a zone over the others, and returns its id. */
  addZone(zone: NewZone): number;
  /** Moves a zone by `[dx, dy]` on its floor. */
  translateZone(id: number, offset: ArrayLike<number>): void;
  removeZone(id: number): void;

  links(): (Link & { id: number })[];
  /** Adds a link, and returns its id. */
  addLink(link: NewLink): number;
  removeLink(id: number): void;

  /** Takes back the last edit, and says whether there was one. */
  undo(): boolean;
  /** Makes the last undone edit again, and says whether there was one. */
  redo(): boolean;

  /** Builds the blob of the world as it now is. It blocks its thread. */
  build(options?: RebuildOptions): Rebuilt;
}
