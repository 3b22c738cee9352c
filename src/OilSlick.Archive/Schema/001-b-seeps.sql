-- What a scene, or one date of a table of origins, says about seeps. A row's evidence never changes: a new one replaces it,
-- and the old one loses its source and stays until every region has taken it out of its sums.
CREATE TABLE observations (
    id BIGINT PRIMARY KEY,
    source TEXT,
    time BIGINT NOT NULL,
    origins BYTEA NOT NULL,
    sea BYTEA,
    usable BYTEA,
    sensor TEXT
);
CREATE INDEX observations_by_source ON observations (source);

-- The same origins, by place.
CREATE TABLE origins (
    cell BIGINT NOT NULL,
    observation_id BIGINT NOT NULL,
    origins BYTEA NOT NULL,
    PRIMARY KEY (cell, observation_id)
);

-- An update commits only on the revision that it read. A stale region has changed landmarks, or has lost a seep to a neighbour.
CREATE TABLE regions (
    id INTEGER PRIMARY KEY,
    revision BIGINT NOT NULL,
    is_stale INTEGER NOT NULL
);
CREATE INDEX regions_stale ON regions (id) WHERE is_stale = 1;

-- Whoever publishes evidence sets is_wanted, and only the region sets is_held. Rows that lack either are its inbox.
CREATE TABLE region_observations (
    region INTEGER NOT NULL,
    observation_id BIGINT NOT NULL,
    time BIGINT NOT NULL,
    is_wanted INTEGER NOT NULL,
    is_held INTEGER NOT NULL,
    PRIMARY KEY (observation_id, region)
);
CREATE INDEX region_observations_by_time ON region_observations (region, time);
CREATE INDEX region_inbox ON region_observations (region, time) WHERE is_wanted + is_held < 2;

-- The sums of the observations that a region holds: blocks of each layer, and the tallies of its sites as layer -1.
CREATE TABLE region_sums (
    region INTEGER NOT NULL,
    layer INTEGER NOT NULL,
    place BIGINT NOT NULL,
    sums BYTEA NOT NULL,
    PRIMARY KEY (region, layer, place)
);

CREATE TABLE seeps (
    id TEXT PRIMARY KEY,
    region INTEGER NOT NULL,
    longitude DOUBLE PRECISION NOT NULL,
    latitude DOUBLE PRECISION NOT NULL,
    centre_longitude DOUBLE PRECISION NOT NULL,
    centre_latitude DOUBLE PRECISION NOT NULL,
    radius_m DOUBLE PRECISION NOT NULL,
    confidence TEXT NOT NULL,
    detections INTEGER NOT NULL,
    looks INTEGER,
    p_value DOUBLE PRECISION,
    uncertainty_m DOUBLE PRECISION NOT NULL,
    first_seen BIGINT NOT NULL,
    last_seen BIGINT NOT NULL,
    mean_area_km2 DOUBLE PRECISION,
    source TEXT NOT NULL,
    name TEXT,
    review TEXT,
    note TEXT,
    radar_detections INTEGER NOT NULL,
    optical_detections INTEGER NOT NULL,
    optical_looks INTEGER
);
CREATE INDEX seeps_by_region ON seeps (region);

-- The id of a seep that merged or faded leads to whichever seep is at its last place.
CREATE TABLE retired_seeps (
    id TEXT PRIMARY KEY,
    region INTEGER NOT NULL,
    centre_longitude DOUBLE PRECISION NOT NULL,
    centre_latitude DOUBLE PRECISION NOT NULL,
    radius_m DOUBLE PRECISION NOT NULL,
    detections INTEGER NOT NULL
);
CREATE INDEX retired_seeps_by_place ON retired_seeps (region, centre_latitude);

CREATE TABLE slick_reviews (
    slick_id TEXT PRIMARY KEY,
    scene_id TEXT NOT NULL REFERENCES scenes (id) ON DELETE CASCADE,
    review TEXT NOT NULL
);
CREATE INDEX slick_reviews_by_scene ON slick_reviews (scene_id);

CREATE TABLE seep_reviews (
    region INTEGER NOT NULL,
    longitude DOUBLE PRECISION NOT NULL,
    latitude DOUBLE PRECISION NOT NULL,
    review TEXT NOT NULL,
    time BIGINT NOT NULL,
    PRIMARY KEY (region, longitude, latitude)
);
