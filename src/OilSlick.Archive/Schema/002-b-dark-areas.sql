-- A JSON list. Null where none were looked for: in optical scenes, and in runs from before this column.
ALTER TABLE runs ADD COLUMN dark_areas TEXT;
