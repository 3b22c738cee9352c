-- Seeps are found at finer scales and graded by their q-values, so every region works its sums out again from the evidence.

-- An update that finds this number unchanged may trust the sums and tallies that it remembers. It is drawn at random, so that
-- a database restored from a backup never matches what was remembered of a later one.
ALTER TABLE regions ADD COLUMN sums_version BIGINT NOT NULL DEFAULT 0;

-- Counts the times that a neighbour's update changed the region's seeps, which must not void an update of its own.
ALTER TABLE regions ADD COLUMN regradings BIGINT NOT NULL DEFAULT 0;
UPDATE regions SET revision = revision + 1, is_stale = 1;

-- The sums of the observations that a region holds. The new name keeps a silo of an earlier release from adding its own.
DROP TABLE region_sums;
CREATE TABLE region_blocks (
    region INTEGER NOT NULL,
    layer INTEGER NOT NULL,
    place BIGINT NOT NULL,
    sums BYTEA NOT NULL,
    PRIMARY KEY (region, layer, place)
);
UPDATE region_observations SET is_held = 0;

-- The two are null until a seep's region has been through its evidence.
ALTER TABLE seeps ADD COLUMN q_value DOUBLE PRECISION;
ALTER TABLE seeps ADD COLUMN expected_by_chance DOUBLE PRECISION;
ALTER TABLE seeps ADD COLUMN max_confidence TEXT NOT NULL DEFAULT 'high';

-- A review also holds for seeps centred this near it. Those made so far were of catchments of at least 1,120 m.
ALTER TABLE seep_reviews ADD COLUMN reach_m DOUBLE PRECISION NOT NULL DEFAULT 1120;
