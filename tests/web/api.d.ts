// What the server sends, for checking the page's scripts.

type Position = [longitude: number, latitude: number];
type Box = [west: number, south: number, east: number, north: number];
type Outline = { type: "Polygon"; coordinates: Position[][] } | { type: "MultiPolygon"; coordinates: Position[][][] };
type Review = "confirmed" | "rejected" | null;
type Confidence = "high" | "medium" | "low";
type Kind = "seeps" | "slicks" | "scenes";

interface Link {
  rel: string;
  href: string;
  bbox?: Box;
}

interface Item<Geometry, Properties> {
  id: string;
  geometry: Geometry;
  properties: Properties;
  links?: Link[];
}

type Seep = Item<
  { coordinates: Position },
  {
    name: string | null;
    confidence: Confidence;
    source: string;
    detections: number;
    looks: number | null;
    detection_rate: number | null;
    detection_rate_low: number | null;
    detection_rate_high: number | null;
    radar_detections: number;
    radar_looks: number | null;
    optical_detections: number;
    optical_looks: number | null;
    p_value: number | null;
    q_value: number | null;
    uncertainty_m: number;
    radius_m: number;
    first_seen: string;
    last_seen: string;
    mean_area_km2: number | null;
    discharge_low_m3_per_day: number | null;
    discharge_high_m3_per_day: number | null;
    review: Review;
    note: string | null;
  }
>;

type Slick = Item<
  Outline,
  {
    scene: string;
    time: string;
    method: string;
    probability: number | null;
    area_km2: number | null;
    length_km: number;
    contrast_db: number | null;
    wind_ms: number | null;
    wind_from_deg: number | null;
    ends: [Position, Position];
    centreline: Position[];
    tips: Position[];
    seeps: string[];
    no_seep_reason: string | null;
    source: string | null;
    vessels: { mmsi: number; name: string | null; score: number }[];
    review: Review;
    reasons: string[];
    features: Record<string, number | null>;
  }
>;

interface DarkArea {
  area_km2: number;
  contrast_db: number;
  reason: string;
  outline: Outline;
}

type Scene = Item<
  Outline | null,
  {
    source: string;
    time: string | null;
    mission: string | null;
    status: string;
    error: string | null;
    method: string | null;
    slicks: number;
    notes: string[];
    dark_areas: DarkArea[] | null;
  }
>;

interface Page<T> {
  features: T[];
  links: Link[];
}

interface Pass {
  time: string;
  sensor: "radar" | "optical" | null;
  detected: boolean;
  area_km2: number | null;
  slicks: string[];
}

interface Coverage {
  bbox: Box;
  width: number;
  height: number;
  complete: boolean;
  looks: number[];
}

interface Picture {
  href: string;
  bbox: Box;
}

interface Backlog {
  pending: { id: string; source: string; progress: number }[];
  counts: Record<string, number>;
}

interface ArchiveEvent {
  type: string;
  id: string;
  change: string;
  bbox: Box | null;
  source?: string;
}

interface Extent {
  spatial: { bbox: [Box] };
  temporal: { interval: [[string, string]] };
}

interface ReportData {
  box: Box;
  land: Picture;
  locator: Picture;
  coverage: Coverage;
  seeps: { features: Seep[] };
  evidence: { seep: string; history: Pass[]; slicks: { features: Slick[] } }[];
}
