-- A slick that somebody else mapped has no contrast, often no probability, and as a line no area.
ALTER TABLE slicks ALTER COLUMN probability DROP NOT NULL;
ALTER TABLE slicks ALTER COLUMN area_km2 DROP NOT NULL;
ALTER TABLE slicks ALTER COLUMN contrast_db DROP NOT NULL;

-- The scenes that stand for the images of a user's table of slicks.
CREATE TABLE imported_scenes (
    scene_id TEXT PRIMARY KEY REFERENCES scenes (id) ON DELETE CASCADE,
    import_id TEXT NOT NULL REFERENCES imports (id) ON DELETE CASCADE
);
CREATE INDEX imported_scenes_by_import ON imported_scenes (import_id);
