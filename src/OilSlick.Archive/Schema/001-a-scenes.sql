-- Times are Unix milliseconds and geometries are WKB. A box's west exceeds its east across the antimeridian.

CREATE TABLE scenes (
    id TEXT PRIMARY KEY,
    source TEXT NOT NULL,
    time BIGINT,
    mission TEXT,
    footprint BYTEA,
    west DOUBLE PRECISION,
    south DOUBLE PRECISION,
    east DOUBLE PRECISION,
    north DOUBLE PRECISION,
    status TEXT NOT NULL,
    error TEXT,
    -- The only run that may commit, and what any silo needs to start it again.
    wanted_run_id TEXT,
    wanted_request TEXT,
    -- Lower goes first.
    priority INTEGER NOT NULL DEFAULT 0,
    -- The latest try, which alone may keep staged data or fail the scene, and how many were started and never ended.
    attempt_id TEXT,
    broken_tries INTEGER NOT NULL DEFAULT 0,
    -- The W3C trace parent of whoever asked for the run.
    trace TEXT
);
CREATE INDEX scenes_by_time ON scenes (time, id);
CREATE INDEX scenes_by_status ON scenes (status);
CREATE INDEX scenes_by_source ON scenes (source);

-- Each scene's current run.
CREATE TABLE runs (
    scene_id TEXT PRIMARY KEY REFERENCES scenes (id) ON DELETE CASCADE,
    id TEXT NOT NULL,
    method TEXT NOT NULL,
    request TEXT NOT NULL,
    slick_count INTEGER NOT NULL,
    notes TEXT NOT NULL,
    sea BYTEA,
    usable BYTEA,
    sensor TEXT
);

CREATE TABLE bright_targets (
    scene_id TEXT NOT NULL REFERENCES runs (scene_id) ON DELETE CASCADE,
    longitude DOUBLE PRECISION NOT NULL,
    latitude DOUBLE PRECISION NOT NULL,
    contrast_db DOUBLE PRECISION NOT NULL
);
CREATE INDEX bright_targets_by_scene ON bright_targets (scene_id);

CREATE TABLE slicks (
    id TEXT PRIMARY KEY,
    scene_id TEXT NOT NULL REFERENCES runs (scene_id) ON DELETE CASCADE,
    time BIGINT,
    cell INTEGER NOT NULL,
    west DOUBLE PRECISION NOT NULL,
    south DOUBLE PRECISION NOT NULL,
    east DOUBLE PRECISION NOT NULL,
    north DOUBLE PRECISION NOT NULL,
    method TEXT NOT NULL,
    probability DOUBLE PRECISION NOT NULL,
    area_km2 DOUBLE PRECISION NOT NULL,
    length_km DOUBLE PRECISION NOT NULL,
    contrast_db DOUBLE PRECISION NOT NULL,
    wind_ms DOUBLE PRECISION,
    wind_from_deg DOUBLE PRECISION,
    outline BYTEA NOT NULL,
    -- JSON: ends, centreline, branch tips, features and reasons.
    details TEXT NOT NULL
);
CREATE INDEX slicks_by_scene ON slicks (scene_id);
CREATE INDEX slicks_by_time ON slicks (time, id);
CREATE INDEX slicks_by_cell ON slicks (cell, time, west, south, east, north, id);
